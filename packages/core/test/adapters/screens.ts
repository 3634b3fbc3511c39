// Generated pages for both adapters, judged by what is on screen. Their components render for reasons of their own, and
// their keys are written to and revalidated just after a reply has come in, which is when an adapter may be holding it.
import { vi } from "vitest";
import { choices } from "./generate.ts";

/**
 * Runs one page, and gives its faults and how many commits were judged. Every value and every error is the time at which
 * it reached the page. `library` has `useKey(key, fetcher, interval)`, `write(key, value)` and `revalidate(key)`.
 */
export async function runPage(seed, { createElement, useLayoutEffect, useReducer, act }, show, library) {
  const { below, pick, list } = choices(seed);
  const interval = pick(1000, 2500);
  // The first key is slow, so that the replies of the others are held.
  const keys = [pick(200, 400), ...list(1, 3, () => pick(10, 50, 150))].map((latency, key) => ({
    latency,
    chance: choices(seed * 10 + key),
    components: 2 + below(2),
  }));
  const start = performance.now();
  const now = () => performance.now() - start;
  const result = { faults: [], commits: 0 };
  const fault = (text) => result.faults.push(`${text} at ${now()}`);
  const screen = keys.map(() => []);
  const writtenAt = keys.map(() => -1);
  const renders = [];
  let isOver = false;

  function write(key) {
    writtenAt[key] = now();
    library.write(key, now());
  }
  const fetcherOf = (key) => async () => {
    const { latency, chance } = keys[key];
    await new Promise((resolve) => setTimeout(resolve, latency));
    const action = chance.pick(undefined, undefined, undefined, write, library.revalidate);
    if (action) setTimeout(() => isOver || action(key), 10 + 10 * chance.below(24));
    if (!chance.below(6)) throw { at: now() };
    return now();
  };

  function Component({ id, place }) {
    const { data = -1, error } = library.useKey(id, fetcherOf(id), interval);
    const shown = error?.at ?? data;
    const [, render] = useReducer((count) => count + 1, 0);
    useLayoutEffect(() => void renders.push(render), []);
    useLayoutEffect(() => {
      if (shown < screen[id][place]) fault(`key ${id} went back from ${screen[id][place]} to ${shown}`);
      screen[id][place] = shown;
    });
  }
  function judge() {
    result.commits++;
    for (const [key, shown] of screen.entries()) {
      if (new Set(shown).size > 1) fault(`the components of key ${key} show ${shown}`);
      if (shown[0] < writtenAt[key]) fault(`key ${key} does not show what was written at ${writtenAt[key]}`);
    }
  }

  await show(
    keys.flatMap(({ components }, id) =>
      Array.from({ length: components }, (_, place) =>
        createElement(Component, { key: `${id} ${place}`, id, place }),
      ),
    ),
  );
  // Replies and writes come on whole tens of milliseconds. The components' own renders come halfway between, since no
  // library tells its components of an update in the same instant.
  for (let step = 5; now() < 8 * interval; step = 30) {
    await act(() => vi.advanceTimersByTimeAsync(step));
    await act(async () => pick(...renders)());
    judge();
  }
  isOver = true;
  return result;
}
