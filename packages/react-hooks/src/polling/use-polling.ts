import { toMilliseconds } from "@tickpool/core";
import { checkBoolean, fixedInterval, LABEL, PENDING } from "@tickpool/core/internal";
import {
  hashKey,
  type NarrowedPollState,
  type PollKey,
  type PollOptions,
  type WatchOptions,
} from "@tickpool/core/polling";
import { useEffect, useInsertionEffect, useMemo, useReducer, useState, useSyncExternalStore } from "react";
import { PollView, type UsePollingResult } from "./poll-view.ts";
import { usePollEngine } from "./use-poller.ts";

export type { UsePollingResult };

/** The options of `usePolling`, for code that reads or calls them. `UsePollingInput` has them all. */
export interface UsePollingOptions<T> extends PollOptions<T> {
  /** `false` makes no requests, not even for `refresh`. The hook still shows the key's state, and keeps it alive. Default: `true`. */
  enabled?: boolean;
  /** Shows the last key's `data` until a new key has its own. Default: `false`. */
  keepPreviousData?: boolean;
}

/** What `usePolling` takes. Any `UsePollingOptions` will do. `Off` is as in `WatchOptions`. */
export interface UsePollingInput<T, Key extends PollKey = PollKey, Off extends null | undefined = null>
  extends Omit<WatchOptions<T, Key, Off>, "key">,
    Pick<UsePollingOptions<T>, "enabled" | "keepPreviousData"> {
  /** `null` is off, and shows pending. The fetcher never gets it. */
  key: Key | null;
  /** Makes no request for a key until `refresh` is called, and polls it as usual from then on. Default: `false`. */
  manual?: boolean;
}

/** Equal for options that schedule alike, however they are written, so that inline objects never resubscribe. */
function scheduleKeyOf<T>(options: WatchOptions<T>): string {
  const { timeout, backoff, retryAfter, retries, maxAge, whenHidden, whenOffline } = options;
  const durations = Object.entries({ timeout, maxAge, max: backoff ? backoff.max : undefined }).map(
    ([name, duration]) => (duration === undefined ? "" : toMilliseconds(duration, name)),
  );
  const backsOff = backoff && true;
  return `${fixedInterval(options)} ${durations} ${backsOff} ${typeof retryAfter} ${retries} ${whenHidden} ${whenOffline}`;
}

const increment = (count: number): number => count + 1;
const subscribeToNothing = () => (): void => {};

/** The view of the last committed render, a `refresh` that follows it, and the result while there is no key. */
function createCommitted<T>(): {
  view?: PollView<T>;
  refresh(): Promise<void>;
  keyless: UsePollingResult<T>;
} {
  const refresh = async (): Promise<void> => committed.view?.refresh();
  const committed: ReturnType<typeof createCommitted<T>> = {
    refresh,
    keyless: { ...PENDING, isPreviousData: false, refresh },
  };
  return committed;
}

/**
 * Polls a key, sharing its requests with every other watcher. The component renders only when a field that it reads
 * changes, so take the fields that you need and do not spread the result.
 *
 * @example
 * ```tsx
 * import { usePolling } from "tickpool/react-hooks";
 *
 * function Status({ load }: { load: () => Promise<string> }) {
 *   const { data, error } = usePolling({ key: "status", fetcher: load, interval: "5s" });
 *   return <p>{error ? "The server is down" : (data ?? "Loading")}</p>;
 * }
 * ```
 */
export function usePolling<
  T,
  const Key extends PollKey = PollKey,
  Off extends null | undefined = null | undefined,
>(options: UsePollingInput<T, Key, Off>): UsePollingResult<T> & NarrowedPollState<T>;
// Lets a mock be written with the plain types. It needs the same type parameters, or its own are not inferred.
export function usePolling<
  T,
  const Key extends PollKey = PollKey,
  _Off extends null | undefined = null | undefined,
>(options: UsePollingOptions<T> & { key: Key }): UsePollingResult<T>;
export function usePolling<T>({
  enabled = true,
  keepPreviousData = false,
  manual = false,
  ...given
}: UsePollingInput<T, PollKey, null | undefined>): UsePollingResult<T> {
  checkBoolean(keepPreviousData, "keepPreviousData");
  checkBoolean(manual, "manual");
  const engine = usePollEngine();
  const label = engine.pool.tracing?.label("polling");
  const options = (label ? { ...given, [LABEL]: label } : given) as unknown as WatchOptions<T>;
  const hash = given.key === null ? undefined : hashKey(given.key);
  const scheduleKey = enabled && hash ? scheduleKeyOf(options) : undefined;
  const [committed] = useState(createCommitted<T>);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a view lasts as long as its key, and is handed newer options below
  const view = useMemo(
    () =>
      hash
        ? new PollView(engine, options, committed.refresh, keepPreviousData ? committed.view : undefined)
        : undefined,
    [engine, hash],
  );
  useInsertionEffect(() => {
    view?.commit(options, { enabled, manual });
    committed.view = view;
  });
  const [, render] = useReducer(increment, 0);
  // An insertion effect, because that is the one kind that a hidden <Activity> keeps.
  useInsertionEffect(() => view?.followResets(render), [view]);
  const initial = (): UsePollingResult<T> => view?.initial ?? committed.keyless;
  const result = useSyncExternalStore(
    view?.subscribe ?? subscribeToNothing,
    view?.snapshot ?? initial,
    initial,
  );
  useEffect(() => view?.sync(scheduleKey));
  return result;
}
