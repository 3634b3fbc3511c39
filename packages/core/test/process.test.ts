import { expect, test } from "vitest";
import { runInChild } from "./child.ts";

const prelude = `
  import { IntervalPool, alignedInterval, steadyInterval } from "@tickpool/core";
  import long from "long-timeout";
  const longInterval = { set: long.setInterval, clear: long.clearInterval };
  const platform = { set: setInterval, clear: clearInterval };`;
const run = (source, ...flags) => runInChild(prelude + source, ...flags);

test.each(["steadyInterval", "alignedInterval()", "longInterval", "platform"])(
  "on %s, the process waits for a once and not for an unref pool",
  async (backend) => {
    const output = await run(`
      new IntervalPool({ interval: ${backend}, unref: true }).run(5, () => {});
      new IntervalPool({ interval: ${backend} }).once(30, () => console.log("once"));`);
    expect(output).toBe("once");
  },
);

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

test("a follower of a shared key does not keep Node alive through its channel", async () => {
  const output = await runInChild(`
    import { acrossTabs, Poller } from "@tickpool/core/polling";
    const locks = { request: () => new Promise(() => {}) };
    Object.defineProperty(globalThis, "navigator", { value: { locks } });
    const options = { key: "k", fetcher: () => 1, interval: () => null };
    new Poller({ share: acrossTabs("test") }).watch(options, ({ status }) => console.log(status));`);
  expect(output).toBe("pending");
});
