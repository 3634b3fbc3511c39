import { checkCount, checkOptions } from "../input/check.ts";
import type { DurationInput } from "../time/duration.ts";
import {
  AbortableTimer,
  DELAY_CHECKS,
  type DelayOptions,
  type IntervalOptions,
  type OptionsFor,
  type TimeoutOptions,
} from "./abortable-timer.ts";
import { clearTimer, TimerHandle } from "./handle.ts";

type Callback<Args extends unknown[]> = (...args: Args) => unknown;

/** A timeout that waits for `run()`, and can be aborted. */
export class Timeout<Args extends unknown[] = []> extends AbortableTimer {
  constructor(
    callback: Callback<Args>,
    ms: DurationInput,
    ...[options]: OptionsFor<Args, TimeoutOptions<Args>>
  ) {
    super(callback, ms, false, options);
  }
}

/** An interval that waits for `run()`, and can be aborted. */
export class Interval<Args extends unknown[] = []> extends AbortableTimer {
  constructor(
    callback: Callback<Args>,
    ms: DurationInput,
    ...[options]: OptionsFor<Args, IntervalOptions<Args>>
  ) {
    super(callback, ms, true, options);
  }

  /** How many times the callback has been called, counting a call in progress. */
  get runs(): number {
    return this.calls;
  }
}

/** A signal that is already aborted gives a cleared handle, like one that aborts a moment later. */
function start(timer: AbortableTimer): TimerHandle {
  if (!timer.isAborted) return timer.run();
  const handle = new TimerHandle(() => {}, Infinity, false);
  clearTimer(handle);
  return handle;
}

/** Calls back once after `ms`, unless the signal aborts first. */
export function timeout<Args extends unknown[] = []>(
  callback: Callback<Args>,
  ms: DurationInput,
  ...options: OptionsFor<Args, TimeoutOptions<Args>>
): TimerHandle {
  return start(new Timeout(callback, ms, ...options));
}

/** Calls back every `ms`, until the signal aborts or `times` is reached. */
export function interval<Args extends unknown[] = []>(
  callback: Callback<Args>,
  ms: DurationInput,
  ...options: OptionsFor<Args, IntervalOptions<Args>>
): TimerHandle {
  return start(new Interval(callback, ms, ...options));
}

/** Calls back every `ms`, `count` times. */
export function times<Args extends unknown[] = []>(
  callback: Callback<Args>,
  ms: DurationInput,
  count: number,
  ...[options]: OptionsFor<Args, TimeoutOptions<Args>>
): TimerHandle {
  checkCount(count, "count");
  return start(new AbortableTimer(callback, ms, true, { ...options, times: count }));
}

/**
 * Resolves after `ms`, or rejects with the signal's reason.
 *
 * @example
 * ```ts
 * import { delay } from "tickpool/timers";
 *
 * await delay("1.5s");
 * ```
 */
export function delay(ms: DurationInput, options: DelayOptions = {}): Promise<void> {
  checkOptions(options, DELAY_CHECKS);
  let wake: () => void;
  // Made outside the promise, so that bad input throws at the call.
  const timer = new Timeout(() => wake(), ms, options);
  return new Promise((resolve, reject) => {
    wake = resolve;
    timer.aborted.then(reject);
    start(timer);
  });
}
