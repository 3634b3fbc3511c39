import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { DurableScheduler } from "../../src/index.ts";
import { hasRedis } from "../redis.ts";
import { createSandbox, HOUR, leaveBehind, scenariosOn } from "../sandbox.ts";

const noop = () => {};

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  const scenario = scenariosOn(kind, { sharesRedis: true });

  scenario(
    "handle runs what an earlier process has stored, by the name's own handler and then the longest prefix",
    async (sandbox, expect) => {
      const due = ["r:1", "r:vip:2", "r:vip:3", "other"];
      await leaveBehind(sandbox, {
        ...Object.fromEntries(due.map((name) => [name, 5])),
        "r:later": Date.now() + HOUR,
      });
      const [scheduler, ran, before] = [sandbox.open(), {}, await sandbox.record("r:later")];
      // No run starts until every handler is there.
      for (const name of due) await scheduler.pause(name);
      const by =
        (who) =>
        ({ name }) =>
          Object.assign(ran, { [name]: who });
      await scheduler.handle("r:vip:", by("long"));
      await scheduler.at("r:vip:3", new Date(5), by("own"));
      await scheduler.handle("r:", by("short"));
      for (const name of due.toReversed()) await scheduler.resume(name);
      await expect
        .poll(() => ran, { timeout: 20_000 })
        .toEqual({ "r:1": "short", "r:vip:2": "long", "r:vip:3": "own" });
      expect([await sandbox.record("r:later"), sandbox.errors]).toEqual([before, []]);
    },
  );

  scenario("handle reports a damaged record, and runs the others", async (sandbox, expect) => {
    await leaveBehind(sandbox, { "r:1": 5, "r:2": 5 });
    await sandbox.overwrite("r:1", "{");
    const handler = vi.fn();
    await sandbox.open().handle("r:", handler);
    await expect.poll(() => handler.mock.calls.length).toBe(1);
    expect(sandbox.errors.map(({ error }) => /damaged/.test(error.message))).toEqual([true]);
  });

  scenario(
    "under a concurrency, runs start in order of due time, and those that wait hold no lock",
    async (sandbox, expect) => {
      const dues = [7, 3, 9, 1, 8, 2, 6, 4, 5];
      await leaveBehind(sandbox, Object.fromEntries(dues.map((due) => [`r:${due}`, due])));
      const [starts, running, locks] = [[], new Set(), []];
      const client = sandbox.redis && sandbox.client();
      const countLocks = async () =>
        (
          (await client?.keys("*:lock")) ??
          readdirSync(sandbox.store).filter((name) => /run\.lock/.test(name))
        ).length;
      await sandbox.open(undefined, { concurrency: 2 }).handle("r:", async ({ dueAt }) => {
        starts.push([+dueAt, running.add(+dueAt).size]);
        await expect.poll(() => starts.length).toBeGreaterThan(1);
        // Time for a run that should be waiting to start, or to take a lock.
        await sleep(+dueAt === 1 ? 300 : 20);
        if (+dueAt === 1) locks.push(await countLocks());
        await expect.poll(() => locks.length).toBe(1);
        running.delete(+dueAt);
      });
      await expect.poll(() => starts.map(([due]) => due), { timeout: 30_000 }).toEqual(dues.toSorted());
      expect([Math.max(...starts.map(([, count]) => count)), locks[0] <= 2]).toEqual([2, true]);
    },
  );

  scenario("each handler runs in the context that it was registered in", async (sandbox, expect) => {
    await leaveBehind(sandbox, { "r:1": 5 });
    const [scheduler, tenant, seen] = [sandbox.open(), new AsyncLocalStorage(), {}];
    const noteTenant = ({ name }) => Object.assign(seen, { [name]: tenant.getStore() ?? "boot" });
    await scheduler.at("cleanup", new Date(Date.now() + 900), noteTenant);
    await tenant.run("A", () => scheduler.at("a", new Date(Date.now() + 600), noteTenant));
    await tenant.run("B", () => scheduler.at("b", new Date(5), noteTenant));
    await tenant.run("C", () => scheduler.handle("r:", noteTenant));
    await expect.poll(() => seen).toEqual({ cleanup: "boot", a: "A", b: "B", "r:1": "C" });
  });
});

test("bad input to handle and concurrency gets a clear error", async () => {
  const scheduler = new DurableScheduler({ engine: { open: () => ({}) } });
  await expect(scheduler.handle(5, noop)).rejects.toThrow("prefix must be a string");
  await expect(scheduler.handle("r:")).rejects.toThrow("handler must be a function");
  await expect(scheduler.handle("r:", noop, { immediate: true })).rejects.toThrow("got 'immediate'");
  await expect(scheduler.handle("r:", noop)).rejects.toThrow("no handle method");
  for (const concurrency of [0, 1.5, "2"])
    expect(() => new DurableScheduler({ concurrency })).toThrow("concurrency must be");
});

test.runIf(hasRedis)("with Redis 10 ms away, a concurrency of 50 is reached, in order", async (context) => {
  const sandbox = await createSandbox("bullmq", context);
  const proxy = createServer((socket) => {
    const upstream = connect(sandbox.redis.connection).on("error", noop);
    socket.on("error", noop).on("data", (bytes) => setTimeout(() => upstream.write(bytes), 10));
    socket.on("close", () => upstream.destroy());
    upstream.pipe(socket);
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  context.onTestFinished(() => void proxy.close());
  const [web, dues, starts] = [sandbox.open(), Array.from({ length: 200 }, (_, n) => n), []];
  await Promise.all(dues.toReversed().map((due) => web.add(`r:${due}`, { at: new Date(due) })));
  const worker = sandbox.open({ host: "127.0.0.1", port: proxy.address().port }, { concurrency: 50 });
  let [running, most] = [0, 0];
  const ends = [];
  await worker.handle("r:", async ({ dueAt }) => {
    starts.push(+dueAt);
    most = Math.max(most, ++running);
    await new Promise((end) => ends.push(end));
    running--;
  });
  // The runs end only once 50 are in progress, and a 51st has had time to start.
  for (const count of [50, 100, 150, 200]) {
    await expect.poll(() => starts.length).toBeGreaterThanOrEqual(count);
    await sleep(100);
    for (const end of ends.splice(0)) end();
  }
  expect([most, starts]).toEqual([50, dues]);
});
