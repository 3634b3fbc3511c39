import * as peer from "@tanstack/react-query";
import { alignedInterval } from "@tickpool/core";
import { expect, test, vi } from "vitest";
import { longestGap, throttleTimers } from "../../core/test/host/throttle.ts";
import { useUnknownFakes } from "../../core/test/host/unknown-fakes.ts";
import { beside, pass, pool } from "./rig.ts";

const MINUTE = 60_000;

test("a refocus puts a token's refresh off by one interval, and no more", async () => {
  const result = await beside(peer, async ({ watch }) => {
    const { starts } = watch({ refetchInterval: 50 * MINUTE });
    await pass(26 * MINUTE);
    for (const focused of [false, true]) peer.focusManager.setFocused(focused);
    await pass(60 * MINUTE);
    return starts;
  });
  expect(result).toEqual({
    plain: [0, 26 * MINUTE, 76 * MINUTE + 10],
    pooled: [0, 26 * MINUTE, 76 * MINUTE],
  });
});

test.each([
  [35_000, 295_000],
  [160_000, 305_000],
])("a wait of 300 s that begins %d ms into another's lasts %d ms", async (offset, wait) => {
  const result = await beside(peer, async ({ watch }) => {
    watch({ refetchInterval: 300_000 });
    await pass(offset);
    const { starts } = watch({
      refetchInterval: ({ state }) => state.data?.wait,
      reply: () => ({ wait: 300_000 }),
    });
    await pass(400_000);
    return starts[1] - starts[0] - 10;
  });
  expect(result).toEqual({ plain: 300_000, pooled: wait });
});

test.each([
  ["the default backend", {}],
  ["an aligned one", { interval: alignedInterval() }],
])(
  "on %s, polls of a minute meet within seven periods, and then hold no timer of their own",
  async (_, options) => {
    const { pooled } = await beside(
      peer,
      async ({ watch }) => {
        const rows = [];
        while (rows.length < 12) {
          rows.push(watch({ refetchInterval: MINUTE, gcTime: Infinity }));
          await pass(5000);
        }
        await pass(8 * MINUTE + 2500);
        const moves = rows.flatMap(({ starts }) =>
          starts.slice(1).map((at, n) => at - starts[n] - 10 - MINUTE),
        );
        const moments = new Set(rows.map(({ starts }) => starts.at(-1))).size;
        return [moments, vi.getTimerCount(), Math.max(...moves.map(Math.abs))];
      },
      options,
    );
    expect(pooled).toEqual([1, 1, 5000]);
  },
);

test("pausing the pool pauses a poll that is not on the tick yet, and resuming sends it", async () => {
  const used = pool(peer);
  const polls = [vi.fn(), vi.fn()];
  const ids = [peer.timeoutManager.setInterval(polls[0], MINUTE)];
  await pass(20_000);
  ids.push(peer.timeoutManager.setInterval(polls[1], MINUTE));
  used.pause();
  await pass(10 * MINUTE);
  const whilePaused = [...polls.map(({ mock }) => mock.calls.length), vi.getTimerCount()];
  used.resume();
  await pass(5);
  expect([whilePaused, polls[1].mock.calls.length]).toEqual([[0, 0, 0], 1]);
  used.clear();
  expect(vi.getTimerCount()).toBe(0);
  for (const id of ids) peer.timeoutManager.clearInterval(id);
});

test("while the page is hidden, polls go on together without the pool's ticks", async () => {
  const { pooled } = await beside(
    peer,
    async ({ watch }) => {
      const rows = [10, 300].map((latency) =>
        watch({ latency, refetchInterval: 5000, refetchIntervalInBackground: true }),
      );
      await pass(1000);
      vi.spyOn(document, "visibilityState", "get").mockReturnValue("hidden");
      document.dispatchEvent(new Event("visibilitychange"));
      await pass(20_000);
      vi.restoreAllMocks();
      return rows.map(({ starts }) => starts);
    },
    { interval: { set() {}, clear() {} } },
  );
  expect(pooled).toEqual(Array(2).fill([0, 5000, 10_000, 15_000, 20_000]));
});

