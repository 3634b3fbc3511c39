import { checkFunction } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { Deadline } from "../time/deadline.ts";
import { type Duration, toMilliseconds } from "../time/duration.ts";

/** A timer that can be paused. Every method is safe to call again, and from inside the callback. */
export interface Timer {
  /** `"completed"` once a timeout has fired, or any timer has been cleared. */
  state(): "waiting" | "paused" | "completed";
  /** Lets go of the host timer and keeps the remaining time. */
  pause(): Timer;
  /** Waits out the remaining time, so a timer that was set for a `Date` fires later by the length of the pause. */
  resume(): Timer;
  clear(): void;
  /** Milliseconds until the next call; 0 when completed. */
  remaining(): number;
}

function begin(deadline: Deadline, when: Duration | Date, name: string): void {
  // Not `instanceof`, which fails for a Date made before fake timers were installed, or in another realm.
  if (Object.prototype.toString.call(when) !== "[object Date]") deadline.after(toMilliseconds(when, name));
  else if (Number.isNaN(Number(when))) throw invalid(name, "a valid Date", when, RangeError);
  else deadline.at(Number(when));
}

function createTimer(callback: () => unknown, first: Duration | Date, name: string, period?: number): Timer {
  checkFunction(callback, "callback");
  let state: ReturnType<Timer["state"]> = "waiting";
  let left = 0;
  const deadline = new Deadline(() => {
    if (period === undefined) timer.clear();
    callback();
  }, period);
  const timer: Timer = {
    state: () => state,
    remaining: () => (state === "waiting" ? deadline.remaining() : left),
    pause() {
      if (state !== "waiting") return timer;
      left = deadline.remaining();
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
      deadline.cancel();
      left = 0;
      state = "completed";
    },
  };
  begin(deadline, first, name);
  return timer;
}

/** Calls back once, after a duration (default 0) or at a `Date`, which follows the wall clock. A past one fires at once. */
export function createTimeout(callback: () => unknown, delay: Duration | Date = 0): Timer {
  return createTimer(callback, delay, "delay");
}

/** Calls back every `interval`, first at `start` (default: after one interval). A past `start` only sets the phase. */
export function createInterval(
  callback: () => unknown,
  interval: Duration,
  start: Duration | Date = interval,
): Timer {
  return createTimer(callback, start, "start", toMilliseconds(interval, "interval"));
}
