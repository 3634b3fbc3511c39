import { currentHost, type Host } from "./timers.ts";

/** Times closer than this, in milliseconds, are equal: 600 × (1000 / 60) must not come out after 10,000. */
export const EPSILON = 0.001;

/** Milliseconds on the clock that the global timers follow. Setting the system time does not move it. */
export function monotonicNow(): number {
  return (currentHost().fakeClock ?? performance).now();
}

/** Whether the clock moves between two readings, which one that is rounded or frozen does not. */
export function isClockFine(): boolean {
  const step = -monotonicNow() + monotonicNow();
  return step > 0 && step < 0.5;
}

function startRun(host: Host): object {
  return Promise.resolve().then(() => {
    host.run = undefined;
  });
}

/** The same object until the present synchronous run is over. Fake time passes within a run, so there it never is. */
export function currentRun(): object {
  const host = currentHost();
  if (host.fakeClock) return {};
  host.run ??= startRun(host);
  return host.run;
}
