import type { FreshnessCheck } from "./schedule-input.ts";
import type { KeyRecord } from "./state.ts";

/** The default `maxAge` for the first watcher to return to a stopped key. */
const REVISIT_MAX_AGE = 1000;

/** Whether a key's last good data is older than `maxAge`. With a `maxAge` of 0 it always is, and with none it never is. */
export function isOlderThan(maxAge: number | undefined, { history }: KeyRecord, now: number): boolean {
  return maxAge === 0 || now - (history.updatedAt ?? -Infinity) > (maxAge ?? Infinity);
}

/**
 * Whether a stopped key must be fetched for its first new watcher: a stop lasts only while a key is watched.
 * `lastInterval` is the interval of the last watcher to leave.
 */
export function shouldRestart(
  record: KeyRecord,
  { interval, maxAge }: FreshnessCheck,
  lastInterval: number | undefined,
  now: number,
): boolean {
  const { state, history } = record;
  if (state.isFetching || history.settledAt === undefined) return false;
  if (history.retryAt !== undefined) return history.retryAt === Infinity;
  if (state.failureCount) return interval === Infinity || lastInterval === Infinity;
  return interval === Infinity && isOlderThan(maxAge ?? REVISIT_MAX_AGE, record, now);
}
