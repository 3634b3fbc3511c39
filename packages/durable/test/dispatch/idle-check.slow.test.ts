// These wait in real time for an engine's idle check: up to 10 s on Redis, and 50 s on files.
import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe } from "vitest";
import { hasRedis } from "../redis.ts";
import { HOUR, leaveBehind, scenariosOn } from "../sandbox.ts";

const noop = () => {};

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  const scenario = scenariosOn(kind);

  scenario(
    "a name that another process removes and adds again, or gives a new date, runs here within a minute",
    async (sandbox, expect) => {
      const [here, there, ran] = [sandbox.open(), sandbox.open(), []];
      await here.every("again", 200, ({ name }) => ran.push(name));
      await here.at("moved", new Date(5), ({ name }) => ran.push(name));
      await expect.poll(() => ran).toContain("moved");
      await there.remove("again");
      await sleep(600);
      await there.every("again", 1000, noop);
      await there.at("moved", new Date(Date.now() + 1000), noop);
      await there.close();
      ran.length = 0;
      await expect.poll(() => new Set(ran), { timeout: 60_000 }).toEqual(new Set(["again", "moved"]));
    },
  );

  scenario(
    "a store that is deleted is restored from memory, in phase, and that is reported",
    async (sandbox, expect) => {
      const [scheduler, dues] = [sandbox.open(), []];
      await scheduler.every("often", 300, ({ dueAt }) => dues.push(+dueAt));
      await scheduler.every("seldom", HOUR, noop);
      const [, seldom] = await scheduler.list();
      if (sandbox.redis) await sandbox.client().flushall();
      else rmSync(sandbox.store, { recursive: true });
      await expect.poll(async () => (await scheduler.list())[1], { timeout: 60_000 }).toEqual(seldom);
      await expect
        .poll(() =>
          sandbox.errors
            .filter(({ error }) => /restored/.test(error.message))
            .map(({ name }) => name)
            .sort(),
        )
        .toEqual(["often", "seldom"]);
      await expect.poll(() => dues.length).toBeGreaterThan(2);
      expect(dues.filter((due) => (due - dues[0]) % 300)).toEqual([]);
    },
  );

  scenario(
    "within one check handle runs what is added elsewhere, or given a new date, and not what is removed",
    async (sandbox, expect) => {
      await leaveBehind(sandbox, { "r:moved": 5, "r:removed": Date.now() + 6000 });
      const [here, there, ran] = [sandbox.open(), sandbox.open(), []];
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
});
