import * as newest from "@tanstack/react-query";
import { IntervalPool } from "@tickpool/core";
import * as oldest from "oldest-react-query";
import { describe, expect, test, vi } from "vitest";
import { poolQueryTimers } from "../src/index.ts";
import { beside, pass, pool, unpool } from "./rig.ts";

const DAY = 86_400_000;
const gaps = (times) => times.slice(1).map((time, n) => time - times[n]);

describe.each([
  ["the newest TanStack Query", newest],
  ["TanStack Query 5.87.0", oldest],
])("%s", (_, peer) => {
  const requestsIn = (time, options) =>
    beside(peer, async ({ watch }) => {
      const { starts } = watch(options);
      await pass(time);
      return starts.length;
    });

  test("staggered queries meet on one tick, with two timers between them", async () => {
    const { plain, pooled } = await beside(peer, async ({ watch }) => {
      const rows = [];
      while (rows.length < 50) {
        rows.push(watch({ refetchInterval: 5000, staleTime: 5000 }));
        await pass(100);
      }
      await pass(16_055);
      return { moments: new Set(rows.map(({ starts }) => starts.at(-1))).size, timers: vi.getTimerCount() };
    });
    expect(plain).toEqual({ moments: 50, timers: 150 });
    expect(pooled).toEqual({ moments: 1, timers: 2 });
  });

  test("replies that take nearly an interval are followed by a rest", async () => {
    expect(await requestsIn(300_000, { refetchInterval: 5000, latency: 4900 })).toEqual({
      plain: 31,
      pooled: 31,
    });
  });

  test("fast replies are polled at the full rate", async () => {
    expect(await requestsIn(300_000, { refetchInterval: 5000 })).toEqual({ plain: 60, pooled: 61 });
  });

  test("an update puts the poll off to the first tick that is half an interval away", async () => {
    const result = await beside(peer, async ({ watch, client }) => {
      const { starts } = watch({ refetchInterval: 5000 });
      for (const wait of [2400, 5200, 10_000]) {
        await pass(wait);
        client.setQueryData([0], wait);
      }
      return starts;
    });
    expect(result).toEqual({ plain: [0, 7400, 12_600], pooled: [0, 5000, 15_000] });
  });

  test("on a spread pool each query keeps its slot", async () => {
    const { pooled } = await beside(
      peer,
      async ({ watch }) => {
        const rows = Array.from({ length: 7 }, () => watch({ refetchInterval: 1000 }));
        await pass(10_000);
        const polls = rows.map(({ starts }) => starts.slice(1));
        return [new Set(polls.flatMap(gaps)), new Set(polls.map(([first]) => first % 1000)).size];
      },
      { spread: 4 },
    );
    expect(pooled).toEqual([new Set([1000]), 4]);
  });

  test("a gcTime of 30 days lasts 30 days", async () => {
    const result = await beside(peer, async ({ watch, client }) => {
      const { leave } = watch({ gcTime: 30 * DAY });
      await pass(100);
      leave();
      await pass(30 * DAY - 1);
      const before = client.getQueryData([0]);
      await pass(1);
      return [before, client.getQueryData([0])];
    });
    expect(result).toEqual({ plain: [undefined, undefined], pooled: [1, undefined] });
  });

  test("a staleTime of 30 days ends after 30 days", async () => {
    const result = await beside(peer, async ({ watch }) => {
      const { observer } = watch({ staleTime: 30 * DAY });
      await pass(30 * DAY);
      const before = observer.getCurrentResult().isStale;
      await pass(100);
      return [before, observer.getCurrentResult().isStale];
    });
    expect(result).toEqual({ plain: [false, false], pooled: [false, true] });
  });

  test("an interval function stops the polls", async () => {
    const refetchInterval = ({ state }) => (state.data >= 3 ? false : 1000);
    expect(await requestsIn(60_000, { refetchInterval })).toEqual({ plain: 3, pooled: 3 });
  });

  test("a query polls only while it is enabled", async () => {
    const result = await beside(peer, async ({ watch }) => {
      const { starts, observer } = watch({ refetchInterval: 1000, enabled: false });
      const counts = [];
      for (const enabled of [false, true, false]) {
        observer.setOptions({ ...observer.options, enabled });
        await pass(3500);
        counts.push(starts.length);
      }
      return counts;
    });
    expect(result).toEqual({ plain: [0, 4, 4], pooled: [0, 4, 4] });
  });

  test.each([
    ["hidden", (on) => peer.focusManager.setFocused(on), {}, 1],
    [
      "hidden, with refetchIntervalInBackground",
      (on) => peer.focusManager.setFocused(on),
      { refetchIntervalInBackground: true },
      6,
    ],
    ["offline", (on) => peer.onlineManager.setOnline(on), {}, 1],
  ])("while %s it does as the plain peer", async (_, set, options, expected) => {
    const { plain, pooled } = await beside(peer, async ({ watch }) => {
      const { starts } = watch({ refetchInterval: 1000, ...options });
      await pass(100);
      set(false);
      await pass(5100);
      const away = starts.length;
      set(true);
      await pass(3100);
      return [away, starts.length];
    });
    expect(pooled).toEqual(plain);
    expect(pooled[0]).toBe(expected);
  });

  test("retries keep their waits", async () => {
    const result = await beside(peer, async ({ watch }) => {
      const { starts, observer } = watch({ retry: 3, reply: () => Promise.reject(new Error("down")) });
      await pass(20_000);
      return [gaps(starts), observer.getCurrentResult().status];
    });
    const expected = [[1010, 2010, 4010], "error"];
    expect(result).toEqual({ plain: expected, pooled: expected });
  });

  test("queries that fail a moment apart retry together, and none early", async () => {
    const { pooled } = await beside(peer, async ({ watch }) => {
      const rows = [10, 20, 30].map((latency) =>
        watch({ latency, retry: 1, reply: () => Promise.reject(1) }),
      );
      await pass(5000);
      return rows.map(({ starts }) => starts[1]);
    });
    expect(pooled).toEqual([1030, 1030, 1030]);
  });

  test("an infinite query polls each of its pages", async () => {
    const result = await beside(peer, async ({ watch }) => {
      const { observer } = watch({
        Observer: peer.InfiniteQueryObserver,
        initialPageParam: 0,
        getNextPageParam: (page) => page,
        refetchInterval: 1000,
      });
      await pass(50);
      void observer.fetchNextPage();
      await pass(2400);
      return observer.getCurrentResult().data.pages;
    });
    expect(result).toEqual({ plain: [5, 6], pooled: [5, 6] });
  });

  test.each([
    ["before the call", unpool],
    ["before a second call", pool],
  ])("a query that began %s stops when it unmounts", async (_, begin) => {
    begin(peer);
    const queryFn = vi.fn(() => 1);
    const options = { queryKey: [], queryFn, refetchInterval: 1000, staleTime: 5000, gcTime: Infinity };
    const leave = new peer.QueryObserver(new peer.QueryClient(), options).subscribe(() => {});
    await pass(100);
    pool(peer);
    leave();
    await pass(100);
    expect([queryFn.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
  });

  test("a query that began before the call moves to the pool, and leaves nothing there", async () => {
    unpool(peer);
    const options = { queryKey: [], queryFn: () => 1, refetchInterval: 1000, gcTime: Infinity };
    const leave = new peer.QueryObserver(new peer.QueryClient(), options).subscribe(() => {});
    await pass(100);
    const used = pool(peer);
    await pass(1000);
    expect([used.getStats(), vi.getTimerCount()]).toEqual([[{ delay: 1000, subscriptionCount: 1 }], 1]);
    leave();
    await pass();
    expect(used.getStats()).toEqual([]);
  });

  test("a query that is mounted just after the pool was cleared is polled", async () => {
    const used = pool(peer);
    const poll = vi.fn();
    peer.timeoutManager.clearInterval(peer.timeoutManager.setInterval(() => {}, 1000));
    used.clear();
    const id = peer.timeoutManager.setInterval(poll, 1000);
    await pass(2000);
    peer.timeoutManager.clearInterval(id);
    expect(poll).toHaveBeenCalledTimes(2);
  });

  test("notifications that throw lose none of the others, and each error is thrown", () => {
    pool(peer);
    const ran = [];
    for (const name of ["a", "throws 1", "b", "throws 2", "c"]) {
      peer.notifyManager.schedule(() => {
        if (name.startsWith("throws")) throw new Error(name);
        ran.push(name);
      });
    }
    expect(() => vi.advanceTimersByTime(0)).toThrow("throws 1");
    expect(ran).toEqual(["a", "b", "c"]);
    expect(() => vi.advanceTimersByTime(1)).toThrow("throws 2");
  });

  test("notifications go on after a test's fake timers were dropped with one waiting", () => {
    pool(peer);
    const notify = vi.fn();
    peer.notifyManager.schedule(() => {});
    vi.useRealTimers();
    vi.useFakeTimers();
    peer.notifyManager.schedule(notify);
    vi.advanceTimersByTime(0);
    expect(notify).toHaveBeenCalledOnce();
  });
});

const { timeoutManager, notifyManager } = newest;
test.each([
  [undefined, /options must be \{ timeoutManager, notifyManager \}, got undefined/],
  [
    { notifyManager },
    /timeoutManager must be the export .*"@tanstack\/react-query".*5\.87 or later, got undefined/,
  ],
  [{ timeoutManager }, /notifyManager must be the export/],
  [{ timeoutManager: notifyManager, notifyManager: timeoutManager }, /timeoutManager must be/],
  [{ timeoutManager, notifyManager, pool: IntervalPool }, /pool must be an IntervalPool/],
  [
    { timeoutManager, notifyManager, queryClient: newest.QueryClient },
    /queryClient must be a QueryClient, got a function/,
  ],
  [{ timeoutManager, notifyManager, queryClient: null }, /queryClient must be a QueryClient, got null/],
  [
    { timeoutManager, notifyManager, client: {} },
    /option must be one of timeoutManager, notifyManager, pool/,
  ],
])("bad options %# are refused with what to pass, and change nothing", (options, message) => {
  const spies = [vi.spyOn(timeoutManager, "setTimeoutProvider"), vi.spyOn(notifyManager, "setScheduler")];
  expect(() => poolQueryTimers(options)).toThrow(message);
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
});
