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
import { toMilliseconds } from "../time/duration.ts";
import { fixedInterval } from "./key/durations.ts";
import type { WatchOptions } from "./types.ts";

/** An option for the hooks and `pollUntil`: a `maxAge` that applies only as this watcher joins. */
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

/** A copy of `options`, with the default in place of each option that is `undefined`. */
export function withDefaults<Options extends object>(options: Options, defaults: object): Options {
  const own = { ...options } as Record<string, unknown>;
  for (const name in defaults) own[name] ??= (defaults as typeof own)[name];
  return own as Options;
}

/** Checks all options but the key, which `hashKey` checks. Returns the interval, unless that is a function. */
export function checkPollOptions(options: object, checks = POLL_CHECKS): number | undefined {
  checkOptions(options, checks);
  checkFunction((options as WatchOptions<unknown>).fetcher, "fetcher");
  return fixedInterval(options);
}
