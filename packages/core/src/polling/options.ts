import {
  type Check,
  checkCount,
  checkedElsewhere,
  checkFunction,
  checkOneOf,
  checkOptions,
  isObject,
} from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { parseDuration, toMilliseconds } from "../time/duration.ts";
import type { NarrowedPollState, PollState, WatchOptions } from "./types.ts";

/** An option for the hooks and `pollUntil`: a `maxAge` that counts only for the watcher's own arrival. */
export const JOIN_MAX_AGE: unique symbol = Symbol.for("tickpool.joinMaxAge");
export type JoinOptions = { [JOIN_MAX_AGE]?: number };

const checkPauseOrPoll = checkOneOf("pause", "poll");

/** The options that a poller can have defaults for. */
export const DEFAULT_CHECKS: Record<string, Check> = {
  timeout: toMilliseconds,
  backoff(value, name) {
    if (isObject(value)) checkOptions(value, { max: toMilliseconds });
    else if (value !== false) throw invalid(name, "false or an object like { max: 60000 }", value, TypeError);
  },
  retryAfter: checkFunction,
  retries: checkCount,
  maxAge: toMilliseconds,
  whenHidden: checkPauseOrPoll,
  whenOffline: checkPauseOrPoll,
};

export const POLL_CHECKS: Record<string, Check> = {
  key: checkedElsewhere,
  fetcher: checkedElsewhere,
  interval: checkedElsewhere,
  ...DEFAULT_CHECKS,
  initialData: checkedElsewhere,
};

/** A copy of `options`, in which one that is `undefined` has its default. */
export function withDefaults<Options extends object>(options: Options, defaults: object): Options {
  const own = { ...options } as Record<string, unknown>;
  for (const name in defaults) own[name] ??= (defaults as typeof own)[name];
  return own as Options;
}

/** An interval's milliseconds. `Infinity` stands for no more ticks. */
function toInterval(interval: unknown): number {
  return interval === null || interval === false ? Infinity : toMilliseconds(interval, "interval");
}

/** The interval of a watcher, given the key's state. */
export function wantedInterval<T>(
  { interval }: Pick<WatchOptions<T>, "interval">,
  state: PollState<T>,
): number {
  if (typeof interval !== "function") return toInterval(interval ?? null);
  const answer = interval(state as NarrowedPollState<T>);
  // The time to a deadline that has passed. As 0 it would poll flat out until the server gave another.
  return parseDuration(answer) < 0 ? 1000 : toInterval(answer);
}

/** Checks everything but the key, which is checked as it is hashed. Gives the interval, unless that is a function. */
export function checkPollOptions(options: object, checks = POLL_CHECKS): number | undefined {
  checkOptions(options, checks);
  checkFunction((options as WatchOptions<unknown>).fetcher, "fetcher");
  return fixedInterval(options);
}

/** The interval, unless it is a function. Given as `undefined` it is off, but left out it is a mistake. */
export function fixedInterval(options: { interval?: unknown }): number | undefined {
  const { interval } = options;
  if (typeof interval !== "function")
    return toInterval("interval" in options ? (interval ?? null) : interval);
}

/** A `timeout` or `max` in milliseconds. The default is the larger of a minute and the interval, if there is one. */
export function limit(given: unknown, interval: number): number {
  return toMilliseconds(given ?? Math.max(60_000, interval < Infinity ? interval : 0));
}
