import { expect, test } from "vitest";
import { runInChild } from "../child.ts";

const prelude = `
  import { AsyncLocalStorage } from "node:async_hooks";
  import { coalescedInterval, IntervalPool } from "@tickpool/core";
  import { Poller } from "@tickpool/core/polling";
  import * as timers from "@tickpool/core/timers";
  const storage = new AsyncLocalStorage();
  const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);`;

test.concurrent.each([
  ["a stall", "block(400)"],
  [
    "the timers have been wrapped",
    "const { setTimeout: inner } = globalThis; globalThis.setTimeout = (...args) => inner(...args)",
  ],
])("after %s, no shared timer is set in the zone of whoever joins", async (_, disturb) => {
  const output = await runInChild(`${prelude}
    await import("zone.js/node");
    const pools = [undefined, coalescedInterval({ leeway: 1 })].map((interval) => new IntervalPool({ interval }));
    const poller = new Poller({ pool: pools[0] });
    for (const pool of pools) pool.run(50, () => {});
    await timers.delay(1);
    ${disturb};
    let timersSet = 0;
    const onScheduleTask = (delegate, _, target, task) => {
      if (task.type === "macroTask") timersSet++;
      return delegate.scheduleTask(target, task);
    };
    Zone.current.fork({ name: "angular", onScheduleTask }).run(() => {
      for (const pool of pools) for (const delay of [50, 10]) pool.run(delay, () => {});
      for (const pool of pools) pool.run(5, () => {})();
      poller.watch({ key: "k", interval: "2m", timeout: Infinity, retries: 1, fetcher: () => Promise.reject() }, () => {});
    });
    await timers.delay(150);
    console.log(timersSet);
    process.exit();`);
  expect(output).toBe("0");
});

test("a shared timer keeps no subscriber's store alive", async () => {
  const output = await runInChild(
    `${prelude}
    const pools = [undefined, coalescedInterval({ leeway: 1 })].map((interval) => new IntervalPool({ interval, unref: true }));
    const poller = new Poller({ pool: pools[0] });
    const [nothing, fetcher] = [() => {}, () => 1];
    const stores = [
      () => pools[0].run("1h", nothing, { fullDelay: true }),
      () => pools[1].run("1h", nothing),
      () => pools[1].run("1m", nothing)(),
      () => poller.watch({ key: "k", interval: "2h", fetcher }, nothing),
    ].map((subscribe) => {
      const store = {};
      storage.run(store, subscribe);
      return new WeakRef(store);
    });
    await timers.delay(20);
    gc();
    console.log(stores.map((store) => !!store.deref()).join());`,
    "--expose-gc",
  );
  expect(output).toBe("false,false,false,false");
});

test("a single timer keeps its creator's store through refresh and resume", async () => {
  const output = await runInChild(`${prelude}
    const look = () => console.log(storage.getStore());
    const [handle, timer] = storage.run("creator", () => [timers.setTimeout(look, 10), timers.createTimeout(look, 10).pause()]);
    storage.run("another", () => [handle.refresh(), timer.resume()]);`);
  expect(output).toBe("creator\ncreator");
});
