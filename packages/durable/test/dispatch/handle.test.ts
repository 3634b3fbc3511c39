import { AsyncLocalStorage } from "node:async_hooks";
import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { DurableScheduler } from "../../src/index.ts";
import { hasRedis } from "../redis.ts";
import { createSite, HOUR } from "../site.ts";

const noop = () => {};

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  const rule = (name, body) =>
    test(name, async (context) => body(await createSite(kind, context), context.expect), 70_000);

  /** Stores these schedules, as a process would that ends before they are due. */
  async function leaveBehind(site, dues) {
    const earlier = site.open();
    for (const name of Object.keys(dues)) await earlier.at(name, new Date(Date.now() + HOUR), noop);
    await earlier.close();
    for (const [name, dueAt] of Object.entries(dues))
      await site.overwrite(
        name,
        JSON.stringify({ ...JSON.parse(await site.record(name)), rule: { at: dueAt }, dueAt }),
      );
  }

  rule(
    "handle runs what an earlier process has stored, by the name's own handler and then the longest prefix",
    async (site, expect) => {
      const soon = Date.now() + 4000;
      await leaveBehind(site, {
        "r:1": soon,
        "r:vip:2": soon,
        "r:vip:3": soon,
        other: soon,
        "r:later": Date.now() + HOUR,
      });
      const [scheduler, ran, before] = [site.open(), {}, await site.record("r:later")];
      const by =
        (who) =>
        ({ name }) =>
          Object.assign(ran, { [name]: who });
      await scheduler.handle("r:vip:", by("long"));
      await scheduler.at("r:vip:3", new Date(soon), by("own"));
      await scheduler.handle("r:", by("short"));
      await expect
        .poll(() => ran, { timeout: 20_000 })
        .toEqual({ "r:1": "short", "r:vip:2": "long", "r:vip:3": "own" });
      expect([await site.record("r:later"), site.errors]).toEqual([before, []]);
    },
  );

  rule(
    "within one check it runs what is added elsewhere, or given a new date, and not what is removed",
    async (site, expect) => {
      await leaveBehind(site, { "r:moved": 5, "r:removed": Date.now() + 6000 });
      const [here, there, ran] = [site.open(), site.open(), []];
      await here.handle(
        "r:",
        ({ name, attempt }) => ran.push(name) && attempt === 1 && name === "r:new" && Promise.reject("once"),
        { retries: 1 },
      );
      await expect.poll(async () => (await here.list())[0].nextRunAt).toBeNull();
      await there.remove("r:removed");
      for (const name of ["r:new", "r:moved"]) await there.at(name, new Date(Date.now() + 2000), noop);
      await there.close();
      await expect
        .poll(() => ran.toSorted(), { timeout: 60_000 })
        .toEqual(["r:moved", "r:moved", "r:new", "r:new"]);
    },
  );

  rule("handle reports a damaged record, and runs the others", async (site, expect) => {
    await leaveBehind(site, { "r:1": 5, "r:2": 5 });
    await site.overwrite("r:1", "{");
    const handler = vi.fn();
    await site.open().handle("r:", handler);
    await expect.poll(() => handler.mock.calls.length).toBe(1);
    expect(site.errors.map(({ error }) => /damaged/.test(error.message))).toEqual([true]);
  });

  rule(
    "under a concurrency, runs start in order of due time, and those that wait hold no lock",
    async (site, expect) => {
      const dues = [7, 3, 9, 1, 8, 2, 6, 4, 5];
      await leaveBehind(site, Object.fromEntries(dues.map((due) => [`r:${due}`, due])));
      const [starts, running, locks] = [[], new Set(), []];
      const client = site.redis && site.client();
      const countLocks = async () =>
        ((await client?.keys("*:lock")) ?? readdirSync(site.store).filter((name) => /run\.lock/.test(name)))
          .length;
      await site.open(undefined, { concurrency: 2 }).handle("r:", async ({ dueAt }) => {
        starts.push([+dueAt, running.add(+dueAt).size]);
        await sleep(300);
        if (+dueAt === 1) locks.push(await countLocks());
        running.delete(+dueAt);
      });
      await expect.poll(() => starts.map(([due]) => due), { timeout: 30_000 }).toEqual(dues.toSorted());
      expect([Math.max(...starts.map(([, count]) => count)), locks[0] <= 2]).toEqual([2, true]);
    },
  );

  rule("each handler runs in the context that it was registered in", async (site, expect) => {
    await leaveBehind(site, { "r:1": 5 });
    const [scheduler, tenant, seen] = [site.open(), new AsyncLocalStorage(), {}];
    const look = ({ name }) => Object.assign(seen, { [name]: tenant.getStore() ?? "boot" });
    await scheduler.at("cleanup", new Date(Date.now() + 900), look);
    await tenant.run("A", () => scheduler.at("a", new Date(Date.now() + 600), look));
    await tenant.run("B", () => scheduler.at("b", new Date(5), look));
    await tenant.run("C", () => scheduler.handle("r:", look));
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
