import { expect, test } from "vitest";
import { runInChild } from "../child.ts";

const prelude = `
  import { IntervalPool, alignedInterval, coalescedInterval, defaultPool, steadyInterval } from "@tickpool/core";
  import { createRequire } from "node:module";
  import long from "long-timeout";
  const longInterval = { set: long.setInterval, clear: long.clearInterval };
  const otherBuild = createRequire(process.cwd() + "/")("@tickpool/core");
  const platform = { set: setInterval, clear: clearInterval };`;
const run = (source, ...flags) => runInChild(prelude + source, ...flags);

test.each([
  "steadyInterval",
  "alignedInterval()",
  "coalescedInterval({ leeway: 5 })",
  "otherBuild.steadyInterval",
  "{ ...steadyInterval, set: (...args) => steadyInterval.set(...args) }",
  "longInterval",
  "platform",
])("on %s, the process waits for a once and not for an unref pool", async (backend) => {
  const output = await run(`
      new IntervalPool({ interval: ${backend}, unref: true }).run(5, () => {});
      new IntervalPool({ interval: ${backend} }).once(30, () => console.log("once"));`);
  expect(output).toBe("once");
});

test("a 30-day delay does not tick early, and unref lets the process go", async () => {
  const output = await run(`
    new IntervalPool({ unref: true }).run({ days: 30 }, () => console.log("tick"));
    setTimeout(() => console.log("quiet"), 50);`);
  expect(output).toBe("quiet");
});

test("a rejection does not kill the process, and clear ends a loop", async () => {
  const output = await run(`
    const pool = new IntervalPool({ onError: (error) => console.log(error) || pool.clear() });
    pool.run(5, async () => { throw "rejected" });
    for await (const _ of pool.iterate({ days: 30 }));
    console.log("ended");`);
  expect(output).toBe("rejected\nended");
});

test("thirty days are exact under node:test's fake timers, in one step or across a pause", async () => {
  const output = await run(`
    const { mock } = await import("node:test");
    mock.timers.enable();
    const pool = new IntervalPool();
    const month = 2_592_000_000;
    pool.run(month, () => console.log(Date.now()));
    mock.timers.tick(month);
    mock.timers.tick(5);
    pool.pause();
    mock.timers.tick(1000);
    pool.resume();
    mock.timers.tick(month - 6);
    mock.timers.tick(1);`);
  expect(output).toBe("2592000000\n5184001000");
});

test("churn between ticks does not grow memory, and a kept unsubscribe holds no callback", async () => {
  const output = await run(
    `const pool = new IntervalPool({ unref: true });
    pool.run({ days: 1 }, () => {});
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    const before = heap();
    for (let n = 0; n < 2e6; n++) pool.run(864e5, heap)();
    const kept = [undefined, { times: 5 }].map((options) => {
      const callback = () => {};
      const stop = pool.run(864e5, callback, options);
      stop();
      return [stop, new WeakRef(callback)];
    });
    await new Promise(setImmediate);
    console.log(heap() - before < 1e6, ...kept.map(([, callback]) => callback.deref()));`,
    "--expose-gc",
  );
  expect(output).toBe("true undefined undefined");
});

test("a shared coalesced backend keeps the process alive only for pools without unref", async () => {
  const output = await run(`
    const interval = coalescedInterval({ leeway: 5 });
    new IntervalPool({ interval, unref: true }).run(5, () => {});
    new IntervalPool({ interval }).once(40, () => console.log("once"));`);
  expect(output).toBe("once");
});

