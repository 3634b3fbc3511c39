import { toMilliseconds } from "@tickpool/core";
import { checkBoolean, toInterval } from "@tickpool/core/internal";
import { hashKey, type PollOptions } from "@tickpool/core/polling";
import { useEffect, useInsertionEffect, useMemo, useState, useSyncExternalStore } from "react";
import { PollView, type UsePollingResult } from "./poll-view.ts";
import { usePoller } from "./use-poller.ts";

export type { UsePollingResult };

/** The options of `usePolling`. */
export interface UsePollingOptions<T> extends PollOptions<T> {
  /** `false` makes no requests. The hook still shows the key's state, and keeps it alive. Default: `true`. */
  enabled?: boolean;
  /** Shows the last key's `data` until a new key has its own. Default: `false`. */
  keepPreviousData?: boolean;
}

/** Equal for options that schedule alike, however they are written, so that inline objects never resubscribe. */
function scheduleOf<T>({
  interval,
  timeout,
  backoff,
  retryAfter,
  whenHidden,
  whenOffline,
}: PollOptions<T>): string {
  const every = typeof interval === "function" ? "" : toInterval(interval);
  const limit = timeout === undefined ? "" : toMilliseconds(timeout, "timeout");
  const max = backoff && backoff.max !== undefined ? toMilliseconds(backoff.max, "max") : backoff === false;
  return `${every} ${limit} ${max} ${typeof retryAfter} ${whenHidden} ${whenOffline}`;
}

/** The view of the last committed render, and a `refresh` that follows it. */
function createCommitted<T>(): { view?: PollView<T>; refresh(): Promise<void> } {
  const committed: ReturnType<typeof createCommitted<T>> = { refresh: async () => committed.view?.refresh() };
  return committed;
}

/**
 * Polls a key, sharing its requests with every other watcher. The component renders only when a field that it reads
 * changes, so take the fields that you need and do not spread the result.
 */
export function usePolling<T>({
  enabled = true,
  keepPreviousData = false,
  ...options
}: UsePollingOptions<T>): UsePollingResult<T> {
  checkBoolean(keepPreviousData, "keepPreviousData");
  const poller = usePoller();
  const hash = hashKey(options.key);
  const schedule = enabled ? scheduleOf(options) : undefined;
  const [committed] = useState(createCommitted<T>);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a view lasts as long as its key, and is handed newer options below
  const view = useMemo(
    () => new PollView(poller, options, committed.refresh, keepPreviousData ? committed.view : undefined),
    [poller, hash],
  );
  useInsertionEffect(() => {
    view.options = options;
    committed.view = view;
  });
  const result = useSyncExternalStore(view.subscribe, view.snapshot, () => view.initial);
  useEffect(() => view.sync(schedule));
  return result;
}
