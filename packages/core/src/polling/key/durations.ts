import { parseDuration, toMilliseconds } from "../../time/duration.ts";
import type { NarrowedPollState, PollState, WatchOptions } from "../types.ts";

/** A watcher's interval in milliseconds, given the key's state. `Infinity` when it is off. */
export function wantedInterval<T>(
  { interval }: Pick<WatchOptions<T>, "interval">,
  state: PollState<T>,
): number {
  if (typeof interval !== "function") return toInterval(interval ?? null);
  const answer = interval(state as NarrowedPollState<T>);
  // A negative answer is the time to a deadline that has passed. Taken as 0, it would poll nonstop until the server
  // gave a new deadline.
  return parseDuration(answer) < 0 ? 1000 : toInterval(answer ?? null);
}

/**
 * The interval in milliseconds, unless it is a function. `interval: undefined` is off, but leaving the option out
 * throws.
 */
export function fixedInterval(options: { interval?: unknown }): number | undefined {
  const { interval } = options;
  if (typeof interval !== "function")
    return toInterval("interval" in options ? (interval ?? null) : interval);
}

/** A `timeout` or `max` in milliseconds. The default is the larger of a minute and the interval, if there is one. */
export function timeLimit(given: unknown, interval: number): number {
  return toMilliseconds(given ?? Math.max(60_000, interval < Infinity ? interval : 0));
}

/** An interval's milliseconds. `Infinity` stands for no more ticks. */
function toInterval(interval: unknown): number {
  return interval === null || interval === false ? Infinity : toMilliseconds(interval, "interval");
}
