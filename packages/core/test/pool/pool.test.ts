import { AsyncLocalStorage } from "node:async_hooks";
import { getEventListeners } from "node:events";
import { describe, expect, test, vi } from "vitest";
import { alignedInterval, coalescedInterval, IntervalPool } from "../../src/index.ts";
import { advance, DAY, recorder, START, settle, stallNextTimer, useFakeTime } from "../fake-time.ts";

useFakeTime();

function subscribed(pool, delay, options?) {
  const callback = recorder();
  pool.run(delay, callback, options);
  return callback.times;
}

describe("dispatch", () => {
  test("a later subscriber joins the running phase, on the same timer", () => {
    const pool = new IntervalPool();
    const first = subscribed(pool, 1000);
    advance(700);
    const second = subscribed(pool, 1000);
    advance(1300);
    expect([first, second, vi.getTimerCount()]).toEqual([[1000, 2000], [1000, 2000], 1]);
  });

  test("callbacks run in order, with no arguments and no this, once per subscription", () => {
    const pool = new IntervalPool();
    const calls = [];
    function twice(...args) {
      calls.push([this, args]);
    }
    pool.run(10, twice);
    pool.run(10, () => calls.push("between"));
    pool.run(10, twice, { times: 5 });
    advance(10);
    expect(calls).toEqual([[undefined, []], "between", [undefined, []]]);
  });

  test("order and unsubscribing survive most of a crowd leaving inside a tick", () => {
    const pool = new IntervalPool();
    const seen = [];
    pool.once(10, () => {
      for (const [n, stop] of stops.entries()) if (n % 25) stop();
    });
    const stops = Array.from({ length: 100 }, (_, n) => pool.run(10, () => seen.push(n)));
    advance(10);
    stops[50]();
    advance(10);
    expect(seen).toEqual([0, 25, 50, 75, 0, 25, 75]);
  });

  test("a once that subscribes again from its callback waits for the next tick", () => {
    const pool = new IntervalPool();
    pool.run(10, () => {});
    const note = recorder();
    const again = () => {
      note();
      pool.once(10, again);
    };
    pool.once(10, again);
    advance(30);
    expect(note.times).toEqual([10, 20, 30]);
  });

  test("clearing inside a tick stops the rest, and old unsubscribes leave a reused pool alone", () => {
    const pool = new IntervalPool();
    const stop = pool.run(10, () => pool.clear());
    const cut = subscribed(pool, 10);
    advance(10);
    expect(vi.getTimerCount()).toBe(0);
    const fresh = subscribed(pool, 10);
    stop();
    stop();
    advance(10);
    expect([cut, fresh]).toEqual([[], [20]]);
  });

  test("disposing clears", () => {
    const pool = new IntervalPool();
    subscribed(pool, 10);
    pool[Symbol.dispose]();
    expect([pool.getActiveIntervalCount(), vi.getTimerCount()]).toEqual([0, 0]);
  });

  test("throws and rejections go to onError and disturb nobody, nor does an onError or observer that throws", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    const fail = (error) => () => {
      throw error;
    };
    const onError = vi.fn(fail("from onError"));
    const pool = new IntervalPool({ onError });
    pool.run(10, fail("sync"));
    pool.run(10, () => Promise.reject("async"));
    pool.run(10, () => Promise.reject("skip"), { overlap: "skip" });
    const healthy = subscribed(pool, 10);
    pool.observe(fail("from observer"));
    await settle(10);
    expect(onError.mock.calls).toEqual(["sync", "async", "skip"].map((error) => [error, { delay: 10 }]));
    expect(new Set(logged.mock.calls.flat())).toEqual(new Set(["from onError", "from observer"]));
    await settle(10);
    expect([healthy, pool.inspect()[0].errors]).toEqual([[10, 20], 6]);
  });

  test("errors are logged by default", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    new IntervalPool().once(10, () => Promise.reject("lost"));
    await settle(10);
    expect(logged).toHaveBeenCalledExactlyOnceWith("lost");
  });

  test("callbacks run in the async context that the pool was made in", async () => {
    const storage = new AsyncLocalStorage();
    const pool = storage.run("pool", () => new IntervalPool());
    const seen = [];
    const look = () => seen.push(storage.getStore());
    storage.run("ann", () => pool.run(10, look, { immediate: true }));
    storage.run("bob", () => pool.run(10, AsyncLocalStorage.bind(look)));
    await storage.run("test", () => settle(10));
    expect(seen).toEqual(["pool", "pool", "bob"]);
  });
});

