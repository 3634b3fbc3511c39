import { vi } from "vitest";

/**
 * Throttles the fake `setTimeout` as Chromium does in a tab that has long been hidden. Timers fire on whole seconds, and
 * on whole minutes once they were set from a timer's callback five times over.
 *
 * Returns `reply(ms)`, a promise that settles in a task of the network's, which starts that count again.
 */
export function throttleTimers() {
  const set = setTimeout;
  let nesting = 0;
  function setAtLevel(level, callback, wait) {
    return set(() => {
      nesting = level;
      callback();
    }, wait);
  }
  vi.stubGlobal("setTimeout", (callback, wait = 0) => {
    const now = performance.now();
    const step = nesting >= 5 ? 60_000 : 1000;
    return setAtLevel(nesting + 1, callback, Math.ceil((now + wait) / step) * step - now);
  });
  return (ms) => new Promise((resolve) => setAtLevel(0, resolve, ms));
}

/** The longest time without a request, up to now. */
export const longestGap = (starts) =>
  Math.max(...starts.map((start, n) => (starts[n + 1] ?? performance.now()) - start));
