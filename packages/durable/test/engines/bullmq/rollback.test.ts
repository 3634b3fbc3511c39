// A Redis that has gone back in time is a lost store.
import { setTimeout as sleep } from "node:timers/promises";
import { describe } from "vitest";
import { hasRedis } from "../../redis.ts";
import { scenariosOn } from "../../sandbox.ts";

const FAR = new Date("2100-01-01");
const noop = () => {};

/** A Redis that keeps only snapshots, on which `churn` names have come and gone, with a web process and a worker. */
async function start(sandbox, how, churn) {
  async function restart() {
    await sandbox.redis.stop();
    await sandbox.redis.start({ empty: true, "enable-debug-command": "local" });
  }
  await restart();
  const [web, worker, client] = [sandbox.open(), sandbox.open(), sandbox.client()];
  async function comeAndGo(count) {
    const names = Array.from({ length: count }, (_, n) => `old:${n}`);
    await Promise.all(names.map((name) => web.add(name, { at: FAR })));
    await Promise.all(names.map((name) => web.remove(name)));
  }
  await comeAndGo(churn);
  if (how === "by prefix") await worker.handle("r:", noop);

  /** Adds a name, and resolves once the worker has it. */
  async function add(name) {
    if (how !== "registered") await web.add(name, { at: FAR });
    if (how !== "by prefix") return worker.at(name, FAR, noop);
    // The worker reads the changes in order, so it has seen the name once it has run a later one.
    const later = `${name} was seen`;
    await web.add(later, { at: new Date(5) });
    while ((await web.get(later)).nextRunAt) await sleep(50);
    await web.remove(later);
  }
  const names = async () => (await web.list()).map(({ name }) => name);
  const restored = () =>
    sandbox.errors.filter(({ error }) => /restored/.test(error.message)).map(({ name }) => name);
  return { web, worker, add, names, restored, restart, comeAndGo, save: () => client.save() };
}

describe.runIf(hasRedis).concurrent.each(["by prefix", "registered", "registered after add"])(
  "with a worker's names %s",
  (how) => {
    const scenario = scenariosOn("bullmq");

    scenario(
      "a name that was added after the snapshot is put back, and that is reported",
      async (sandbox, expect) => {
        const { add, names, restored, restart, save } = await start(sandbox, how, 700);
        await add("r:before");
        await save();
        await add("r:after");
        await restart();
        await expect.poll(names).toEqual(["r:after", "r:before"]);
        await expect.poll(restored).toEqual(["r:after"]);
      },
    );

    // The snapshot must have the log, which 300 names do not start, but a worker that handles a prefix does.
    for (const churn of how === "by prefix" ? [300, 700] : [700]) {
      scenario(
        `after ${churn} names, so is one that had been removed before the snapshot, and added again after it`,
        async (sandbox, expect) => {
          const { web, add, names, restart, save } = await start(sandbox, how, churn);
          await web.add("r:again", { at: FAR });
          await web.remove("r:again");
          await save();
          await add("r:again");
          await restart();
          await expect.poll(names).toEqual(["r:again"]);
        },
      );
    }

    scenario("after 300 removals, one that is made while Redis restarts holds", async (sandbox, expect) => {
      const { web, add, names, restart, save } = await start(sandbox, how, 300);
      await add("r:before");
      await save();
      // Adding an old name again starts a log that the snapshot lacks, so the removals below may not be logged.
      await web.add("old:0", { at: FAR });
      await Promise.all(["r:after", "r:kept"].map(add));
      await sandbox.redis.stop();
      const removals = ["r:before", "r:after"].map((name) => web.remove(name));
      await restart();
      await Promise.all(removals);
      await expect.poll(names).toEqual(["r:kept"]);
      await sleep(2500);
      expect(await names()).toEqual(["r:kept"]);
    });

    scenario("what is removed before or after the rollback stays removed", async (sandbox, expect) => {
      const { web, add, names, restored, restart, save } = await start(sandbox, how, 700);
      await Promise.all(["r:removed before", "r:removed after"].map(add));
      await web.remove("r:removed before");
      await save();
      await add("r:lost");
      await restart();
      await expect.poll(names).toEqual(["r:lost", "r:removed after"]);
      await web.remove("r:removed after");
      // Coming back from an outage makes the worker check at once.
      await save();
      await restart();
      await sleep(2500);
      expect({ names: await names(), restored: restored() }).toEqual({
        names: ["r:lost"],
        restored: ["r:lost"],
      });
    });
  },
);

describe.runIf(hasRedis).concurrent("on Redis", () => {
  for (const churn of [0, 700]) {
    scenariosOn("bullmq")(
      `after ${churn} names, one that is removed while it is lost is not put back`,
      async (sandbox, expect) => {
        const { web, add, names, restart, save } = await start(sandbox, "registered", churn);
        await save();
        await Promise.all(["r:cancelled", "r:kept"].map(add));
        // This goes back to the snapshot with no reconnection, so the worker does not notice before the removal.
        await sandbox.client().debug("RELOAD", "NOSAVE");
        expect(await web.remove("r:cancelled")).toBe(false);
        await save();
        await restart();
        await expect.poll(names).toEqual(["r:kept"]);
        await sleep(500);
        expect(await names()).toEqual(["r:kept"]);
      },
    );
  }

  scenariosOn("bullmq")(
    "a name that one worker has put back, and that is then removed, is not put back by another",
    async (sandbox, expect) => {
      const { web, worker, add, names, restored, save } = await start(sandbox, "registered", 700);
      const slower = sandbox.open();
      await save();
      await add("r:lost");
      await slower.at("r:lost", FAR, noop);
      await sandbox.client().debug("RELOAD", "NOSAVE");
      // A write shows a worker the rollback, and `resume` has it look at the one name.
      await slower.add("other", { at: FAR });
      expect(await worker.resume("r:lost")).toBe(true);
      expect(await web.remove("r:lost")).toBe(true);
      expect(await slower.resume("r:lost")).toBe(false);
      expect({ names: await names(), restored: restored() }).toEqual({
        names: ["other"],
        restored: ["r:lost"],
      });
    },
  );

  scenariosOn("bullmq")("a log that has been trimmed is no rollback", async (sandbox, expect) => {
    const { web, add, names, restored, restart, comeAndGo, save } = await start(sandbox, "registered", 700);
    await add("r:removed");
    await web.remove("r:removed");
    await comeAndGo(3000);
    await save();
    await restart();
    await sleep(2500);
    expect({ names: await names(), restored: restored() }).toEqual({ names: [], restored: [] });
  });
});
