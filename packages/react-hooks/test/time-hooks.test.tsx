import { defaultPool, IntervalPool } from "@tickpool/core";
import React, { act, Profiler, StrictMode, useState } from "react";
import { expect, test, vi } from "vitest";
import { IntervalPoolProvider, useInterval, useNow, usePoolStats, useTimeout } from "../src/index.ts";
import { pass, render, renderHook, START } from "./render.tsx";

test("the tests run on the React that they claim to", () => {
  expect(React.version.split(".")[0]).toBe(process.env.REACT);
});

test.each([50, 1000])(
  "%d components that mount over a period hold 1 timer, and commit 10 times in 10 s",
  async (count) => {
    function Counter() {
      const [n, setN] = useState(0);
      useInterval(() => setN(n + 1), 1000);
      return n;
    }
    const onRender = vi.fn();
    const show = await render(null);
    for (let step = 1; step <= 50; step++) {
      const keys = [...Array((count * step) / 50).keys()];
      await show(
        <Profiler id="all" onRender={onRender}>
          {keys.map((key) => (
            <Counter key={key} />
          ))}
        </Profiler>,
      );
      await pass(20);
    }
    onRender.mockClear();
    // Steps as short as the stagger, so that `act` cannot merge what would be separate commits.
    for (let step = 0; step < 500; step++) await pass(20);
    expect([vi.getTimerCount(), onRender.mock.calls.length]).toEqual([1, 10]);
  },
);

test("inline arguments and frequent renders do not restart the interval, and a tick renders nothing", async () => {
  const calls = [];
  const { rerender, results } = await renderHook(
    (n) => useInterval(() => calls.push(n), { seconds: 1 }, { overlap: "skip" }),
    0,
  );
  for (let n = 1; n <= 20; n++) {
    await rerender(n);
    await pass(100);
  }
  expect([calls, results.length, new Set(results).size]).toEqual([[10, 20], 21, 1]);
});

test("StrictMode leaves one subscription and one immediate call, and null is off", async () => {
  const callback = vi.fn();
  const { rerender } = await renderHook(
    (delay) => useInterval(callback, delay, { immediate: true }),
    100,
    StrictMode,
  );
  expect([callback.mock.calls.length, defaultPool.getSubscriptionCount(100)]).toEqual([1, 1]);
  await rerender(null);
  expect(vi.getTimerCount()).toBe(0);
});

test("a pause holds no timer, and neither repeats immediate nor resets times", async () => {
  const callback = vi.fn();
  const { results } = await renderHook(() => useInterval(callback, 100, { immediate: true, times: 3 }));
  await pass(100);
  await act(async () => results[0].pause());
  expect([results.at(-1).paused, results.at(-1).resume, vi.getTimerCount()]).toEqual([
    true,
    results[0].resume,
    0,
  ]);
  await act(async () => results[0].resume());
  expect(callback).toHaveBeenCalledTimes(2);
  await pass(1000);
  expect(callback).toHaveBeenCalledTimes(3);
});

test.runIf(React.Activity)("a hidden Activity holds no subscription", async () => {
  const Ticking = () => void useInterval(() => {}, 100);
  const inMode = (mode) => (
    <React.Activity mode={mode}>
      <Ticking />
    </React.Activity>
  );
  const show = await render(inMode("visible"));
  expect(vi.getTimerCount()).toBe(1);
  await show(inMode("hidden"));
  expect(vi.getTimerCount()).toBe(0);
});

test("useTimeout waits its whole delay, and can be reset and cleared, but not after unmounting", async () => {
  const calls = [];
  const { results, rerender, unmount } = await renderHook(
    (name) => useTimeout(() => calls.push(name + performance.now()), { milliseconds: 100 }),
    "a",
    StrictMode,
  );
  await pass(50);
  await rerender("b");
  await pass(100);
  results.at(-1).reset();
  await pass(150);
  results.at(-1).reset();
  results.at(-1).clear();
  await pass(150);
  await unmount();
  results.at(-1).reset();
  expect([calls, vi.getTimerCount()]).toEqual([["b100", "b250"], 0]);
});

test("useTimeout takes an inline Date 30 days away", async () => {
  const callback = vi.fn();
  const { rerender } = await renderHook(() => useTimeout(callback, new Date(START + 2_592_000_000)));
  await act(async () => vi.advanceTimersByTime(2_591_999_999));
  await rerender();
  expect(callback).not.toHaveBeenCalled();
  await pass(1);
  expect(callback).toHaveBeenCalledOnce();
});

test("useNow flips on the boundary for everyone, and is current on mount after sleep", async () => {
  await pass(300);
  const first = await renderHook(() => useNow() - START);
  await pass(699);
  const second = await renderHook(() => useNow({ seconds: 1 }) - START);
  await pass(1);
  expect([first.results, second.results, vi.getTimerCount()]).toEqual([[0, 1000], [0, 1000], 1]);
  vi.setSystemTime(START + 3_600_200);
  const third = await renderHook(() => useNow() - START);
  expect([first.results.at(-1), third.results.at(-1)]).toEqual([3_600_000, 3_600_000]);
});

test("usePoolStats follows the provider's pool", async () => {
  const pool = new IntervalPool();
  const Wrapper = ({ children }) => <IntervalPoolProvider pool={pool}>{children}</IntervalPoolProvider>;
  const { results } = await renderHook(
    () => {
      useInterval(() => {}, 100);
      return usePoolStats();
    },
    undefined,
    Wrapper,
  );
  expect(results.at(-1)).toMatchObject([{ delay: 100, subscriptionCount: 1, ticks: 0 }]);
  await pass(100);
  expect([results.at(-1)[0].ticks, defaultPool.getStats()]).toEqual([1, []]);
});
