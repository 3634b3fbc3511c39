// Ten million random operations over a simulated year, on one pool and its poller. Throws at the first fault.
import assert from "node:assert/strict";
import { install } from "@sinonjs/fake-timers";
import { IntervalPool } from "@tickpool/core";
import { Poller } from "@tickpool/core/polling";
import { random } from "./random.ts";

const OPERATIONS = 10_000_000;
const MINUTE = 60_000;
const YEAR = 365 * 1440 * MINUTE;
const LONGEST_STEP = Math.ceil((2.01 * YEAR) / OPERATIONS);
const DELAYS = [1, 7, 60, 1440, 30 * 1440].map((minutes) => minutes * MINUTE);
/** None of the above, so that the poller's buckets have phases of their own. */
const INTERVALS = [10, 45].map((minutes) => minutes * MINUTE);

const clock = install({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
const errors: unknown[] = [];
const pool = new IntervalPool({ onError: (error) => errors.push(error) });
const poller = new Poller({ pool, keepFor: { hours: 1 }, onError: (error) => errors.push(error) });
const totals = { calls: 0, requests: 0 };

/** When each delay's bucket was opened. */
const origins = new Map<number, number>();

/** Subscribes. Leaving checks that there was exactly one call for each tick in between. */
function subscribe(): () => void {
  const delay = DELAYS[random(DELAYS.length)] as number;
  if (!pool.getSubscriptionCount(delay)) origins.set(delay, clock.now);
  const ticksSoFar = (): number => Math.floor((clock.now - (origins.get(delay) as number)) / delay);
  let due = ticksSoFar();
  const stop = pool.run(delay, () => {
    totals.calls++;
    assert.equal(ticksSoFar(), ++due, "a tick was lost or doubled");
  });
  return () => {
    assert.equal(ticksSoFar(), due, "a tick was lost");
    stop();
  };
}

const lastRequests = new Map<number, number>();

/** Watches a key. No two of its requests may come within half a period, and its data may never be two periods old. */
function watch(): () => void {
  const id = random(40);
  const interval = INTERVALS[id % INTERVALS.length] as number;
  const fetcher = (): number => {
    assert(
      clock.now - (lastRequests.get(id) ?? -Infinity) >= interval / 2 - LONGEST_STEP,
      "a request was doubled",
    );
    lastRequests.set(id, clock.now);
    return totals.requests++;
  };
  const stop = poller.watch({ key: [id], interval, fetcher }, ({ error }) => assert.ifError(error));
  return () => {
    assert(clock.now - (lastRequests.get(id) as number) <= 2 * interval + LONGEST_STEP, "a request was lost");
    stop();
  };
}

const places: Array<(() => void) | undefined> = [];
const heaps: number[] = [];
for (let operation = 1; operation <= OPERATIONS; operation++) {
  const place = random(500);
  const leave = places[place];
  leave?.();
  places[place] = leave ? undefined : place < 50 ? watch() : subscribe();
  // A reply takes a few microtasks to arrive.
  for (let turn = 0; turn < 3; turn++) await undefined;
  clock.tick(random(LONGEST_STEP));
  assert.ifError(errors[0]);
  if (operation % (OPERATIONS / 10)) continue;
  globalThis.gc?.();
  heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
}
for (const leave of places) leave?.();
await clock.tickAsync(0);

assert(clock.now >= YEAR);
assert.equal(clock.countTimers(), 0, "a timer was left");
assert(Math.max(...heaps) - Math.min(...heaps) < 1, `the heap grew: ${heaps}`);
clock.uninstall();
console.log(
  `${(clock.now / 1440 / MINUTE).toFixed(0)} days, ${totals.calls} calls, ${totals.requests} requests, no timer left`,
);
console.log(`Heap (MiB): ${heaps.map((heap) => heap.toFixed(1)).join(" ")}`);
