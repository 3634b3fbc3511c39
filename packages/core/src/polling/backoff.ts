import { limit } from "./options.ts";
import type { PollOptions } from "./types.ts";

/**
 * How long to wait after `failures` failures in a row. `jitter`, from 0 to 1, lengthens the wait by up to a quarter,
 * or shortens it at the cap, so that clients that failed together do not return together.
 */
export function backoffWait(
  backoff: PollOptions<unknown>["backoff"],
  interval: number,
  failures: number,
  jitter: number,
): number {
  if (backoff === false || !failures) return interval;
  const doubled = Math.max(interval, 1) * 2 ** failures * (1 + jitter / 4);
  return Math.max(interval, Math.min(doubled, limit(backoff?.max, interval) * (1 - jitter / 4)));
}
