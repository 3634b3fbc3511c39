import dayjs from "dayjs";
import dayjsDuration from "dayjs/plugin/duration.js";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as entry from "../../src/timers/index.ts";
import { runInChild } from "../child.ts";
import { advance, DAY, distortHost, recorder, useFakeTime, useNumericIds } from "../fake-time.ts";

useFakeTime();
const timers = { ...entry };
const nearHops = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: -8, max: 8 }))
  .map(([n, off]) => n * 2 ** 31 + off);
const seeded = (...args) => fc.assert(fc.property(...args), { seed: 31, numRuns: 200 });

test.each(["setTimeout", "timeout", "createTimeout"])("%s is exact around multiples of 2^31", (name) => {
  seeded(nearHops, (delay) => {
    const note = recorder();
    const start = performance.now();
    timers[name](note, delay);
    advance(2 * delay);
    expect(note.times).toEqual([start + delay]);
  });
});

test("setLongTimeout is never early, and late by under a millisecond per hop", () => {
  seeded(nearHops, (delay) => {
    const note = vi.fn();
    timers.setLongTimeout(note, delay, "arg");
    advance(delay - 1);
    expect(note).not.toHaveBeenCalled();
    advance(Math.ceil(delay / timers.MAX_TIMEOUT));
    expect([note.mock.calls, vi.getTimerCount()]).toEqual([[["arg"]], 0]);
  });
});

test("the global clearTimeout cancels a long id at any point", () => {
  seeded(nearHops, fc.nat(99), (delay, percent) => {
    const note = vi.fn();
    const id = timers.setLongTimeout(note, delay);
    advance(Math.floor((delay * percent) / 100));
    clearTimeout(id);
    expect([note.mock.calls, vi.getTimerCount()]).toEqual([[], 0]);
  });
});

test.each([
  ["setInterval", "clearInterval"],
  ["setLongInterval", "clearLongInterval"],
])("%s repeats until cleared from inside", (set, clear) => {
  const note = recorder();
  const timer = timers[set](() => note() ?? (note.times.length === 2 && timers[clear](timer)), { days: 30 });
  advance(200 * DAY);
  expect([note.times, vi.getTimerCount()]).toEqual([[30 * DAY, 60 * DAY], 0]);
});

test.each([
  [undefined, 0],
  [NaN, 0],
  [-5, 0],
  [null, 0],
  ["soon", 0],
  ["", 0],
  ["abc", 0],
  ["undefined", 0],
  ["admin", 0],
  [{ colour: "red" }, 0],
  [{ seconds: -5 }, 0],
  ["0.5s", 500],
  ["20", 20],
  [new Date(7), 7],
  [{ seconds: 1 }, 1000],
  [{ valueOf: () => 250, months: 1 }, 250],
])("the delay %o is coerced to %d", (delay, ms) => {
  const note = recorder();
  timers.setTimeout(note, delay);
  advance(1000);
  expect(note.times).toEqual([ms]);
});

test.each(["setTimeout", "setInterval", "setLongTimeout", "setLongInterval"])(
  "%s holds no timer for never, and wants a function",
  (name) => {
    for (const delay of [Infinity, 2 ** 53]) timers[name](() => {}, delay);
    expect(() => timers[name]("code", 5)).toThrow(new TypeError("Expected callback to be a function"));
    expect(vi.getTimerCount()).toBe(0);
  },
);

test.each([
  { months: 1 },
  { minute: 5 },
  { seconds: NaN },
  "1 month",
  "5M",
  "5,000",
  "1h30",
  "5 minuts",
  "30_000",
  "00:05:00",
  "x".repeat(101),
])("%o was meant as a duration, so it throws instead of looping", (delay) => {
  for (const name of ["setInterval", "setLongTimeout"])
    expect(() => timers[name](() => {}, delay)).toThrow("delay must be");
  expect(vi.getTimerCount()).toBe(0);
});

test("refresh starts the wait over, also after firing, but not after clearing", () => {
  const note = recorder();
  const handle = timers.setTimeout(note, 100);
  advance(60);
  expect(handle.refresh()).toBe(handle);
  advance(140);
  handle.refresh();
  advance(100);
  timers.clearTimeout(handle);
  handle.refresh();
  expect([note.times, vi.getTimerCount()]).toEqual([[160, 300], 0]);
});

test("timeouts keep their order when the host fires only the first of them early", () => {
  const offsets = [0, 0, -1];
  distortHost(() => offsets.pop() ?? 0);
  const order = [];
  for (const n of [0, 1, 2]) timers.setTimeout(() => order.push(n), 5);
  advance(10);
  expect(order).toEqual([0, 1, 2]);
});