describe("options", () => {
  test("immediate calls in a microtask, counts towards times, and can unsubscribe itself", async () => {
    const pool = new IntervalPool();
    const twice = subscribed(pool, 10, { immediate: true, times: 2 });
    const selfish = vi.fn(() => stop());
    const stop = pool.run(10, selfish, { immediate: true });
    const gone = vi.fn();
    pool.run(10, gone, { immediate: true })();
    expect(twice).toEqual([]);
    await settle(50);
    expect([twice, selfish.mock.calls.length, gone.mock.calls.length, vi.getTimerCount()]).toEqual([
      [0, 10],
      1,
      0,
      0,
    ]);
  });

  test("an aborted signal or times of 0 subscribes nothing", () => {
    const pool = new IntervalPool();
    subscribed(pool, 10, { signal: AbortSignal.abort() });
    subscribed(pool, 10, { times: 0 });
    expect(pool.getStats()).toEqual([]);
  });

  test.each(["abort", "unsubscribe", "times", "clear"])(
    "a signal has one listener, and none after %s",
    (how) => {
      const pool = new IntervalPool();
      const controller = new AbortController();
      const stops = Array.from({ length: 20 }, () => pool.once(10, () => {}, { signal: controller.signal }));
      expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
      if (how === "abort") controller.abort();
      if (how === "unsubscribe") for (const stop of stops) stop();
      if (how === "times") advance(10);
      if (how === "clear") pool.clear();
      expect([getEventListeners(controller.signal, "abort"), vi.getTimerCount()]).toEqual([[], 0]);
    },
  );

  test("overlap skip misses ticks while the promise is pending, and they don't count towards times", async () => {
    const note = recorder();
    const slow = () => new Promise((resolve) => setTimeout(resolve, 25, note()));
    new IntervalPool().run(10, slow, { overlap: "skip", times: 3 });
    await settle(200);
    expect(note.times).toEqual([10, 40, 70]);
  });

  test("fullDelay passes over only the ticks that come too soon", () => {
    const pool = new IntervalPool();
    const founder = subscribed(pool, 100, { fullDelay: true, times: 1 });
    subscribed(pool, 100);
    advance(1);
    const joiner = subscribed(pool, 100, { fullDelay: true, times: 1 });
    advance(99);
    const onTheTick = subscribed(pool, 100, { fullDelay: true, times: 1 });
    advance(300);
    expect([founder, joiner, onTheTick]).toEqual([[100], [200], [200]]);
  });

  test("fullDelay passes over a late tick and the one right behind it", () => {
    const pool = new IntervalPool();
    stallNextTimer(90);
    subscribed(pool, 100);
    advance(180);
    const joiner = subscribed(pool, 100, { fullDelay: true });
    advance(120);
    expect(joiner).toEqual([300]);
  });
});

describe("joining", () => {
  test("an own phase ticks as setInterval does, pauses, and counts in its delay's stats", () => {
    const pool = new IntervalPool({ spread: 4 });
    const shared = subscribed(pool, 100);
    advance(30);
    const own = subscribed(pool, 100, { phase: "own" });
    const second = subscribed(pool, 100);
    advance(120);
    pool.pause();
    advance(1000);
    pool.resume();
    advance(80);
    expect([shared, own, second]).toEqual([
      [100, 1200],
      [130, 1230],
      [75, 1175],
    ]);
    expect([pool.getStats(), pool.getActiveIntervalCount()]).toEqual([
      [{ delay: 100, subscriptionCount: 3 }],
      1,
    ]);
    pool.clear();
    expect(vi.getTimerCount()).toBe(0);
  });

  test("once and iterate take an own phase too", async () => {
    const pool = new IntervalPool();
    subscribed(pool, 100);
    advance(30);
    const note = recorder();
    pool.once(100, note, { phase: "own" });
    pool.iterate(100, { phase: "own", times: 1 }).next().then(note);
    await settle(300);
    expect(note.times).toEqual([130, 130]);
  });

  test("daily jobs with fullDelay that start a moment apart wait one day, and move nobody", () => {
    const pool = new IntervalPool();
    const first = subscribed(pool, DAY, { fullDelay: true });
    advance(3);
    const second = subscribed(pool, DAY, { fullDelay: true });
    advance(2 * DAY);
    expect([first, second, vi.getTimerCount()]).toEqual([[DAY, 2 * DAY], [DAY + 3, 2 * DAY], 1]);
  });

  test("so do those that join in the same synchronous run, however long that takes", async () => {
    // Timers that the pool cannot tell from real ones.
    const { setTimeout, clearTimeout } = globalThis;
    vi.stubGlobal("setTimeout", (...args) => setTimeout(...args));
    vi.stubGlobal("clearTimeout", (id) => clearTimeout(id));
    const pool = new IntervalPool();
    subscribed(pool, 100);
    advance(20);
    const sameRun = subscribed(pool, 100, { fullDelay: true, times: 1 });
    await settle();
    const laterRun = subscribed(pool, 100, { fullDelay: true, times: 1 });
    advance(200);
    expect([sameRun, laterRun]).toEqual([[120], [200]]);
  });

  describe.each([
    ["steady", () => undefined],
    ["aligned", alignedInterval],
    ["coalesced", () => coalescedInterval({ leeway: 5 })],
  ])("on the %s backend", (_, createBackend) => {
    test.each([
      [
        "new fakes are installed",
        (host) => host.mockRestore() ?? (vi.useRealTimers() && vi.useFakeTimers({ now: START })),
      ],
      ["the fakes are reset", () => vi.clearAllTimers()],
      [
        "its timer was lost long ago",
        (host) => clearTimeout(host.mock.results.at(-1).value) ?? advance(5000),
      ],
    ])("a leaked subscription does not stop the next once %s", (_, breakTimer) => {
      const host = vi.spyOn(globalThis, "setTimeout");
      const pool = new IntervalPool({ interval: createBackend() });
      subscribed(pool, 1000);
      advance(2000);
      breakTimer(host);
      const calls = subscribed(pool, 1000);
      advance(0);
      calls.length = 0;
      advance(3000);
      expect([calls.length, vi.getTimerCount()]).toEqual([3, 1]);
    });
  });
});

