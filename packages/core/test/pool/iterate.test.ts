import { getEventListeners } from "node:events";
import { expect, test, vi } from "vitest";
import { IntervalPool } from "../../src/index.ts";
import { advance, DAY, settle, useFakeTime } from "../fake-time.ts";

useFakeTime();
const DONE = { done: true, value: undefined };

/** The times at which a loop's body starts, when the first turn takes `firstTurn` milliseconds. */
async function turns(options, firstTurn = 0) {
  const times = [];
  const loop = (async () => {
    for await (const _ of new IntervalPool().iterate(10, options)) {
      if (times.push(performance.now()) === 1 && firstTurn)
        await new Promise((done) => setTimeout(done, firstTurn));
    }
  })();
  await settle(200);
  await loop;
  return times;
}

test("subscribes at the first next, and break leaves nothing", async () => {
  const { signal } = new AbortController();
  const loop = new IntervalPool().iterate(10, { signal });
  expect(vi.getTimerCount()).toBe(0);
  settle(10);
  for await (const _ of loop) break;
  expect([vi.getTimerCount(), getEventListeners(signal, "abort")]).toEqual([0, []]);
});

test("immediate counts towards times", async () => {
  expect(await turns({ immediate: true, times: 3 })).toEqual([0, 10, 20]);
});
test("times of 0 never yields", async () => expect(await turns({ times: 0 })).toEqual([]));
test("a backlog is replayed by default", async () => {
  expect(await turns({ times: 5 }, 35)).toEqual([10, 45, 45, 45, 50]);
});
test("a skipped backlog yields once", async () => {
  expect(await turns({ times: 4, backlog: "skip" }, 35)).toEqual([10, 45, 50, 60]);
});

test.each(["return", "clear"])("%s ends pending nexts at once", async (how) => {
  const pool = new IntervalPool();
  const loop = pool.iterate(30 * DAY);
  const pending = [loop.next(), loop.next()];
  if (how === "return") loop.return();
  else pool.clear();
  expect(vi.getTimerCount()).toBe(0);
  expect(await Promise.all(pending)).toEqual([DONE, DONE]);
});

test("throw ends a pending next too", async () => {
  const loop = new IntervalPool().iterate(DAY);
  const pending = loop.next();
  await expect(loop.throw("stop")).rejects.toBe("stop");
  expect(await pending).toEqual(DONE);
});

test("clear drops a backlog", async () => {
  const pool = new IntervalPool();
  const loop = pool.iterate(10, { times: 3 });
  const first = loop.next();
  advance(50);
  await first;
  pool.clear();
  expect(await loop.next()).toEqual(DONE);
});

test("an abort rejects with its reason, before or during the loop", async () => {
  const pool = new IntervalPool();
  await expect(pool.iterate(10, { signal: AbortSignal.abort("before") }).next()).rejects.toBe("before");
  const controller = new AbortController();
  const loop = pool.iterate(10, { signal: controller.signal });
  const pending = loop.next();
  controller.abort("during");
  expect(vi.getTimerCount()).toBe(0);
  await expect(pending).rejects.toBe("during");
  expect(await loop.next()).toEqual(DONE);
});

test("concurrent nexts settle in order, one per tick", async () => {
  const loop = new IntervalPool().iterate(10);
  const settled = [];
  for (const name of "abc") loop.next().then(() => settled.push(name + performance.now()));
  await settle(30);
  expect(settled).toEqual(["a10", "b20", "c30"]);
});
