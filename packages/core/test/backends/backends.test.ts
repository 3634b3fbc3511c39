import longTimeout from "long-timeout";
import { describe, expect, test, vi } from "vitest";
import { alignedInterval, coalescedInterval, IntervalPool, steadyInterval } from "../../src/index.ts";
import {
  advance,
  DAY,
  distortHost,
  recorder,
  START,
  stallNextTimer,
  useFakeTime,
  useNumericIds,
} from "../fake-time.ts";

useFakeTime();

function ticks(delay, options?, runOptions?) {
  const pool = new IntervalPool(options);
  const note = recorder();
  const stop = pool.run(delay, note, runOptions);
  return { pool, stop, times: note.times };
}

describe("steadyInterval", () => {
  test("30 days are 30 days", () => {
    const { times } = ticks({ days: 30 });
    advance(90 * DAY);
    expect(times).toEqual([30 * DAY, 60 * DAY, 90 * DAY]);
  });

  test("a late hop does not make a long tick late", () => {
    const real = setTimeout;
    vi.stubGlobal("setTimeout", (callback, wait) => {
      // The fake host cannot wait beyond its maximum either, so the delay goes in a second timer.
      return real(wait === 2 ** 31 - 1 ? () => real(callback, 5000) : callback, wait);
    });
    const { times } = ticks({ days: 30 });
    advance(30 * DAY);
    expect(times).toEqual([30 * DAY]);
  });

  test.each([0, -1, 3])(
    "1000 / 60 gives 600 ticks in 10 s, none early, on a host that is %d ms off",
    (offset) => {
      distortHost(() => offset);
      const { times } = ticks(1000 / 60);
      advance(10_000 + Math.abs(offset));
      expect(times).toHaveLength(600);
      expect(times.filter((time, n) => time < ((n + 1) * 1000) / 60)).toEqual([]);
    },
  );

  test("after a stall there is one late tick, and then the old phase", () => {
    stallNextTimer(350);
    const { times } = ticks(100);
    advance(600);
    expect(times).toEqual([450, 500, 600]);
  });

  test("0 ticks once per host turn, and Infinity holds no timer", () => {
    const never = ticks(Infinity);
    expect([vi.getTimerCount(), never.pool.inspect()[0].nextTickAt]).toEqual([0, null]);
    const { times } = ticks(0);
    advance(3);
    expect([times, never.times]).toEqual([[0, 1, 2, 3], []]);
  });

  test("setting the system time moves nothing", () => {
    const { times } = ticks(100);
    vi.setSystemTime(START + DAY);
    advance(150);
    vi.setSystemTime(START - DAY);
    advance(150);
    expect(times).toEqual([100, 200, 300]);
  });

  test.each([1000, 30 * DAY])(
    "ticks of %d ms are exact on fake timers that leave performance.now alone",
    (delay) => {
      vi.useRealTimers();
      vi.useFakeTimers({ now: 0, toFake: ["setTimeout", "clearTimeout", "Date"] });
      const times = [];
      new IntervalPool().run(delay, () => times.push(Date.now() / delay), { fullDelay: true });
      advance(3 * delay);
      expect(times).toEqual([1, 2, 3]);
    },
  );

  test("on fake timers that leave every clock alone, the next tick is a period away, and 1 ms still ticks", () => {
    vi.useRealTimers();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    vi.spyOn(performance, "now").mockReturnValue(0);
    vi.spyOn(Date, "now").mockReturnValue(0);
    const [slow, quick] = [ticks(1000), ticks(1)];
    advance(3000);
    expect([slow.pool.inspect()[0].nextTickAt, quick.times.length > 0]).toEqual([1000, true]);
  });

  test.each([
    [1000 / 60, 0],
    [1000 / 60, 1],
    [100, 0],
  ])("on a clock rounded to %d ms and a host %d ms late, 10 ms keeps its rate within 1%%", (grain, late) => {
    const { clock } = setTimeout;
    vi.spyOn(performance, "now").mockImplementation(() => Math.floor((clock.now - START) / grain) * grain);
    distortHost(() => late);
    advance(7);
    const { times } = ticks(10);
    advance(10_000);
    expect(Math.abs(times.length - 1000)).toBeLessThanOrEqual(10);
  });

  test("0 asks the host for a millisecond after its first tick", () => {
    ticks(0);
    const host = vi.spyOn(globalThis, "setTimeout");
    advance(2);
    expect(host.mock.calls.map(([, wait]) => wait)).toEqual([1, 1, 1]);
  });

  test("resuming leaves one timer", () => {
    const { pool } = ticks(100);
    advance(30);
    pool.pause();
    pool.resume();
    expect(vi.getTimerCount()).toBe(1);
  });

  test("unref lasts across hops, also where ids are numbers", () => {
    useNumericIds();
    const unrefTimer = vi.fn();
    vi.stubGlobal("Deno", { unrefTimer });
    const { times } = ticks({ days: 60 }, { unref: true });
    advance(60 * DAY);
    expect([times, new Set(unrefTimer.mock.calls.flat()).size]).toEqual([[60 * DAY], 4]);
  });
});

