import type { Reading } from "./wall-value.ts";

// What `useElapsed`, `useStopwatch` and `useTimer` show, and until when.

/** The longest that a change waits for others. At a step of 1 s, any number of counters then cost 20 commits a second. */
const LONGEST_LAG = 50;
const LAGS_IN_A_STEP = 20;

/** `counted` milliseconds, rounded down to `step`, at the epoch time `now`. */
export function countUp(counted: number, step: number, now: number): Reading<number> {
  const value = Math.max(0, Math.floor(counted / step)) * step;
  const changesIn = value + step - counted;
  return { value, until: Math.max(now + 1, nextSharedTime(now + changesIn, step)) };
}

/** `left` milliseconds, rounded up to `step`, at the epoch time `now`. The change to 0 waits for no other. */
export function countDown(left: number, step: number, now: number): Reading<number> {
  const value = Math.max(0, Math.ceil(left / step)) * step;
  if (value === 0 || value === Infinity) return { value, until: Infinity };
  const changesIn = left - (value - step);
  const until = Math.min(nextSharedTime(now + changesIn, step), Math.ceil(now + left));
  return { value, until: Math.max(now + 1, until) };
}

/** The first time from `time` on at which all counters of this step change together. */
function nextSharedTime(time: number, step: number): number {
  const grid = Math.min(LONGEST_LAG, step / LAGS_IN_A_STEP);
  return Math.ceil(Math.ceil(time / grid) * grid);
}
