import { monotonicNow } from "../time/clock.ts";

/**
 * Returns a function that gives the milliseconds since this call. It takes whichever clock has gone further: the
 * monotonic one can stand still while the machine sleeps, and the wall clock can be set back.
 */
export function stopwatch(): () => number {
  const monotonic = monotonicNow();
  const wall = Date.now();
  return () => Math.max(monotonicNow() - monotonic, Date.now() - wall);
}
