import { type Check, checkFunction, checkOneOf, checkOptions, isObject } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { toMilliseconds } from "../time/duration.ts";
import type { PollOptions } from "./types.ts";

const checkedElsewhere: Check = () => {};
const checkPauseOrPoll = checkOneOf("pause", "poll");

const POLL_CHECKS: Record<string, Check> = {
  key: checkedElsewhere,
  fetcher: checkedElsewhere,
  interval: checkedElsewhere,
  timeout: toMilliseconds,
  backoff(value, name) {
    if (isObject(value)) checkOptions(value, { max: toMilliseconds });
    else if (value !== false) throw invalid(name, "false or an object like { max: 60000 }", value, TypeError);
  },
  whenHidden: checkPauseOrPoll,
  whenOffline: checkPauseOrPoll,
  initialData: checkedElsewhere,
};

/** Checks everything but the key, which is checked as it is hashed. */
export function checkPollOptions<T>(options: PollOptions<T>, extra?: Record<string, Check>): void {
  checkOptions(options, { ...POLL_CHECKS, ...extra });
  checkFunction(options.fetcher, "fetcher");
  if (typeof options.interval !== "function") toMilliseconds(options.interval, "interval");
}

/** A `timeout` or `max` in milliseconds. The default is the larger of a minute and the interval, if there is one. */
export function limit(given: unknown, interval: number): number {
  return toMilliseconds(given ?? Math.max(60_000, interval < Infinity ? interval : 0));
}
