/** Times closer than this, in milliseconds, are equal: 600 × (1000 / 60) must not come out after 10,000. */
export const EPSILON = 0.001;

/**
 * Milliseconds on a clock that setting the system time does not move. The fake timers of `node:test` leave
 * `performance.now` alone and keep their time in a `Date` marked `isMock`, so there that is the clock.
 */
export function monotonicNow(): number {
  return (Date as { isMock?: boolean }).isMock ? Date.now() : performance.now();
}