test("an early host does not double ticks", () => {
  distortHost(() => -1);
  const note = vi.fn();
  timers.setInterval(note, 1000 / 60, 1, 2);
  advance(10_001);
  expect(note.mock.calls).toEqual(Array(600).fill([1, 2]));
});

test("a throw reaches the host, and the interval goes on", () => {
  timers.setInterval(() => JSON.parse("{"), 10);
  expect(() => advance(10)).toThrow(SyntaxError);
  expect(() => advance(10)).toThrow(SyntaxError);
});

test("unref and ref chain, and last across hops", () => {
  const handle = timers.setTimeout(() => {}, 90 * DAY).unref();
  const first = handle.id;
  advance(30 * DAY);
  expect([handle.id === first, handle.id.hasRef()]).toEqual([false, false]);
  handle.ref();
  advance(30 * DAY);
  expect(handle.id.hasRef()).toBe(true);
  handle[Symbol.dispose]();
  expect([handle.id, handle.cleared, vi.getTimerCount()]).toEqual([undefined, true, 0]);
});

test("unref is harmless where ids are numbers", () => {
  useNumericIds();
  const note = recorder();
  timers.setTimeout(note, { days: 30 }).unref();
  advance(30 * DAY);
  expect(note.times).toEqual([30 * DAY]);
});

test("clearing takes another copy's handle, a host id, or nothing, repeatedly", async () => {
  vi.resetModules();
  const copy = await import("../../src/timers/index.ts");
  expect(copy.setTimeout).not.toBe(timers.setTimeout);
  const all = [copy.setInterval(() => {}, 5), setInterval(() => {}, 5), null, undefined];
  for (const timer of [...all, ...all]) timers.clearTimeout(timer);
  expect(vi.getTimerCount()).toBe(0);
});

test("a real process waits for a persistent timer only", async () => {
  vi.useRealTimers();
  const output = await runInChild(`
    import { delay, setTimeout } from "@tickpool/core/timers";
    setTimeout(() => console.log("early"), { days: 30 }).unref();
    delay({ days: 30 }, { persistent: false });
    await delay(30);
    console.log("done");`);
  expect(output).toBe("done");
});

test("a library's duration counts as its valueOf, also where that looks like months", () => {
  dayjs.extend(dayjsDuration);
  const note = recorder();
  timers.setTimeout(note, dayjs.duration(730, "hours"));
  // As Temporal's, whose valueOf throws.
  timers.setTimeout(note, Object.create({ seconds: 1, valueOf: () => JSON.parse("{") }));
  advance(31 * DAY);
  expect(note.times).toEqual([1000, 730 * 3_600_000]);
});

test.each([
  ["setInterval", (timer) => timers.clearInterval(timer)],
  ["setInterval", (timer) => timer.close()],
  ["setLongInterval", (timer) => clearInterval(timer)],
])("the callback of %s can clear it through this (%#)", (name, clear) => {
  const selves = [];
  const timer = timers[name](function () {
    selves.push(this);
    clear(this);
  }, 10);
  advance(100);
  expect(selves).toEqual([timer]);
});

test("a wait that is already over ends at once, and an interval is still refused", async () => {
  const outcomes = Promise.all([
    timers.delay(-3),
    timers.delay("-5s"),
    new Promise((resolve) => timers.timeout(resolve, { seconds: -1 })),
    timers.pTimeout({ promise: new Promise(() => {}), milliseconds: -0.5 }).catch(({ name }) => name),
  ]);
  advance(0);
  expect(await outcomes).toEqual([undefined, undefined, undefined, "TimeoutError"]);
  expect(() => timers.interval(() => {}, -1)).toThrow(RangeError);
});

test.each([
  ...["hour", "h", "one hour", "a day", "every minute", "half-hour", "seconds", "fortnight", " Week "],
  ...["sec", "mins", "ms", "hrs", "wk", "mo", "yr", "y", "M", "msec", "per_sec", "ONE_HOUR", "everyMinute"],
  ...[
    "daily",
    "HOURLY",
    "@weekly",
    "biweekly",
    "monthly",
    "quarterly",
    "annually",
    "yearly",
    "nightly",
    "* * * * *",
  ],
])("the delay %j names a unit and no amount, so it is refused", (delay) => {
  for (const name of ["setTimeout", "setInterval", "setLongTimeout", "setLongInterval"])
    expect(() => timers[name](() => {}, delay)).toThrow(`like "5s" or { seconds: 5 }, got "${delay}"`);
  expect(vi.getTimerCount()).toBe(0);
});
