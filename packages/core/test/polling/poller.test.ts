import { getEventListeners } from "node:events";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { IntervalPool } from "../../src/index.ts";
import { hashKey, Poller } from "../../src/polling/index.ts";
import { runInChild } from "../child.ts";
import { START, settle, useFakeTime } from "../fake-time.ts";
import { fakePage } from "./page/fake-page.ts";

useFakeTime();
let poller: Poller;
let requests: Array<{ at: number; signal: AbortSignal }>;
const onError = vi.fn();
beforeEach(() => {
  poller = new Poller({ pool: new IntervalPool(), onError: onError.mockClear() });
  requests = [];
  return () => poller.clear();
});

const starts = () => requests.map(({ at }) => at);
const state = () => poller.getState("k");
const later = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

/** Watches "k" every second. `reply` gets the request's number, from 1. */
function watch({ reply = (n) => n, ...options } = {}, listener = () => {}) {
  const fetcher = ({ signal }) => reply(requests.push({ at: performance.now(), signal }));
  return poller.watch({ key: "k", interval: 1000, fetcher, ...options }, listener);
}

describe("sharing", () => {
  test("50 watchers that join over one period make 4 requests in 20 s", async () => {
    for (let n = 0; n < 50; n++) {
      watch({ interval: 5000 });
      await settle(100);
    }
    expect(starts()).toEqual([0, 5000]);
    await settle(20_000);
    expect([requests.length - 2, vi.getTimerCount()]).toEqual([4, 1]);
  });

  test("the shortest interval and the newest fetcher apply, among those present", async () => {
    watch({ reply: () => "old" });
    const leave = watch({ interval: 100, reply: () => "new" });
    await settle(200);
    expect(state().data).toBe("new");
    leave();
    await settle(1000);
    expect([starts(), state().data]).toEqual([[0, 100, 200, 1200], "old"]);
  });

  test.each([
    [400, [400, 1000, 2000]],
    [600, [600, 2000]],
  ])("a key that is new at %d is fetched at %o", async (at, times) => {
    poller.watch({ key: "other", interval: 1000, fetcher: () => 0 }, () => {});
    await settle(at);
    watch();
    await settle(2000 - at);
    expect([starts(), vi.getTimerCount()]).toEqual([times, 1]);
  });

  test("a later watcher is given the state, and causes a request only if the data is too old for it", async () => {
    watch();
    await settle(500);
    const listener = vi.fn();
    watch({}, listener);
    expect(listener.mock.calls).toEqual([
      [
        {
          status: "success",
          data: 1,
          error: undefined,
          updatedAt: START,
          failureCount: 0,
          isFetching: false,
        },
      ],
    ]);
    watch({ interval: 400 });
    expect(starts()).toEqual([0, 500]);
  });

  test("a key that moves to another interval passes over a tick right after its reply", async () => {
    poller.watch({ key: "other", interval: 350, fetcher: () => 0 }, () => {});
    watch();
    await settle(3100);
    watch({ interval: 350 });
    await settle(500);
    expect(starts().slice(3)).toEqual([3000, 3500]);
  });

  test("a later watcher with a longer interval accepts data that is too old for the others", async () => {
    const pool = new IntervalPool();
    poller = new Poller({ pool });
    watch();
    pool.pause();
    await settle(2000);
    watch({ interval: 5000 });
    expect(starts()).toEqual([0]);
  });

  test("a backend that throws leaves no watcher behind", async () => {
    const set = vi.fn(() => JSON.parse("{"));
    poller = new Poller({ pool: new IntervalPool({ interval: { set, clear() {} } }) });
    expect(() => watch()).toThrow(SyntaxError);
    await poller.refresh("k");
    expect(requests).toEqual([]);
  });

  test("joining while a refresh is about to start adds no request", async () => {
    watch();
    await settle(10);
    poller.refresh("k");
    watch();
    await settle();
    expect(starts()).toEqual([0, 10]);
  });

  test("keys are compared by content", () => {
    expect(hashKey(["a", { x: 1, y: [2], z: undefined }])).toBe(hashKey(["a", { y: [2], x: 1 }]));
    const keys = [
      "a",
      ["a"],
      '["a"]',
      [1],
      ["1"],
      [null],
      [undefined],
      [],
      ["a,b"],
      ["a", "b"],
      [{}],
      [NaN],
      ["NaN"],
      [Infinity],
      [1n],
      ["1n"],
      [new Date(1)],
      [new Date(2)],
      [new Date(1).toJSON()],
      [JSON.parse('{"__proto__":1}')],
    ];
    expect(new Set(keys.map(hashKey)).size).toBe(keys.length);
  });
});