describe("alignedInterval", () => {
  const aligned = (delay, offset?) => ticks(delay, { interval: alignedInterval({ offset }) });

  test("ticks on the grid, with its offset, and rejoins it after a pause", () => {
    advance(300);
    const { pool, times } = aligned(1000, { milliseconds: 250 });
    advance(1000);
    pool.pause();
    advance(1900);
    pool.resume();
    advance(1100);
    expect(times).toEqual([1250, 3250, 4250]);
  });

  test("fires within a minute of waking from sleep", () => {
    const { times } = aligned({ days: 1 });
    vi.setSystemTime(START + 3 * DAY + 5);
    advance(120_000);
    expect(times).toEqual([60_000]);
  });

  test("does not tick twice, or early, when the clock is set back a little", () => {
    const { times } = aligned(1000);
    advance(1000);
    vi.setSystemTime(START - 1500);
    advance(3500);
    expect(times).toEqual([1000, 4500]);
  });

  test("goes on ticking when the clock is set back a long way", () => {
    const { times } = aligned(1000);
    vi.setSystemTime(START - DAY);
    advance(3000);
    expect(times).toEqual([2000, 3000]);
  });

  test("takes 0 and 30 days", () => {
    const zero = aligned(0);
    advance(2);
    zero.stop();
    const long = aligned({ days: 30 });
    advance(30 * DAY);
    expect([zero.times, long.times]).toEqual([[0, 1, 2], [30 * DAY - (START % (30 * DAY))]]);
  });
});

describe("coalescedInterval", () => {
  test("ticks that can share a wake-up run in it, in order of due time, and a lone one is on time", () => {
    const interval = coalescedInterval({ leeway: 16 });
    const calls = [];
    for (const delay of [110, 100, 116, 117, 30 * DAY]) {
      new IntervalPool({ interval }).once(delay, () => calls.push([delay, performance.now()]));
    }
    expect(vi.getTimerCount()).toBe(1);
    advance(30 * DAY);
    expect([calls, vi.getTimerCount()]).toEqual([
      [
        [100, 116],
        [110, 116],
        [116, 116],
        [117, 117],
        [30 * DAY, 30 * DAY],
      ],
      0,
    ]);
  });

  test("it does not wake for what has left, holds nothing for Infinity, and makes one late tick after a stall", () => {
    const interval = coalescedInterval({ leeway: 16 });
    ticks(Infinity, { interval });
    expect(vi.getTimerCount()).toBe(0);
    const early = ticks(10, { interval });
    const { times, pool } = ticks(100, { interval });
    early.stop();
    vi.advanceTimersToNextTimer();
    stallNextTimer(250);
    advance(500);
    expect([times, pool.inspect()[0].missedTicks]).toEqual([[100, 200, 550, 600], 2]);
  });

  test("as a plain pair, a handler that throws reaches the host and stops nobody", () => {
    const { set, clear } = coalescedInterval({ leeway: 16 });
    const note = recorder();
    const failing = set(() => JSON.parse("{"), 100);
    set(note, 105);
    expect(() => advance(105)).toThrow(SyntaxError);
    clear(failing);
    advance(105);
    expect(note.times).toHaveLength(2);
  });
});

test.each([
  ["steady", steadyInterval],
  ["aligned", alignedInterval()],
  ["coalesced", coalescedInterval({ leeway: 0 })],
])("the %s backend works as a plain pair", (_, { set, clear }) => {
  const handler = vi.fn();
  const id = set(handler, 100);
  advance(200);
  clear(id);
  expect([handler.mock.calls, vi.getTimerCount()]).toEqual([[[], []], 0]);
});

describe("custom backends", () => {
  class Manual {
    handlers = [];
    cleared = [];
    set(handler) {
      return this.handlers.push(handler) - 1;
    }
    clear(id) {
      this.cleared.push(id);
    }
  }

  test("a class that uses this, and whose first id is 0, is set once and cleared once", () => {
    const interval = new Manual();
    const { pool, stop, times } = ticks(10, { interval }, { fullDelay: true });
    pool.once(10, () => {});
    interval.handlers[0]();
    stop();
    stop();
    pool.clear();
    interval.handlers[0]();
    expect([times.length, interval.handlers.length, interval.cleared]).toEqual([1, 1, [0]]);
  });

  test("the platform's own pair is not called as methods", () => {
    const set = vi.spyOn(globalThis, "setInterval");
    const clear = vi.spyOn(globalThis, "clearInterval");
    ticks(10, { interval: { set: setInterval, clear: clearInterval } }).stop();
    expect([set.mock.contexts, clear.mock.contexts]).toEqual([[undefined], [undefined]]);
  });

  test("pause keeps the remaining time, on one timer", () => {
    const { pool, times } = ticks(100, { interval: { set: setInterval, clear: clearInterval } });
    advance(130);
    pool.pause();
    advance(870);
    pool.resume();
    advance(270);
    expect([times, vi.getTimerCount()]).toEqual([[100, 1070, 1170, 1270], 1]);
  });

  test("long-timeout's is stopped from inside a tick, and unref is harmless where ids are numbers", () => {
    useNumericIds();
    const interval = { set: longTimeout.setInterval, clear: longTimeout.clearInterval };
    const { times } = ticks({ days: 30 }, { interval, unref: true }, { times: 2 });
    advance(60 * DAY);
    expect([times, vi.getTimerCount()]).toEqual([[30 * DAY, 60 * DAY], 0]);
  });

  test("if set throws, the pool is unchanged", () => {
    const interval = new Manual();
    const { pool } = ticks(10, { interval });
    const set = vi.spyOn(interval, "set").mockImplementation((_, timeout) => {
      if (timeout === 20) throw new Error("no timers left");
      return 7;
    });
    expect(() => pool.run(20, () => {})).toThrow("no timers left");
    expect(pool.getStats()).toEqual([{ delay: 10, subscriptionCount: 1 }]);
    pool.pause();
    pool.run(20, () => {});
    expect(() => pool.resume()).toThrow("no timers left");
    expect([pool.paused, interval.cleared, set.mock.calls.length]).toEqual([true, [0, 7], 3]);
  });
});
