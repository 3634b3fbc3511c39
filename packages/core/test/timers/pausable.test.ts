import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { clearInterval, clearTimeout, createInterval, createTimeout } from "../../src/timers/index.ts";
import { advance, DAY, recorder, START, useFakeTime } from "../fake-time.ts";

useFakeTime();

test("only unpaused time counts, for any sequence of pauses and resumes", () => {
  const steps = fc.array(fc.oneof(fc.constantFrom("pause", "resume"), fc.nat(250)), {
    maxLength: 40,
    size: "max",
  });
  const property = fc.property(steps, fc.constantFrom(1, 2 ** 25), (program, scale) => {
    const [tick, once] = [vi.fn(), vi.fn()];
    const both = [createInterval(tick, 100 * scale), createTimeout(once, 400 * scale)];
    let [active, paused] = [0, false];
    for (const step of program) {
      if (typeof step === "number") {
        advance(step * scale);
        if (!paused) active += step;
      } else {
        for (const timer of both) expect(timer[step]()).toBe(timer);
        paused = step === "pause";
      }
      const live = paused ? "paused" : "waiting";
      expect([tick.mock.calls.length, once.mock.calls.length]).toEqual([
        Math.floor(active / 100),
        +(active >= 400),
      ]);
      expect(both.map((timer) => [timer.state(), timer.remaining() / scale])).toEqual([
        [live, 100 - (active % 100)],
        active >= 400 ? ["completed", 0] : [live, 400 - active],
      ]);
    }
    for (const timer of both) timer.clear();
    expect(vi.getTimerCount()).toBe(0);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test.each([
  ["pause", "paused", [10, 110]],
  ["clear", "completed", [10]],
])("%s from inside the callback holds", (method, state, times) => {
  const note = recorder();
  const timer = createInterval(() => note() ?? timer[method](), 10);
  advance(100);
  expect([timer.state(), vi.getTimerCount()]).toEqual([state, 0]);
  timer.resume();
  advance(100);
  expect(note.times).toEqual(times);
});

test.each([
  [5, [5, 105, 205]],
  [new Date(START + 150), [150, 250]],
  [new Date(START - 1030), [70, 170]],
])("an interval that starts at %o fires at %o", (start, times) => {
  const note = recorder();
  createInterval(note, 100, start);
  advance(250);
  expect(note.times).toEqual(times);
});

test("an interval that starts now fires at once, and one that starts tomorrow not today", () => {
  const [now, tomorrow] = [recorder(), recorder()];
  createInterval(now, DAY, new Date());
  createInterval(tomorrow, 1000, new Date(START + DAY));
  advance(DAY);
  expect([now.times, tomorrow.times]).toEqual([[0, DAY], [DAY]]);
});

test("a past, negative or missing time fires at once", () => {
  const note = recorder();
  createTimeout(note, new Date(0));
  for (const delay of [undefined, -5, { minutes: -1 }]) createTimeout(note, delay);
  advance(0);
  expect(note.times).toEqual([0, 0, 0, 0]);
});

test("a Date fires within a minute of waking, and waits when the clock is set back", () => {
  const [slept, setBack] = [recorder(), recorder()];
  createTimeout(slept, new Date(START + DAY));
  vi.setSystemTime(START + 2 * DAY);
  advance(60_000);
  createTimeout(setBack, new Date(Date.now() + 1000));
  vi.setSystemTime(Date.now() - 500);
  advance(2000);
  expect([slept.times, setBack.times]).toEqual([[60_000], [61_500]]);
});

test("bad input is refused, and starts nothing", () => {
  expect(() => createTimeout(() => {}, new Date(NaN))).toThrow(
    new RangeError("delay must be a valid Date, got Invalid Date"),
  );
  expect(() => createInterval(() => {}, 5, new Date(NaN))).toThrow(RangeError);
  expect(() => createInterval(() => {})).toThrow("interval must be milliseconds");
  expect(() => createTimeout(5, () => {})).toThrow("callback must be a function");
  expect(vi.getTimerCount()).toBe(0);
});

test("the module's clearTimeout and clearInterval clear these timers too", () => {
  const timers = [createTimeout(() => {}, 10), createInterval(() => {}, 10)];
  clearTimeout(timers[0]);
  clearInterval(timers[1]);
  expect([timers.map((timer) => timer.state()), vi.getTimerCount()]).toEqual([["completed", "completed"], 0]);
});