test.each([
  ["are replaced", () => vi.useRealTimers().useFakeTimers()],
  ["are cleared", () => vi.clearAllTimers()],
])("a retry and a notification end when their fake timers %s", async (_, nextTest) => {
  pool(peer);
  const [mutationFn, notify, timeout] = [vi.fn(() => Promise.reject(new Error("down"))), vi.fn(), vi.fn()];
  new peer.MutationObserver(new peer.QueryClient(), { mutationFn, retry: 3 }).mutate().catch(() => {});
  await pass(100);
  const old = peer.timeoutManager.setTimeout(() => {}, 10);
  peer.notifyManager.schedule(notify);
  nextTest();
  peer.timeoutManager.clearTimeout(old);
  peer.timeoutManager.setTimeout(timeout, 1000);
  peer.notifyManager.schedule(() => {});
  await pass(MINUTE);
  expect([mutationFn, notify, timeout].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1]);
});

test("a poll that a test leaves running ends with its fake timers", async () => {
  pool(peer);
  const [leaked, next] = [vi.fn(), vi.fn()];
  peer.timeoutManager.setInterval(leaked, 1000);
  await pass(700);
  vi.useRealTimers().useFakeTimers();
  const id = peer.timeoutManager.setInterval(next, 1000);
  await pass(3000);
  peer.timeoutManager.clearInterval(id);
  expect([leaked.mock.calls.length, next.mock.calls.length]).toEqual([0, 3]);
});

test("a retry's wait ends with a setTimeout that is stubbed to call back at once", () => {
  pool(peer);
  const callback = vi.fn();
  vi.spyOn(globalThis, "setTimeout").mockImplementation((call) => void call());
  for (const wait of [1000, 2000]) peer.timeoutManager.setTimeout(callback, wait);
  vi.restoreAllMocks();
  expect(callback).toHaveBeenCalledTimes(2);
});

test("in a throttled page, background polls keep their rate", async () => {
  vi.spyOn(document, "visibilityState", "get").mockReturnValue("hidden");
  pool(peer);
  const reply = throttleTimers();
  const client = new peer.QueryClient();
  const queries = [];
  for (const refetchInterval of [1000, 5000, 5000, 13_000]) {
    await Promise.all([reply(330), pass(330)]);
    const starts = [];
    const leave = new peer.QueryObserver(client, {
      queryKey: [queries.length],
      queryFn: () => reply(40).then(() => starts.push(performance.now())),
      refetchInterval,
      refetchIntervalInBackground: true,
    }).subscribe(() => {});
    queries.push({ refetchInterval, starts, leave });
  }
  await pass(1_200_000);
  vi.unstubAllGlobals();
  for (const { refetchInterval, starts, leave } of queries) {
    leave();
    expect(longestGap(starts)).toBeLessThanOrEqual(1.5 * refetchInterval + 1000);
  }
  client.clear();
});

test.each([
  ["5 s", [5000], {}, 31_000, [7]],
  ["a minute", [MINUTE], {}, 5.5 * MINUTE, [6]],
  ["several lengths", [50, 3000, 25_000, MINUTE], {}, 122_020, [2441, 41, 5, 3]],
  ["5 s, on a spread pool", [5000], { spread: 10 }, 31_000, [7]],
])(
  "under fakes that leave performance alone, polls of %s keep their rate",
  async (_, intervals, options, time, counts) => {
    useUnknownFakes();
    const client = new peer.QueryClient();
    pool(peer, options, client);
    const queries = intervals.map((refetchInterval) => {
      const queryFn = vi.fn(() => 1);
      const observer = new peer.QueryObserver(client, {
        queryKey: [refetchInterval],
        queryFn,
        refetchInterval,
      });
      return { queryFn, leave: observer.subscribe(() => {}) };
    });
    await pass(time);
    for (const { leave } of queries) leave();
    client.clear();
    expect(queries.map(({ queryFn }) => queryFn.mock.calls.length)).toEqual(counts);
  },
);