describe("requests", () => {
  test("slow replies neither pile up nor get cancelled", async () => {
    watch({ reply: (n) => later(2500, n) });
    await settle(6000);
    expect([starts(), state().data, requests.some(({ signal }) => signal.aborted)]).toEqual([
      [0, 3000, 6000],
      2,
      false,
    ]);
  });

  test("refreshes merge and abort, and a slow old reply never overwrites a newer one", async () => {
    watch({ reply: (n) => later(n === 1 ? 500 : 10, n) });
    const done = Promise.all([poller.refresh("k"), poller.refresh("k")]).then(() => state().data);
    await settle(900);
    expect([await done, state().data, requests.map(({ signal }) => signal.aborted)]).toEqual([
      2,
      2,
      [true, false],
    ]);
  });

  test("a request times out after a minute, and its late reply is dropped", async () => {
    watch({ interval: () => null, reply: () => later(61_000, "late") });
    await settle(59_999);
    expect(state().isFetching).toBe(true);
    await settle(5000);
    expect([state().error.name, state().data, requests[0].signal.reason]).toEqual([
      "TimeoutError",
      undefined,
      state().error,
    ]);
  });

  test.each([
    [0, { max: 10_000 }, [0, 1, 3, 7, 15, 25, 26]],
    [1, { max: 10_000 }, [0, 1, 3, 8, 15, 22, 23]],
    [0, false, [0, 1, 2, 3, 4, 5, 6]],
  ])("with jitter %d and backoff %o, failures are retried at %o s", async (jitter, backoff, seconds) => {
    vi.spyOn(Math, "random").mockReturnValue(jitter);
    watch({ backoff, reply: (n) => (n > 1 && n < 6 ? Promise.reject("down") : n) });
    await settle(1000);
    expect(state()).toMatchObject({ status: "error", data: 1, error: "down", failureCount: 1 });
    await settle(seconds.at(-1) * 1000 - 1000);
    expect(starts()).toEqual(seconds.map((second) => second * 1000));
    expect([state().error, state().failureCount, onError.mock.calls]).toEqual([undefined, 0, []]);
  });

  test("polling speeds up while a job runs, stops when it is done, and restarts on refresh", async () => {
    const phases = ["queued", "running", "running", "done", "queued", "done"];
    watch({
      reply: (n) => phases[n - 1],
      interval: ({ data }) => (data === "done" ? null : data === "running" ? 100 : 1000),
    });
    await settle(5000);
    expect(vi.getTimerCount()).toBe(0);
    await poller.refresh("k");
    await settle(5000);
    expect(starts()).toEqual([0, 1000, 1100, 1200, 5000, 6000]);
  });

  const cycle = () => {
    const value = {};
    return Object.assign(value, { value });
  };
  test.each([
    [(n) => (n === 1 ? { a: [1, null], b: "" } : { b: "", a: [1, null] }), true],
    [(n) => ({ a: [n] }), false],
    [(n) => (n === 1 ? [] : {}), false],
    [(n) => (n === 1 ? { a: 1 } : { a: 1, b: 2 }), false],
    [() => ({ at: new Date(0) }), false],
    [() => new Map(), false],
    [() => new (class Reply {})(), false],
    [cycle, false],
  ])("reply %# keeps its reference only if it is equal as plain JSON", async (reply, same) => {
    watch({ reply });
    await settle();
    const first = state().data;
    await settle(1000);
    expect([state().data === first, state().updatedAt]).toEqual([same, START + 1000]);
  });

  test("initialData shows until the first reply", async () => {
    watch({ initialData: "seed" });
    expect(state()).toMatchObject({
      status: "success",
      data: "seed",
      updatedAt: undefined,
      isFetching: true,
    });
    await settle();
    expect(state().data).toBe(1);
  });
});

describe("the page", () => {
  test.each([
    ["setHidden", "whenHidden"],
    ["setOffline", "whenOffline"],
  ])("%s pauses, unless %s is poll", async (set, option) => {
    const page = fakePage();
    watch();
    await settle(100);
    page[set](true);
    expect(vi.getTimerCount()).toBe(0);
    page[set](false);
    page[set](true);
    await settle(5000);
    page[set](false);
    page[set](true);
    watch({ [option]: "poll", interval: 2000 });
    await settle(2000);
    expect(starts()).toEqual([0, 5100, 7100]);
    poller.clear();
    expect(getEventListeners(page.document, "visibilitychange")).toEqual([]);
  });

  test("no request goes out from a tab that was hidden after the timer was set, even before the event", async () => {
    const { document } = fakePage();
    watch();
    await settle();
    document.visibilityState = "hidden";
    await settle(3000);
    expect([starts(), vi.getTimerCount()]).toEqual([[0], 0]);
  });
});

