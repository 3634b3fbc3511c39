import type { DurationInput } from "../time/duration.ts";
import { coerce } from "./coerce.ts";
import { TimerHandle } from "./handle.ts";

/**
 * The platform's `setTimeout`, for a delay of any length. A missing, `NaN` or negative delay means 0. `this` is the handle.
 *
 * @example
 * ```ts
 * import { clearTimeout, setTimeout } from "tickpool/timers";
 *
 * const handle = setTimeout(() => console.log("a month on"), "30 days");
 * clearTimeout(handle);
 * ```
 */
export function setTimeout<Args extends unknown[]>(
  callback: (this: TimerHandle, ...args: Args) => unknown,
  delay?: DurationInput,
  ...args: Args
): TimerHandle;
export function setTimeout<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  delay?: DurationInput,
  ...args: Args
): TimerHandle;
export function setTimeout<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  delay?: DurationInput,
  ...args: Args
): TimerHandle {
  return new TimerHandle(...coerce(callback, delay, args), false);
}

/** The platform's `setInterval`, for a delay of any length, and without drift. */
export function setInterval<Args extends unknown[]>(
  callback: (this: TimerHandle, ...args: Args) => unknown,
  delay?: DurationInput,
  ...args: Args
): TimerHandle;
export function setInterval<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  delay?: DurationInput,
  ...args: Args
): TimerHandle;
export function setInterval<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  delay?: DurationInput,
  ...args: Args
): TimerHandle {
  return new TimerHandle(...coerce(callback, delay, args), true);
}