test("what has been cleared or has finished holds on to no callback", async () => {
  const output = await run(
    `const timers = await import("@tickpool/core/timers");
    const { defaultPoller } = await import("@tickpool/core/polling");
    const pool = new IntervalPool({ interval: coalescedInterval({ leeway: 1 }) });
    const ended = (made, end) => (end(made), made);
    const { signal } = new AbortController();
    const kept = [
      (callback) => ended(timers.setTimeout(callback, 1e6), timers.clearTimeout),
      (callback) => ended(timers.interval(callback, 1e6, { signal }), timers.clearTimeout),
      (callback) => ended(timers.setLongInterval(callback, 1e6), clearInterval),
      (callback) => ended(timers.createInterval(callback, 1e6), (timer) => timer.clear()),
      (callback) => timers.createTimeout(callback, 1),
      (callback) => ended(new timers.Timeout(callback, 1), (timer) => timer.run()),
      (callback) => ended(new timers.Interval(callback, 1), (timer) => timer.abort()),
      (callback) => timers.pTimeout({ promise: Promise.resolve(), milliseconds: 1e6, fallbackFn: callback }),
      (callback) => ended(defaultPoller.watch({ key: "k", interval: 1e6, fetcher: callback }, callback), (stop) => stop()),
      (callback) => pool.once(1, callback, { signal, phase: "own", fullDelay: true }),
      (callback) => ended(defaultPool.run(1e6, callback, { signal }), () => defaultPool.clear()),
    ].map((start) => {
      const callback = () => {};
      return [start(callback), new WeakRef(callback)];
    });
    await timers.delay(30);
    gc();
    console.log(JSON.stringify(kept.flatMap(([, callback], n) => (callback.deref() ? [n] : []))));`,
    "--expose-gc",
  );
  expect(output).toBe("[]");
});

test("timeouts made in a row fire in order on a busy event loop", async () => {
  const output = await run(`
    const timers = await import("@tickpool/core/timers");
    let disorders = 0;
    for (let round = 0; round < 200; round++) {
      const order = [];
      for (let n = 0; n < 20; n++) timers.setTimeout(() => order.push(n), 5);
      while (order.length < 20) await new Promise(setImmediate);
      if (order.some((n, place) => n !== place)) disorders++;
    }
    console.log(disorders);`);
  expect(output).toBe("0");
});

test("two zones that share a delay run in the pool's, and not in each other's", async () => {
  const output = await run(`
    await import("zone.js/node");
    const pool = Zone.current.fork({ name: "pool" }).run(() => new IntervalPool());
    for (const name of ["ann", "bob"]) {
      for (const each of [pool, defaultPool]) {
        Zone.current.fork({ name }).run(() => each.once(each === pool ? 5 : 50, () => console.log(Zone.current.name)));
      }
    }`);
  expect(output).toBe("pool\npool\n<root>\n<root>");
});

test("a process whose getBuiltinModule throws can import and tick", async () => {
  const output = await runInChild(`
    process.getBuiltinModule = () => { throw new Error("Not on the edge") };
    (await import("@tickpool/core")).defaultPool.once(1, () => console.log("tick"));`);
  expect(output).toBe("tick");
});

test("a follower of a shared key does not keep Node alive through its channel", async () => {
  const output = await runInChild(`
    import { acrossTabs, Poller } from "@tickpool/core/polling";
    const locks = { request: () => new Promise(() => {}) };
    Object.defineProperty(globalThis, "navigator", { value: { locks } });
    const options = { key: "k", fetcher: () => 1, interval: () => null };
    new Poller({ share: acrossTabs("test") }).watch(options, ({ status }) => console.log(status));`);
  expect(output).toBe("pending");
});

test("importing, and making a pool or a timer, leaves nothing that a leak detector would name", async () => {
  // Vitest's detector and why-is-node-running name each resource that is not destroyed, unless its `hasRef` says no.
  const output = await runInChild(`
    import { createHook } from "node:async_hooks";
    const answers = new Set();
    const init = (_, type, __, resource) => type === "tickpool" && answers.add(resource.hasRef?.());
    createHook({ init }).enable();
    new (await import("@tickpool/core")).IntervalPool();
    await (await import("@tickpool/core/timers")).delay(1);
    console.log(...answers);`);
  expect(output).toBe("false");
});