describe("leaving", () => {
  test("aborts the request, whose reply restarts nothing", async () => {
    const leave = watch({ reply: () => later(500, "late") });
    const refreshed = poller.refresh("k");
    await settle(10);
    leave();
    await refreshed;
    await settle(5000);
    expect([requests.map(({ signal }) => signal.aborted), vi.getTimerCount()]).toEqual([[true, true], 0]);
    expect(state()).toMatchObject({ status: "pending", isFetching: false });
  });

  test("and rejoining in one turn neither aborts nor repeats", async () => {
    const options = { reply: () => later(500, "data") };
    watch(options)();
    watch(options);
    await settle(1000);
    expect([starts(), state().data]).toEqual([[0, 1000], "data"]);
  });

  test("keeps the state for five minutes, without a timer", async () => {
    const leave = watch();
    await settle();
    const kept = state();
    leave();
    await settle(299_999);
    expect([state() === kept, vi.getTimerCount()]).toEqual([true, 0]);
    await settle(1);
    expect(state().data).toBeUndefined();
  });

  test.each(["leaving", "clear"])("a key that is watched again after %s does not expire", async (how) => {
    const leave = watch();
    await settle();
    leave();
    if (how === "clear") poller.clear();
    else await settle();
    watch();
    await settle(400_000);
    expect(state().data).toBe(requests.length);
  });

  test("a refresh while unwatched makes the next watcher fetch", async () => {
    const leave = watch();
    await settle();
    leave();
    await settle(10);
    await poller.refresh("k");
    watch();
    expect(starts()).toEqual([0, 10]);
  });

  test("lets a real process exit", async () => {
    vi.useRealTimers();
    const output = await runInChild(`
      import { defaultPoller } from "@tickpool/core/polling";
      let n = 0;
      for await (const { data } of defaultPoller.iterate({ key: "k", interval: 5, fetcher: () => ++n })) if (data === 3) break;
      console.log(defaultPoller.getState("k").data);`);
    expect(output).toBe("3");
  });
});

describe("loops and errors", () => {
  test("a loop gets the newest settled state, and ends on clear or abort", async () => {
    const controller = new AbortController();
    const options = { key: "k", interval: 1000, fetcher: () => performance.now() };
    const [loop, abortable] = [
      poller.iterate(options),
      poller.iterate({ ...options, signal: controller.signal }),
    ];
    expect((await loop.next()).value.data).toBe(0);
    await abortable.next();
    await settle(3000);
    expect((await loop.next()).value.data).toBe(3000);
    controller.abort("why");
    await expect(abortable.next()).rejects.toBe("why");
    const pending = loop.next();
    poller.clear();
    expect([(await pending).done, state().status, vi.getTimerCount()]).toEqual([true, "pending", 0]);
  });

  test("a listener or interval function that throws disturbs nobody", async () => {
    watch({ interval: ({ data }) => (data ? "soon" : 1000) }, () => JSON.parse("{"));
    const healthy = vi.fn();
    watch({}, healthy);
    await settle(1000);
    expect(healthy.mock.lastCall[0].data).toBe(2);
    expect(onError).toHaveBeenCalledWith(expect.any(SyntaxError), { key: "k" });
    expect(onError).toHaveBeenCalledWith(expect.any(TypeError), { key: "k" });
  });

  test.each([
    [{ key: 5 }, "key must be a string or an array of JSON values, got 5"],
    [{ key: [new Map()] }, "key must be"],
    [{ key: [() => {}] }, "key must be"],
    [{ retryAfter: 5 }, "retryAfter must be a function"],
    [{ fetcher: undefined }, "fetcher must be a function"],
    [{ interval: "soon" }, "interval must be milliseconds"],
    [{ interval: () => "soon" }, "interval must be milliseconds"],
    [{ timeout: -1 }, "timeout must be"],
    [{ backoff: true }, "backoff must be false or"],
    [{ backoff: { max: "soon" } }, "max must be"],
    [{ whenHidden: true }, 'whenHidden must be "pause" or "poll"'],
    [{ intervall: 5 }, 'got "intervall"'],
  ])("%o is refused at the call", (options, message) => {
    expect(() => watch(options)).toThrow(message);
    expect([requests, vi.getTimerCount()]).toEqual([[], 0]);
  });
});

test("a sharing decides who fetches, and carries states and refreshes", async () => {
  const share = { want: vi.fn(), publish: vi.fn(), refresh: vi.fn(async () => {}), leave: vi.fn() };
  const join = vi.fn(() => share);
  poller = new Poller({ pool: new IntervalPool(), share: { join } });
  watch();
  const [, poll] = join.mock.lastCall;
  poll.accept({ ...state(), status: "success", data: "theirs", updatedAt: Date.now() });
  await poller.refresh("k");
  await settle(2000);
  expect([requests, state().data, share.refresh.mock.calls.length]).toEqual([[], "theirs", 1]);
  share.want.mockReturnValue(500);
  poll.reconsider();
  await settle(500);
  poller.clear();
  expect([starts(), share.publish.mock.lastCall[0].data, share.leave.mock.calls.length]).toEqual([
    [2000, 2500],
    2,
    1,
  ]);
});
