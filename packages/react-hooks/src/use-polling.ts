import { toMilliseconds } from "@tickpool/core";
import { hashKey, type PollOptions, type PollState } from "@tickpool/core/polling";
import { useCallback, useInsertionEffect, useMemo, useSyncExternalStore } from "react";
import { PollView } from "./poll-view.ts";
import { useLatest } from "./use-latest.ts";
import { usePoller } from "./use-poller.ts";

/** Equal for options that schedule alike, however they are written, so that inline objects never resubscribe. */
function scheduleOf<T>({ interval, timeout, backoff, whenHidden, whenOffline }: PollOptions<T>): string {
  const durations = Object.entries({
    interval: typeof interval === "function" ? undefined : interval,
    timeout,
    max: backoff ? backoff.max : undefined,
  });
  const milliseconds = durations.map(([name, duration]) =>
    duration === undefined ? "" : toMilliseconds(duration, name),
  );
  return `${[milliseconds, backoff === false, whenHidden, whenOffline]}`;
}

/**
 * Polls a key, sharing its requests with every other watcher, unless `enabled` is `false`. The component renders only
 * when a field that it reads changes, so take the fields that you need and do not spread the result.
 */
export function usePolling<T>({
  enabled = true,
  ...options
}: PollOptions<T> & { enabled?: boolean }): PollState<T> & { refresh(): Promise<void> } {
  const poller = usePoller();
  const hash = hashKey(options.key);
  const schedule = enabled && scheduleOf(options);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a view lasts as long as its key, and is handed newer options below
  const view = useMemo(() => new PollView(poller, options), [poller, hash]);
  useInsertionEffect(() => {
    view.options = options;
  });

  const subscribe = useCallback(
    (onChange: () => void) => (schedule ? view.watch(onChange) : () => {}),
    [view, schedule],
  );
  const snapshot = useSyncExternalStore(subscribe, view.snapshot, () => view.initial);

  const latest = useLatest(() => poller.refresh(options.key));
  const refresh = useCallback(() => latest.current(), [latest]);
  return useMemo(() => view.expose(snapshot, { refresh }), [view, snapshot, refresh]);
}
