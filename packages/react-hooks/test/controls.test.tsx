import { defaultPoller } from "@tickpool/core/polling";
import React, { act, Fragment, StrictMode, useEffect } from "react";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { useInterval, usePoller, usePolling, useTimeout } from "../src/index.ts";
import { pass, render, renderHook, START } from "./render.tsx";

const now = () => Date.now() - START;

describe.each([
  ["plain", Fragment],
  ["StrictMode", StrictMode],
])("%s", (_, Mode) => {
  /** Mounts a `useTimeout`, whose props are its `delay` and its options. */
  async function mountTimeout(first) {
    const calls = [];
    const hook = await renderHook(
      ({ delay, ...options }) => useTimeout(() => calls.push(now()), delay, options),
      first,
      Mode,
    );
    const set = (props) => hook.rerender({ ...first, ...props });
    return { calls, set, controls: hook.results.at(-1) };
  }

  test("a toast that is hovered twice goes after 5 s that were not hovered, and holds no timer meanwhile", async () => {
    const { calls, set } = await mountTimeout({ delay: "5s" });
    for (const shownFor of [1200, 1700]) {
      await pass(shownFor);
      await set({ paused: true });
      expect(vi.getTimerCount()).toBe(0);
      await pass(10_000);
      await set({ paused: false });
    }
    await pass(60_000);
    expect(calls).toEqual([25_000]);
  });

  test.each([
    ["beginning paused", () => {}, true, 5000],
    ["a reset", ({ controls }) => act(async () => controls.reset()), false, 5000],
    ["a new delay", ({ set }) => set({ delay: 7000, paused: true }), false, 7000],
  ])("after %s, a whole delay follows the pause", async (_, during, paused, delay) => {
    const timeout = await mountTimeout({ delay: 5000, paused });
    await pass(3000);
    await timeout.set({ paused: true });
    await during(timeout);
    await pass(7000);
    await timeout.set({ delay, paused: false });
    await pass(60_000);
    expect(timeout.calls).toEqual([10_000 + delay]);
  });

  test.each([
    [3000, 5000],
    [9000, 9000],
  ])("a Date that is paused until %d fires at %d", async (until, firesAt) => {
    const { calls, set } = await mountTimeout({ delay: new Date(START + 5000), paused: true });
    await pass(until);
    await set({ paused: false });
    await pass(60_000);
    expect(calls).toEqual([firesAt]);
  });

  test("the end of a pause revives no timeout that has fired or was cleared", async () => {
    const [fired, cleared] = [await mountTimeout({ delay: 100 }), await mountTimeout({ delay: 900 })];
    await pass(500);
    for (const { set } of [fired, cleared]) await set({ paused: true });
    cleared.controls.clear();
    for (const { set } of [fired, cleared]) await set({ paused: false });
    await pass(60_000);
    expect([fired.calls, cleared.calls]).toEqual([[100], []]);
  });

  test.each([
    [0, 1],
    [undefined, 1],
    [1, undefined],
  ])(
    "a carousel whose restartKey goes from %s to %s waits a whole delay, beside another's ticks",
    async (from, to) => {
      await renderHook(() => useInterval(() => {}, "4s"));
      await pass(1000);
      const calls = [];
      const { rerender } = await renderHook(
        (restartKey) => useInterval(() => calls.push(now()), "4s", { restartKey }),
        from,
        Mode,
      );
      await pass(6000);
      await rerender(to);
      await pass(1000);
      await rerender(to);
      await pass(7000);
      expect(calls).toEqual([5000, 11_000, 15_000]);
    },
  );

  test("a restartKey starts times and immediate over, and leaves a shared phase and a pause alone", async () => {
    await renderHook(() => useInterval(() => {}, "4s"));
    await pass(1000);
    const calls = [];
    const options = { phase: "shared", immediate: true, times: 2 };
    const { rerender, results } = await renderHook(
      (restartKey) => useInterval(() => calls.push(now()), "4s", { ...options, restartKey }),
      "a",
      Mode,
    );
    await pass(9000);
    await rerender("b");
    await pass(9000);
    await act(async () => results.at(-1).pause());
    await rerender("c");
    await pass(9000);
    expect(calls).toEqual([1000, 4000, 10_000, 12_000]);
  });

  /** Mounts a `usePolling` of 5 s, whose replies take 100 ms. */
  async function mountPolling(first) {
    const requests = [];
    const fetcher = ({ key }) => {
      requests.push([key, now()]);
      return new Promise((resolve) => setTimeout(resolve, 100, requests.length));
    };
    const hook = await renderHook(
      (props) => ({ ...usePolling({ key: "a", fetcher, interval: "5s", ...props }) }),
      first,
      Mode,
    );
    const last = () => hook.results.at(-1);
    async function refresh() {
      const outcome = {};
      await act(
        async () =>
          void last()
            .refresh()
            .then(() => Object.assign(outcome, { at: now() })),
      );
      return outcome;
    }
    return { requests, last, refresh, set: (props) => hook.rerender({ ...first, ...props }) };
  }

  test("a manual hook waits for its refresh, polls from then on, and waits again for a new key", async () => {
    const { requests, last, refresh, set } = await mountPolling({ manual: true });
    await pass(20_000);
    expect([last().status, last().isFetching, vi.getTimerCount()]).toEqual(["pending", false, 0]);
    const refreshed = await refresh();
    await pass(6000);
    expect([refreshed.at, last().data]).toEqual([20_100, 2]);
    await set({ key: "b" });
    await pass(14_000);
    await refresh();
    await pass(100);
    expect(requests).toEqual([
      ["a", 20_000],
      ["a", 25_000],
      ["b", 40_000],
    ]);
  });

  test("a manual hook shows what others fetch, and makes no request after they have gone", async () => {
    const { requests, last } = await mountPolling({ manual: true });
    const other = await renderHook(() => usePolling({ key: "a", fetcher: () => "theirs", interval: "1s" }));
    await other.unmount();
    await act(async () => defaultPoller.refresh("a"));
    await pass(20_000);
    expect([last().data, requests]).toEqual(["theirs", []]);
  });

  test("a manual hook can be refreshed as it mounts", async () => {
    const fetcher = vi.fn(() => "loaded");
    function useLoaded() {
      const { data, refresh } = usePolling({ key: "a", fetcher, interval: null, manual: true });
      useEffect(() => void refresh(), [refresh]);
      return data;
    }
    const { results } = await renderHook(useLoaded, undefined, Mode);
    expect([results.at(-1), fetcher.mock.calls.length]).toEqual(["loaded", 1]);
  });

  test.each([false, true])("with manual: %s, a disabled hook's refresh only warns, once", async (manual) => {
    const warn = silenceWarnings();
    const { requests, refresh } = await mountPolling({ enabled: false, manual });
    await refresh();
    await refresh();
    await pass(20_000);
    expect(requests).toEqual([]);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/the key "a".*manual: true/));
  });

  test("there is no warning if something else watches the key, or in production", async () => {
    const warn = silenceWarnings();
    const [disabled, other] = [await mountPolling({ enabled: false }), await mountPolling({})];
    await disabled.refresh();
    await pass(100);
    await other.set({ key: null });
    vi.stubEnv("NODE_ENV", "production");
    onTestFinished(() => void vi.unstubAllEnvs());
    await disabled.refresh();
    expect([disabled.last().data, warn.mock.calls]).toEqual([2, []]);
  });

  test("a slow save shows in every component of its key, and no poll undoes it", async () => {
    let title = "old";
    const useTitle = () => usePolling({ key: "title", fetcher: () => title, interval: "1s" }).data;
    const saver = await renderHook(() => [useTitle(), usePoller()], undefined, Mode);
    const other = await renderHook(useTitle, undefined, Mode);
    async function save() {
      await new Promise((resolve) => setTimeout(resolve, 3500));
      title = "new";
    }
    other.results.length = 0;
    await act(async () => void saver.results.at(-1)[1].mutate("title", save, { optimisticData: "new" }));
    for (let second = 0; second < 6; second++) await pass(1000);
    expect([saver.results.at(-1)[0], ...new Set(other.results)]).toEqual(["new", "new"]);
  });
});

function silenceWarnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

test.runIf(React.Activity)("a paused timeout keeps its time while an Activity is hidden", async () => {
  const calls = [];
  function Toast({ paused }) {
    useTimeout(() => calls.push(now()), "5s", { paused });
    return null;
  }
  const show = await render(null);
  for (const [mode, paused] of [
    ["visible", false],
    ["visible", true],
    ["hidden", true],
    ["hidden", false],
    ["visible", false],
  ]) {
    await show(
      <React.Activity mode={mode}>
        <Toast paused={paused} />
      </React.Activity>,
    );
    await pass(3000);
  }
  expect(calls).toEqual([14_000]);
});

const polling = { key: "a", fetcher: () => 1, interval: 5 };
test.each([
  [() => useTimeout(() => {}, 5, { paused: "yes" }), 'paused must be true or false, got "yes"'],
  [() => useTimeout(() => {}, null, { pause: true }), 'option must be one of paused, got "pause"'],
  [() => usePolling({ ...polling, manual: 1 }), "manual must be true or false, got 1"],
  [() => usePolling({ ...polling, manual: true, fetcher: "/jobs" }), "fetcher must be a function"],
])("bad options throw: %#", async (useHook, message) => {
  console.error.mockImplementation(() => {});
  await expect(renderHook(useHook)).rejects.toThrow(message);
  console.error.mockReset();
});
