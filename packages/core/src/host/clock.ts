import { currentHost } from "./timers.ts";

/** Times closer than this, in milliseconds, are equal: 600 × (1000 / 60) must not come out after 10,000. */
export const EPSILON = 0.001;

/** Milliseconds on the clock that the global timers follow. Setting the system time does not move it. */
export function monotonicNow(): number {
  return currentHost().clock.now();
}

let run = 0;
let isRunning = false;

function endRun(): void {
  isRunning = false;
}

/** The same number until the present synchronous run is over. Fake time passes within a run, so there it never is. */
export function currentRun(): number {
  if (currentHost().fakes) return ++run;
  // The promise is not kept, since it would keep the caller's async context.
  if (!isRunning) Promise.resolve(++run).then(endRun);
  isRunning = true;
  return run;
}
