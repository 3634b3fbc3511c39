import { getEventListeners } from "node:events";
import { beforeEach, expect, test, vi } from "vitest";
import {
  clearTimeout,
  delay,
  Interval,
  interval,
  pTimeout,
  Timeout,
  TimeoutError,
  timeout,
  times,
} from "../../src/timers/index.ts";
import { advance, DAY, settle, useFakeTime } from "../fake-time.ts";

useFakeTime();
let controller: AbortController;
let signal: AbortSignal;
beforeEach(() => {
  controller = new AbortController();
  signal = controller.signal;
});
const expectNothingHeld = () =>
  expect([getEventListeners(signal, "abort"), vi.getTimerCount()]).toEqual([[], 0]);
const never = new Promise(() => {});

test("a finished delay leaves no listener", async () => {
  const done = vi.fn();
  delay({ days: 30 }, { signal }).then(done);
  await settle(30 * DAY - 1);
  expect(done).not.toHaveBeenCalled();
  await settle(1);
  expect(done).toHaveBeenCalledOnce();
  expectNothingHeld();
});

test("an abort, early or late, rejects promises with its reason and clears handles", async () => {
  const startAll = () => [
    delay(10, { signal }),
    pTimeout({ promise: never, milliseconds: 10, signal }),
    timeout(() => {}, 10, { signal }),
    interval(() => {}, 10, { signal }),
  ];
  const before = startAll();
  controller.abort("why");
  const outcomes = await Promise.allSettled([...before, ...startAll()]);
  expect(outcomes.map(({ reason, value }) => reason ?? value.cleared)).toEqual([
    "why",
    "why",
    true,
    true,
    "why",
    "why",
    true,
    true,
  ]);
  expectNothingHeld();
});

test("args are passed, and times is kept to", () => {
  const note = vi.fn();
  timeout(note, 5, { args: ["once"], signal });
  times(note, 10, 2, { args: ["twice"], signal });
  interval(note, 10, { times: 0, signal });
  advance(100);
  expect(note.mock.calls.flat()).toEqual(["once", "twice", "twice"]);
  expectNothingHeld();
});

test("an Interval waits for run, and counts runs before the callback", () => {
  const seen = [];
  const timer = new Interval(() => seen.push([timer.runs, timer.ran, timer.running]), 10, {
    times: 2,
    signal,
  });
  expectNothingHeld();
  expect(timer.run()).toBe(timer.timer);
  expect(() => timer.run()).toThrow("already running");
  advance(100);
  expect(seen).toEqual([
    [1, true, true],
    [2, true, false],
  ]);
  expect(() => timer.run()).toThrow("already run");
});

test.each([
  ["abort", (timer) => timer.abort("why"), true],
  ["its signal", () => controller.abort("why"), true],
  ["clearTimeout", (timer) => clearTimeout(timer.timer), false],
  ["dispose", (timer) => timer.timer[Symbol.dispose](), false],
])("a Timeout stopped by %s says so", async (_, stop, isAborted) => {
  const timer = new Timeout(() => {}, 10, { signal });
  timer.run();
  stop(timer);
  expect([timer.running, timer.ran, timer.isAborted]).toEqual([false, false, isAborted]);
  expect(await Promise.race([timer.aborted, "pending"])).toBe(isAborted ? "why" : "pending");
  expectNothingHeld();
});

test("an aborted Timeout does not run", () => {
  expect(() => new Timeout(() => {}, 10, { signal: AbortSignal.abort() }).run()).toThrow("aborted");
});

test("persistent follows ref and unref, on the timer or its handle", () => {
  const timer = new Timeout(() => {}, 10, { persistent: false });
  const handle = timer.run();
  const state = () => [timer.persistent, handle.id.hasRef()];
  expect(state()).toEqual([false, false]);
  timer.ref();
  expect(state()).toEqual([true, true]);
  handle.unref();
  expect(state()).toEqual([false, false]);
});

test("pTimeout settles as a prompt promise does", async () => {
  expect(await pTimeout({ promise: Promise.resolve(1), milliseconds: 50, signal })).toBe(1);
  await expect(pTimeout({ promise: Promise.reject("no"), milliseconds: 50, signal })).rejects.toBe("no");
  expectNothingHeld();
});

test.each([
  [{}, { reason: new TimeoutError("Promise timed out after 50 milliseconds") }],
  [{ failMessage: "slow" }, { reason: new TimeoutError("slow") }],
  [{ failError: new RangeError("mine") }, { reason: new RangeError("mine") }],
  [{ fallbackFn: () => "spare" }, { value: "spare" }],
  [{ fallbackFn: () => Promise.reject("worse") }, { reason: "worse" }],
])("pTimeout that runs out with %o gives %o", async (options, outcome) => {
  const settled = Promise.allSettled([pTimeout({ promise: never, milliseconds: 50, signal, ...options })]);
  await settle(50);
  expect(await settled).toEqual([{ status: expect.any(String), ...outcome }]);
  expectNothingHeld();
});

test("clear takes pTimeout's limit away", async () => {
  const result = pTimeout({ promise: delay(100).then(() => "late"), milliseconds: 50 });
  result.clear();
  await settle(100);
  expect(await result).toBe("late");
});

test.each([
  [() => delay("soon"), "delay must be milliseconds"],
  [() => timeout(() => {}, 5, { times: 2 }), 'got "times"'],
  [() => timeout(() => {}, 5, { args: "a" }), "args must be an array"],
  [() => times(() => {}, 5), "count must be a whole number"],
  [() => pTimeout({ milliseconds: 5 }), "promise must be a promise"],
  [() => pTimeout({ promise: never }), "milliseconds must be milliseconds"],
])("bad input %# throws at the call", (call, message) => {
  expect(call).toThrow(message);
  expectNothingHeld();
});
