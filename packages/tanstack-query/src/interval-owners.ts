import type { CacheEvent, Observer, Query } from "./query-client.ts";

/**
 * Works out which observer is setting an interval, which TanStack Query does not say. An observer sets its first interval
 * just after the cache has told of its arrival, its new options or its new result, so the last event names the query.
 */
export class IntervalOwners {
  /** What the latest events of this synchronous run were about. */
  #last: { query: Query; observer: Observer | undefined } | undefined;

  onCacheEvent({ query, observer }: CacheEvent): void {
    if (!this.#last) Promise.resolve().then(this.#forget);
    if (observer || query !== this.#last?.query) this.#last = { query, observer };
  }

  /** The observer that is setting an interval of this length now, if its client is known. */
  find(interval: number): Observer | undefined {
    if (!this.#last) return undefined;
    const { query, observer } = this.#last;
    if (observer?.options.refetchInterval === interval) return observer;
    const candidates = query.observers.filter(
      ({ options }) => options.refetchInterval === interval || typeof options.refetchInterval === "function",
    );
    // In doubt, it is better to spare a poll from slowing down than to slow down a heartbeat.
    return candidates.find(({ options }) => options.refetchIntervalInBackground) ?? candidates[0];
  }

  readonly #forget = (): void => {
    this.#last = undefined;
  };
}
