import { createHost } from "./development.ts";
import type { Host } from "./host.ts";

/** Times closer than this, in milliseconds, are equal: 600 × (1000 / 60) must not come out after 10,000. */
export const EPSILON = 0.001;

let host: Host | undefined;

/** The same object for as long as the global timers stay the same. */
export function currentHost(): Host {
  if (!host?.isPresent) host = createHost();
  return host;
}

/** Milliseconds on the clock that the global timers follow. Setting the system time does not move it. */
export function monotonicNow(): number {
  return currentHost().now();
}

let run = 0;
/**
 * During a run on real timers, their `clearTimeout`, which changes if fakes are installed. `currentHost` would say so
 * too, but it reads Node's `performance`, a getter that is too slow for each join.
 */
let runsOn: unknown;

function endRun(): void {
  runsOn = undefined;
}

/** The same number until the present synchronous run is over. Fake time passes within a run, so there it never is. */
export function currentRun(): number {
  if (runsOn === clearTimeout) return run;
  if (!currentHost().isFake) {
    runsOn = clearTimeout;
    // The promise is not kept, since it would keep the caller's async context.
    Promise.resolve().then(endRun);
  }
  return ++run;
}
