import { afterEach, beforeEach, vi } from "vitest";

export const DAY = 86_400_000;
export const START = Date.UTC(2030, 0, 1);

/** Runs the file's tests on fake timers, starting at `START`. */
export function useFakeTime() {
  beforeEach(() => {
    vi.useFakeTimers({ now: START });
  });
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
    vi.useRealTimers();
  });
}

export const advance = (ms) => vi.advanceTimersByTime(ms);
export const settle = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

/** A callback that notes the monotonic time of each call in its `times`. */
export function recorder() {
  const times: number[] = [];
  return Object.assign(() => void times.push(performance.now()), { times });
}

/** Makes every host timer from now on fire `offset(wait)` milliseconds off. */
export function distortHost(offset) {
  const real = setTimeout;
  vi.stubGlobal("setTimeout", (callback, wait) => real(callback, Math.max(0, wait + offset(wait))));
}

/** Makes the next host timer fire `ms` late, as if the event loop had been blocked. */
export function stallNextTimer(ms) {
  const stalls = [ms];
  distortHost(() => stalls.pop() ?? 0);
}

/** Makes host ids numbers, as in a browser. */
export function useNumericIds() {
  for (const name of ["setTimeout", "setInterval"]) {
    const real = globalThis[name];
    vi.stubGlobal(name, (...args) => Number(real(...args)));
  }
}
