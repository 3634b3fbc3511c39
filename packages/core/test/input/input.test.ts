import { expect, test, vi } from "vitest";
import {
  alignedInterval,
  coalescedInterval,
  IntervalPool,
  setActivitySource,
  toMilliseconds,
} from "../../src/index.ts";
import { useFakeTime } from "../fake-time.ts";

useFakeTime();
const noop = () => {};

/** Shaped like Temporal.Duration: every unit is a getter on the prototype. */
function temporal(units) {
  const zero = { years: 0, months: 0, weeks: 0, days: 0, hours: 0, minutes: 0, seconds: 0, milliseconds: 0 };
  return Object.create({ ...zero, microseconds: 0, nanoseconds: 0, ...units });
}

test("equal durations share a bucket", () => {
  const pool = new IntervalPool();
  for (const delay of [
    5000,
    "5000",
    { seconds: 5 },
    { seconds: 4, milliseconds: 1000 },
    temporal({ seconds: 5 }),
  ]) {
    pool.run(delay, noop);
  }
  expect(pool.getStats()).toStrictEqual([{ delay: 5000, subscriptionCount: 5 }]);
  expect(pool.getSubscriptionCount({ seconds: 5 })).toBe(5);
  expect(vi.getTimerCount()).toBe(1);
});

test.each([
  [{ weeks: 1, days: 1, hours: 1, minutes: 1, seconds: 1, milliseconds: 1 }, 694_861_001],
  [{ hours: 1.1 }, 3_960_000],
  [{ milliseconds: 1000 / 60 }, 1000 / 60],
  [{ days: Infinity }, Infinity],
  [temporal({ microseconds: 1500 }), 1.5],
  [-0, 0],
])("%o is %d ms", (duration, ms) => expect(toMilliseconds(duration)).toBe(ms));

test.each([
  [NaN, RangeError, "NaN"],
  [-1, RangeError, "-1"],
  [undefined, TypeError, "undefined"],
  [null, TypeError, "null"],
  ["", TypeError, '""'],
  [" ", TypeError, '" "'],
  ["soon", TypeError, '"soon"'],
  [true, TypeError, "true"],
  [5n, TypeError, "5n"],
  [{}, TypeError, "{}"],
  [[5], TypeError, "[5]"],
  [{ second: 5 }, TypeError, '{"second":5}'],
  [{ seconds: 5, minuts: 1 }, TypeError, '{"seconds":5,"minuts":1}'],
  [{ seconds: NaN }, TypeError, '{"seconds":"NaN"}'],
  [{ minutes: 1, seconds: -1 }, TypeError, '{"minutes":1,"seconds":-1}'],
  [{ months: 1 }, TypeError, '{"months":1}'],
  [temporal({ years: 1 }), TypeError, "{}"],
  [noop, TypeError, "a function"],
])("the delay %o is refused at the call, by name", (delay, kind, shown) => {
  const pool = new IntervalPool();
  for (const call of [() => pool.run(delay, noop), () => pool.once(delay, noop), () => pool.iterate(delay)]) {
    expect(call).toThrow(kind);
    expect(call).toThrow("{ seconds: 5 }");
    expect(call).toThrow(`got ${shown}`);
  }
  expect(pool.getStats()).toEqual([]);
});

test.each([
  [(pool) => pool.run(5), "callback must be a function, got undefined"],
  [(pool) => pool.run(5, noop, null), "options must be an object, got null"],
  [(pool) => pool.run(5, noop, { times: 1.5 }), "times must be a whole number, 0 or more, got 1.5"],
  [(pool) => pool.run(5, noop, { times: -1 }), "got -1"],
  [(pool) => pool.run(5, noop, { overlap: "no" }), 'overlap must be "allow" or "skip", got "no"'],
  [(pool) => pool.run(5, noop, { immediate: 1 }), "immediate must be true or false, got 1"],
  [(pool) => pool.run(5, noop, { signal: new AbortController() }), "signal must be an AbortSignal"],
  [
    (pool) => pool.once(5, noop, { times: 2 }),
    'option must be one of signal, fullDelay, phase, name, got "times"',
  ],
  [(pool) => pool.iterate(5, { backlog: "drop" }), 'backlog must be "replay" or "skip"'],
  [(pool) => pool.run(5, noop, { phase: "mine" }), 'phase must be "shared" or "own"'],
  [() => coalescedInterval({}), "leeway must be milliseconds"],
  [() => coalescedInterval({ leeway: Infinity }), "leeway must be finite"],
  [
    () => setActivitySource({ isHidden: noop }),
    "source must be an object with isHidden, isOffline and subscribe",
  ],
  [(pool) => pool.observe(), "listener must be a function"],
  [() => new IntervalPool({ spread: 0 }), "spread must be a whole number, 1 or more, got 0"],
  [() => new IntervalPool({ interval: alignedInterval }), "interval must be a backend"],
  [() => new IntervalPool({ onError: "log" }), "onError must be a function"],
  [() => alignedInterval({ offset: "soon" }), "offset must be milliseconds"],
  [() => alignedInterval({ offset: Infinity }), "offset must be finite"],
])("bad argument %# says what to give, and subscribes nothing", (call, message) => {
  const pool = new IntervalPool();
  expect(() => call(pool)).toThrow(message);
  expect([pool.getStats(), vi.getTimerCount()]).toEqual([[], 0]);
});