describe("pause", () => {
  test("holds no timers and keeps each bucket's remaining time", () => {
    const pool = new IntervalPool();
    const old = subscribed(pool, 100);
    advance(130);
    pool.pause();
    pool.pause();
    const added = subscribed(pool, 40);
    expect([pool.paused, vi.getTimerCount(), pool.inspect()[0].nextTickAt]).toEqual([true, 0, null]);
    advance(870);
    pool.resume();
    pool.resume();
    advance(170);
    expect([pool.paused, old, added]).toEqual([false, [100, 1070, 1170], [1040, 1080, 1120, 1160]]);
  });

  test("inside a tick, completes that tick", () => {
    const pool = new IntervalPool();
    pool.once(10, () => pool.pause());
    const after = subscribed(pool, 10);
    advance(55);
    pool.resume();
    advance(10);
    expect(after).toEqual([10, 65]);
  });
});

describe("spread", () => {
  const crowd = (pool, size, delay = 100) => Array.from({ length: size }, () => subscribed(pool, delay));

  test("deals subscribers evenly over the period, on one timer", () => {
    const calls = crowd(new IntervalPool({ spread: 4 }), 8);
    advance(200);
    expect(calls).toEqual([100, 75, 50, 25, 100, 75, 50, 25].map((first) => [first, first + 100]));
    expect(vi.getTimerCount()).toBe(1);
  });

  test("a newcomer fills the slot that a leaver emptied", () => {
    const pool = new IntervalPool({ spread: 4 });
    crowd(pool, 2);
    const leave = pool.run(100, () => {});
    crowd(pool, 1);
    leave();
    const [newcomer] = crowd(pool, 1);
    advance(100);
    expect(newcomer).toEqual([50]);
  });

  test("a stall starves no slot and repeats none", () => {
    stallNextTimer(235);
    const calls = crowd(new IntervalPool({ spread: 4 }), 4);
    advance(350);
    expect(calls).toEqual([300, 275, 350, 325].map((next) => [260, next]));
  });

  test("never asks the backend for less than a millisecond", () => {
    const set = vi.fn();
    subscribed(new IntervalPool({ spread: 50, interval: { set, clear() {} } }), 10);
    expect(set.mock.lastCall[1]).toBe(1);
  });

  test("more slots than milliseconds still gives each one call per period", () => {
    const calls = crowd(new IntervalPool({ spread: 50 }), 50, 10);
    advance(100);
    expect(new Set(calls.map((times) => times.length))).toEqual(new Set([10]));
  });
});

describe("looking in", () => {
  test("inspect shows a stall", () => {
    const pool = new IntervalPool();
    stallNextTimer(250);
    pool.run(100, () => advance(7));
    advance(350);
    expect(pool.inspect()).toStrictEqual([
      {
        delay: 100,
        subscriptionCount: 1,
        nextTickAt: START + 400,
        ticks: 1,
        missedTicks: 2,
        errors: 0,
        lastLateness: 250,
        lastDuration: 7,
      },
    ]);
  });

  test("missed ticks add up", () => {
    const pool = new IntervalPool();
    stallNextTimer(250);
    subscribed(pool, 100);
    advance(500);
    expect(pool.inspect()).toMatchObject([{ ticks: 3, missedTicks: 2, lastLateness: 0 }]);
  });

  test("observe tells of each change once it has happened", () => {
    const pool = new IntervalPool({ onError() {} });
    const events = [];
    const stop = pool.observe((event) => events.push({ ...event, count: pool.getSubscriptionCount(10) }));
    const leave = pool.run(10, () => JSON.parse("{"));
    advance(10);
    leave();
    pool.pause();
    pool.resume();
    pool.clear();
    stop();
    pool.pause();
    expect(events).toStrictEqual([
      ...["subscribe", "error", "tick"].map((type) => ({ type, delay: 10, count: 1 })),
      { type: "unsubscribe", delay: 10, count: 0 },
      ...["pause", "resume", "clear"].map((type) => ({ type, count: 0 })),
    ]);
  });
});
