import { defaultPool } from "@tickpool/core";
import { act } from "react";
import { expect, test, vi } from "vitest";
import { useInterval, useTimeout } from "../src/index.ts";
import { pass, renderHook, setHidden } from "./render.tsx";

async function mount(options) {
  const calls = [];
  await renderHook(() => useInterval(() => calls.push(performance.now()), "1s", options));
  return calls;
}

test("an own phase waits its whole delay", async () => {
  await mount();
  await pass(700);
  const calls = await mount({ phase: "own" });
  await pass(2000);
  expect(calls).toEqual([1700, 2700]);
});

test.each(["shared", "own"])(
  "a %s phase that pauses when hidden makes one call on return, if one was missed",
  async (phase) => {
    const calls = await mount({ whenHidden: "pause", phase });
    await pass(1200);
    await setHidden(true);
    expect([defaultPool.getStats(), vi.getTimerCount()]).toEqual([[], 0]);
    await pass(300);
    await setHidden(false);
    await pass(600);
    await setHidden(true);
    await pass(5000);
    await setHidden(false);
    await pass(1000);
    expect(calls).toEqual([1000, 2000, 7100, 8100]);
  },
);

test("by default it runs while hidden, and an immediate call that pauses waits for the return", async () => {
  await setHidden(true);
  const [running, pausing] = [await mount(), await mount({ whenHidden: "pause", immediate: true, times: 1 })];
  await pass(1500);
  await setHidden(false);
  await pass(500);
  expect([running, pausing]).toEqual([[1000, 2000], [1500]]);
});

test("overlap skip holds across turning off, a pause and a change of delay, and skipped ticks do not count", async () => {
  const starts = [];
  const save = () => new Promise((resolve) => setTimeout(resolve, 450, starts.push(performance.now())));
  const { rerender, results } = await renderHook(
    (delay) => useInterval(save, delay, { overlap: "skip", times: 2, immediate: true }),
    100,
  );
  await rerender(null);
  await rerender(100);
  await act(async () => results[0].pause());
  await act(async () => results[0].resume());
  await rerender(200);
  await pass(3000);
  expect(starts).toEqual([0, 600, 1200]);
});

test("a negative timeout fires at once", async () => {
  const callback = vi.fn();
  await renderHook(() => useTimeout(callback, -5));
  await pass(0);
  expect(callback).toHaveBeenCalledOnce();
});
