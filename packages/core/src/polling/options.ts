import {
  type Check,
  checkedElsewhere,
  checkFunction,
  checkOneOf,
  checkOptions,
  isObject,
} from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { toMilliseconds } from "../time/duration.ts";
import type { PollOptions, PollState } from "./types.ts";

const checkPauseOrPoll = checkOneOf("pause", "poll");

export const POLL_CHECKS: Record<string, Check> = {
  key: checkedElsewhere,
  fetcher: checkedElsewhere,
  interval: checkedElsewhere,
  timeout: toMilliseconds,
  backoff(value, name) {
    if (isObject(value)) checkOptions(value, { max: toMilliseconds });
    else if (value !== false) throw invalid(name, "false or an object like { max: 60000 }", value, TypeError);
  },
  retryAfter: checkFunction,
  whenHidden: checkPauseOrPoll,
  whenOffline: checkPauseOrPoll,
  initialData: checkedElsewhere,
};

/** An interval's milliseconds. `Infinity` stands for no more ticks. */
export function toInterval(interval: unknown): number {
  return interval === null || interval === false ? Infinity : toMilliseconds(interval, "interval");
}

export function wantedInterval<T>({ interval }: PollOptions<T>, state: PollState<T>): number {
  return toInterval(typeof interval === "function" ? interval(state) : interval);
}

/** Checks everything but the key, which is checked as it is hashed. */
export function checkPollOptions<T>(options: PollOptions<T>, checks = POLL_CHECKS): void {
  checkOptions(options, checks);
  checkFunction(options.fetcher, "fetcher");
  if (typeof options.interval !== "function") toInterval(options.interval);
}

/** A `timeout` or `max` in milliseconds. The default is the larger of a minute and the interval, if there is one. */
export function limit(given: unknown, interval: number): number {
  return toMilliseconds(given ?? Math.max(60_000, interval < Infinity ? interval : 0));
}
