import { defaultPoller } from "@tickpool/core/polling";
import { act, memo, StrictMode, useState } from "react";
import { expect, test, vi } from "vitest";
import { usePolling } from "../src/index.ts";
import { pass, render, renderHook, setHidden, steps } from "./render.tsx";

const slow = (value) => new Promise((resolve) => setTimeout(resolve, 10, value));

test("an interval function is asked again after each render", async () => {
  const fetcher = vi.fn(() => 1);
  const { rerender } = await renderHook(
    (live) => usePolling({ key: "k", fetcher, interval: () => (live ? "1s" : null) }).data,
    false,
  );
  await pass(500);
  await rerender(true);
  await pass(30_000);
  await rerender(false);
  await pass(30_000);
  expect(fetcher).toHaveBeenCalledTimes(1 + 30);
});

test("after clear a hook shows pending, and stays off until its refresh or a new key", async () => {
  let user = "ann";
  const fetcher = vi.fn(() => user);
  const { results, rerender } = await renderHook(
    ({ key, interval }) => ({
      ...usePolling({ key, fetcher, interval, initialData: "ann's page", keepPreviousData: true }),
    }),
    { key: "me", interval: 100 },
    StrictMode,
  );
  user = "bob";
  await act(async () => defaultPoller.clear());
  await rerender({ key: "me", interval: 200 });
  await pass(1000);
  expect([results.at(-1).status, results.at(-1).data, fetcher.mock.calls.length]).toEqual([
    "pending",
    undefined,
    1,
  ]);
  await act(() => results.at(-1).refresh());
  await pass(200);
  expect([results.at(-1).data, fetcher.mock.calls.length]).toEqual(["bob", 3]);
  await act(async () => defaultPoller.clear());
  await rerender({ key: "you", interval: 200 });
  expect(fetcher).toHaveBeenCalledTimes(4);
});

test("after reset a hook shows neither the old data nor initialData, and loads again", async () => {
  let user = "ann";
  const { results } = await renderHook(
    () => usePolling({ key: "me", fetcher: () => slow(user), interval: 100, initialData: "seed" }).data,
  );
  await pass(10);
  user = "bob";
  await act(async () => defaultPoller.reset());
  await pass(10);
  expect(results).toEqual(["seed", "ann", undefined, "bob"]);
});

test("a disabled hook keeps its key's state alive and current", async () => {
  const { results, rerender } = await renderHook(
    (enabled) => usePolling({ key: "k", fetcher: () => 1, interval: 100, enabled }).data,
    true,
  );
  await rerender(false);
  await pass(600_000);
  await rerender(false);
  expect(results.at(-1)).toBe(1);
  await act(async () => defaultPoller.setData("k", 2));
  expect(results.at(-1)).toBe(2);
});

test("a component that takes only refresh never renders again", async () => {
  const { results } = await renderHook(
    () => usePolling({ key: "k", fetcher: () => slow(performance.now()), interval: 100 }).refresh,
  );
  await steps(550, 10);
  expect(results).toHaveLength(1);
});

test("dates, bigints and NaN can be in a key, and the interval can be null", async () => {
  const fetcher = vi.fn(() => 1);
  const { results } = await renderHook(() => [
    usePolling({ key: [new Date(5), 5n], fetcher, interval: null }).data,
    usePolling({ key: [NaN], fetcher, interval: 100, enabled: false }).data,
  ]);
  expect([results.at(-1), fetcher.mock.calls.length, vi.getTimerCount()]).toEqual([[1, undefined], 1, 0]);
});

test("a field that a memoised child first reads later stays current, also when it changes back", async () => {
  let expand: (open: boolean) => void;
  const shown = [];
  const Child = memo(({ result }) => {
    const [open, setOpen] = useState(false);
    expand = setOpen;
    if (open) shown.push(result.isFetching);
    return null;
  });
  const Parent = () => <Child result={usePolling({ key: "k", fetcher: () => slow(1), interval: 100 })} />;
  await render(<Parent />);
  await pass(105);
  await act(async () => expand(true));
  await pass(10);
  expect(shown).toEqual([true, false]);
});

test("pausedBy comes and goes, also for a component that spreads the result", async () => {
  const { results } = await renderHook(() => ({
    ...usePolling({ key: "k", fetcher: () => 1, interval: 100 }),
  }));
  await setHidden(true);
  expect(results.at(-1).pausedBy).toBe("hidden");
  await setHidden(false);
  expect(results.at(-1)).not.toHaveProperty("pausedBy");
});

const usePage = (page) => {
  const { data, isPreviousData } = usePolling({
    key: ["page", page],
    fetcher: () => slow(page),
    interval: 100,
    keepPreviousData: true,
  });
  return `${data}${isPreviousData ? " (previous)" : ""}`;
};

test("keepPreviousData shows the last data that there was until the new key has its own", async () => {
  const { results, rerender } = await renderHook(usePage, 1);
  await pass(10);
  await rerender(2);
  await rerender(3);
  await pass(10);
  expect(results).toEqual(["undefined", "1", "1 (previous)", "1 (previous)", "3"]);
});

test.each([
  ["reset", []],
  ["reset", [["page", 1]]],
  ["clear", []],
])("but not after %s(%j)", async (method, args) => {
  const { results, rerender } = await renderHook(usePage, 1);
  await pass(10);
  await rerender(2);
  await act(async () => defaultPoller[method](...args));
  expect(results.at(-1)).toBe("undefined");
  await rerender(3);
  expect(results.at(-1)).toBe("undefined");
  await pass(10);
});

test("the newest retryAfter is asked", async () => {
  const fetcher = vi.fn(() => slow().then(() => Promise.reject("busy")));
  const { rerender } = await renderHook(
    (wait) => usePolling({ key: "k", fetcher, interval: 100, retryAfter: () => wait }).data,
    null,
  );
  await rerender(5000);
  await pass(5009);
  expect(fetcher).toHaveBeenCalledOnce();
  await pass(11);
  expect(fetcher).toHaveBeenCalledTimes(2);
});
