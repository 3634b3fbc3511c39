import type { Persister, Query, QueryCache, QueryFn } from "./query-client.ts";

/**
 * Has `run` make the first attempt of a fetch. Call this while the cache is telling its listeners that the fetch begins.
 *
 * A query reads its `persister` just after the last listener has heard of the fetch, and hands it the `queryFn`. So the
 * query has a copy of its options, with another persister, for that moment alone, in which none of the app's code runs.
 * Returns how to stop, for a query that has not made its attempt by the end of this synchronous run.
 */
export function interceptAttempt(
  query: Query,
  cache: QueryCache,
  run: (attempt: Attempt) => unknown,
): () => void {
  let restoreOptions = (): void => {};
  // A listener that is added during an event hears of that event, after all the others.
  const unsubscribe = cache.subscribe((event) => {
    if (event.query !== query || event.action?.type !== "fetch") return;
    unsubscribe();
    const { options } = query;
    const persister: Persister = (request, context) => {
      restoreOptions();
      const persist = (queryFn: QueryFn): unknown =>
        options.persister ? options.persister(queryFn, context, query) : queryFn(context);
      return run({ request, persist });
    };
    query.options = { ...options, persister };
    restoreOptions = () => {
      if (query.options.persister === persister) query.options = options;
    };
  });
  return () => {
    unsubscribe();
    restoreOptions();
  };
}

/** One attempt at a fetch. Left alone, it would be `persist(request)`. */
export interface Attempt {
  /** The app's `queryFn`. */
  request: QueryFn;
  /** Calls a `queryFn` with the attempt's context, through the app's `persister` if there is one. */
  persist(queryFn: QueryFn): unknown;
}
