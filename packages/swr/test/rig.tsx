import { defaultPool } from "@tickpool/core";
import { act, Fragment } from "react";
import { createRoot } from "react-dom/client";
import useSWR, { SWRConfig } from "swr";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { pooled } from "../src/index.ts";

beforeEach(() => {
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
  vi.useFakeTimers({
    toFake: ["setTimeout", "clearTimeout", "requestAnimationFrame", "Date", "performance"],
  });
  vi.spyOn(console, "error").mockClear();
});
afterEach(() => {
  vi.useRealTimers();
  expect([defaultPool.getStats(), console.error.mock.calls]).toEqual([[], []]);
});

/** Passes time in steps, so that `act` cannot merge what would be separate commits. */
export async function pass(ms, step = 100) {
  for (let left = ms; left > 0; left -= step)
    await act(() => vi.advanceTimersByTimeAsync(Math.min(step, left)));
}

/** Runs a scenario on plain SWR and then with the middleware, each on a new cache, and gives both results. */
export async function beside(scenario, config = {}) {
  const results = {};
  for (const way of ["plain", "pooled"]) {
    const root = createRoot(document.createElement("div"));
    const start = performance.now();
    const starts = [];
    /** A fetcher whose replies count the requests. */
    const fetcher =
      (latency = 10, reply = (count) => count) =>
      async () => {
        const count = starts.push(performance.now() - start);
        await new Promise((resolve) => setTimeout(resolve, latency));
        return reply(count);
      };
    const line = (options = {}) => (way === "pooled" ? [pooled(options)] : []);
    // The middleware is made anew at each render, as the documented line does.
    const value = () => ({ provider: () => new Map(), use: line(), ...config });
    const show = (children, Mode = Fragment) =>
      act(async () =>
        root.render(
          <Mode>
            <SWRConfig value={value()}>{children}</SWRConfig>
          </Mode>,
        ),
      );
    results[way] = await scenario({ show, fetcher, starts, line });
    await act(async () => root.unmount());
  }
  return results;
}

export const Hook = ({ use }) => void use();
export const Row = ({ id = "key", fetcher, ...options }) => useSWR(id, fetcher, options).data;
export const both = (value) => ({ plain: value, pooled: value });

export const startsIn = (time, options, ...replies) =>
  beside(async ({ show, fetcher, starts }) => {
    await show(<Row fetcher={fetcher(...replies)} {...options} />);
    await pass(time, 500);
    return starts;
  });
export async function requestsIn(...args) {
  const { plain, pooled } = await startsIn(...args);
  return { plain: plain.length, pooled: pooled.length };
}
