import { defaultPoller } from "@tickpool/core/polling";
import React, { act } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
import { useCountdown, useNow, usePolling, useRelativeTime, useTimeout } from "../src/index.ts";
import { pass, render, renderHook, roots, START } from "./render.tsx";

describe.runIf(React.Activity)("in an Activity", () => {
  /** `committed` has what the hook gave at each commit, hidden or not. */
  async function mount(useHook) {
    const committed = [];
    const Probe = React.memo(({ props }) => {
      const result = useHook(props);
      React.useInsertionEffect(() => void committed.push(result));
      return null;
    });
    const show = await render(null);
    const set = (mode, props?) =>
      show(
        <React.Activity mode={mode}>
          <Probe props={props} />
        </React.Activity>,
      );
    await set("visible");
    return { committed, set };
  }

  test.each([
    ["a Date", () => new Date(START + 100)],
    ["a delay", () => 100],
  ])("a timeout of %s fires once however often it is shown, and a cleared one never", async (_, when) => {
    const [fired, cleared] = [vi.fn(), vi.fn()];
    const { committed, set } = await mount(() => [useTimeout(fired, when()), useTimeout(cleared, when())]);
    committed[0][1].clear();
    for (const _ of [1, 2, 3]) {
      await pass(200);
      await set("hidden");
      await set("visible");
    }
    expect([fired.mock.calls.length, cleared.mock.calls.length]).toEqual([1, 0]);
  });

  test("a timeout that is reset while hidden starts when it is shown", async () => {
    const callback = vi.fn();
    const { committed, set } = await mount(() => useTimeout(callback, 100));
    await pass(100);
    await set("hidden");
    committed[0].reset();
    expect(vi.getTimerCount()).toBe(0);
    await set("visible");
    await pass(100);
    expect(callback).toHaveBeenCalledTimes(2);
  });

  test.each([
    ["initialData", { initialData: "ann" }],
    ["the previous key's data", { keepPreviousData: true }],
  ])("a reset takes %s away from a hidden hook, before it is shown again", async (_, options) => {
    const fetcher = ({ key }) => (key === "first" && !options.initialData ? "ann" : new Promise(() => {}));
    const { committed, set } = await mount(
      (key = "first") => usePolling({ key, fetcher, interval: null, ...options }).data,
    );
    await set("visible", "second");
    await set("hidden", "second");
    expect(committed.at(-1)).toBe("ann");
    await act(async () => defaultPoller.reset());
    expect(committed.at(-1)).toBeUndefined();
    defaultPoller.setData("first", "bob");
    await set("visible", "second");
    expect([committed.at(-1), defaultPoller.getState("second").data]).toEqual([undefined, undefined]);
  });
});

test("the time hooks are current when the page comes back from the cache, where timers stood still", async () => {
  const callback = vi.fn();
  const { results } = await renderHook(() => {
    useTimeout(callback, new Date(START + 10_000));
    return [useNow(5000) - START, useCountdown(START + 20_000), useRelativeTime(START, { locale: "en" })];
  });
  vi.setSystemTime(START + 12_000);
  await act(async () => window.dispatchEvent(new Event("pageshow")));
  await pass();
  expect([results.at(-1), callback.mock.calls.length]).toEqual([[10_000, 8000, "12 seconds ago"], 1]);
  await pass(3000);
  expect(results.at(-1)[0]).toBe(15_000);
});

test("a countdown that the server thought over ends once, when it is", async () => {
  const ends = [];
  const Offer = () =>
    useCountdown(START + 30_000, { serverNow: START + 60_000, onEnd: () => ends.push(Date.now() - START) });
  const container = Object.assign(document.createElement("div"), { innerHTML: renderToString(<Offer />) });
  await act(async () => roots.push(hydrateRoot(container, <Offer />)));
  await pass(30_000);
  expect(ends).toEqual([30_000]);
});

test.each([
  "2030-01-01 02:00:00 UTC",
  "2030-01-01 02:00:00 +0000",
  "2030-01-01 03:30:00 +01:30",
  "2030-01-01 02:00:00.000000+00",
  "2029-12-31 21:00:00 -0500 EST",
  "2029-12-31 18:00",
  "2030-01-01T02:00:00Z",
])("the text %j reaches the engine in a form that every engine reads", async (text) => {
  const parse = vi.spyOn(Date, "parse");
  const { results } = await renderHook(() => [useRelativeTime(text, { locale: "en" }), useCountdown(text)]);
  expect(results[0]).toEqual(["in 2 hours", 7_200_000]);
  expect(parse.mock.lastCall[0]).toMatch(/^[\d-]+T[\d:.]+(Z|[+-]\d\d:\d\d)?$/);
});
