import { defaultPoller } from "@tickpool/core/polling";
import { expect, test, vi } from "vitest";
import { useInterval, useNow, usePolling, useTimeout } from "../src/index.ts";
import { pass, renderHook, steps } from "./render.tsx";

/** A token that lasts a minute. `starts` has the times of its requests, in seconds. */
function token() {
  const starts = [];
  const fetcher = () => starts.push(performance.now() / 1000) && { expiresAt: Date.now() + 60_000 };
  return { starts, fetcher };
}

test("a key that is polled to a deadline is fetched at once when it is mounted again after it", async () => {
  const { starts, fetcher } = token();
  const useToken = () =>
    usePolling({ key: "k", fetcher, interval: ({ data }) => (data ? data.expiresAt - Date.now() : null) });
  await (await renderHook(useToken)).unmount();
  await pass(90_000);
  await renderHook(useToken);
  expect(starts).toEqual([0, 90]);
});

test.each([
  ["the time left", (left) => left, 60],
  ["whole seconds", (left) => ({ seconds: Math.floor(left / 1000) }), 60],
  ["a margin", (left) => Math.max(5000, left - 10_000), 50],
  ["a share", (left) => left * 0.75, 45],
])("renders do not bring an interval of %s forward", async (_, until, period) => {
  const { starts, fetcher } = token();
  await renderHook(() => {
    useNow(700);
    return usePolling({
      key: "k",
      fetcher,
      interval: ({ data }) => (data ? until(data.expiresAt - Date.now()) : null),
    }).data;
  });
  await steps(130_000, 700);
  expect(starts).toEqual([0, period, 2 * period]);
});

test("renders neither starve an interval with jitter nor count as arrivals", async () => {
  const { starts, fetcher } = token();
  let seed = 1;
  function interval() {
    seed = (seed * 48_271) % 2_147_483_647;
    return 4000 + (seed % 2000);
  }
  await renderHook(() => [useNow(200), usePolling({ key: "k", fetcher, interval, maxAge: 0 }).data]);
  await steps(60_000, 200);
  expect(starts.length).toSatisfy((count) => count >= 10 && count <= 16);
});

test("a shorter interval from a prop applies at once", async () => {
  const { starts, fetcher } = token();
  const { rerender } = await renderHook((fast) =>
    usePolling({ key: "k", fetcher, interval: () => (fast ? "5s" : "1m") }),
  );
  await pass(30_000);
  await rerender(true);
  await pass(5000);
  expect(starts).toEqual([0, 30, 35]);
});

test("a null key is off and pending, until there is one", async () => {
  const fetcher = vi.fn(({ key }) => key[1]);
  const { results, rerender } = await renderHook((id) => ({
    ...usePolling({
      key: id ? ["user", id] : null,
      fetcher,
      interval: 100,
      initialData: 0,
      keepPreviousData: true,
    }),
  }));
  await results[0].refresh();
  expect([results[0].status, defaultPoller.inspect(), fetcher.mock.calls]).toEqual(["pending", [], []]);
  await rerender(7);
  expect(results.at(-1).data).toBe(7);
  await rerender(undefined);
  expect([results.at(-1).status, results.at(-1).data, vi.getTimerCount()]).toEqual(["pending", undefined, 0]);
});

test("an interval of undefined, and a delay of false, are off", async () => {
  const [callback, fetcher] = [vi.fn(), vi.fn(() => 1)];
  await renderHook(() => [
    useInterval(callback, false),
    useTimeout(callback, false),
    useNow(false),
    usePolling({ key: "k", fetcher, interval: undefined }),
  ]);
  expect([fetcher.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

test("a change of retries applies to the next request", async () => {
  const fetcher = vi.fn(() => 1);
  const { results, rerender } = await renderHook(
    (retries) => usePolling({ key: "k", fetcher, interval: "5s", retries }).status,
    0,
  );
  await rerender(1);
  fetcher.mockRejectedValueOnce("down");
  await steps(7000, 100);
  expect([results.includes("error"), fetcher.mock.calls.length]).toEqual([false, 3]);
});

test.each([1000, 29_500, 40_000])(
  "a shorter interval from a prop applies at once, %d ms into a backoff",
  async (wait) => {
    const fetcher = vi.fn(() => (fetcher.mock.calls.length === 2 ? Promise.reject("down") : 1));
    const { rerender } = await renderHook(
      (ms) => usePolling({ key: "k", fetcher, interval: () => ms }),
      30_000,
    );
    await pass(30_000 + wait);
    await rerender(1000);
    await pass(wait > 2500 ? 0 : 2000);
    expect(fetcher.mock.calls.length).toBeGreaterThanOrEqual(3);
  },
);

test("an interval function's undefined is off", async () => {
  const fetcher = vi.fn(() => (fetcher.mock.calls.length < 3 ? { running: true } : {}));
  await renderHook(() => usePolling({ key: "k", fetcher, interval: ({ data }) => data?.running && 2000 }));
  await pass(60_000);
  expect([fetcher.mock.calls.length, vi.getTimerCount()]).toEqual([3, 0]);
});
