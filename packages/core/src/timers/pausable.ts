import { checkFunction, isDate } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { type DurationInput, toMilliseconds, toWait } from "../time/duration.ts";
import { SingleTimer } from "../time/single-timer.ts";

/** A timer that can be paused. Every method is safe to call again, and from inside the callback. */
export interface Timer {
  /** `"completed"` once a timeout has fired, or any timer has been cleared. */
  state(): "waiting" | "paused" | "completed";
  /** Lets go of the host timer and keeps the remaining time. */
  pause(): Timer;
  /** Waits out the remaining time, so a timer that was set for a `Date` fires later by the length of the pause. */
  resume(): Timer;
  /** Stops the timer for good. */
  clear(): void;
  /** Milliseconds until the next call; 0 when completed. */
  remaining(): number;
}

function begin(deadline: SingleTimer, when: DurationInput | Date, name: string): void {
  if (!isDate(when)) deadline.after(toWait(when, name));
  else if (Number.isNaN(Number(when))) throw invalid(name, "a valid Date", when, RangeError);
  else deadline.at(Number(when));
}

function createTimer(
  callback: () => unknown,
  first: DurationInput | Date,
  name: string,
  period?: number,
): Timer {
  checkFunction(callback, "callback");
  let state: ReturnType<Timer["state"]> = "waiting";
  let left = 0;
  /** Unset once completed, so that a kept timer does not keep it. */
  let kept: typeof callback | undefined = callback;
  function tick(): void {
    const call = kept;
    if (period === undefined) timer.clear();
    call?.();
  }
  const deadline = new SingleTimer(tick, period);
  const remaining = (): number => Math.max(0, deadline.remaining());
  const timer: Timer = {
    state: () => state,
    remaining: () => (state === "waiting" ? remaining() : left),
    pause() {
      if (state !== "waiting") return timer;
      left = remaining();
      deadline.cancel();
      state = "paused";
      return timer;
    },
    resume() {
      if (state !== "paused") return timer;
      deadline.after(left);
      state = "waiting";
      return timer;
    },
    clear() {
      deadline.stop();
      kept = undefined;
      left = 0;
      state = "completed";
    },
  };
  begin(deadline, first, name);
  return timer;
}

/**
 * Calls back once, after a duration (default 0) or at a `Date`, which follows the wall clock. A past or negative one fires at once.
 *
 * @example
 * ```ts
 * import { createTimeout } from "tickpool/timers";
 *
 * createTimeout(() => console.log("Happy new year"), new Date("2040-01-01T00:00Z"));
 * ```
 */
export function createTimeout(callback: () => unknown, delay: DurationInput | Date = 0): Timer {
  return createTimer(callback, delay, "delay");
}

/** Calls back every `interval`, first at `start` (default: after one interval). A past `start` only sets the phase. */
export function createInterval(
  callback: () => unknown,
  interval: DurationInput,
  start: DurationInput | Date = interval,
): Timer {
  return createTimer(callback, start, "start", toMilliseconds(interval, "interval"));
}
