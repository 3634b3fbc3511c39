// Each kill is followed by a wait for the dead process's lock to expire.
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe } from "vitest";
import { hasRedis } from "../redis.ts";
import { HOUR, scenariosOn } from "../sandbox.ts";

const KILLS = Number(process.env.TICKPOOL_KILL_ROUNDS ?? 2);

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("the %s engine", (kind) => {
  const scenario = scenariosOn(kind);

  scenario(
    "after SIGKILL at any moment, the store opens and an interrupted run is repeated within 30 s",
    async (sandbox, expect) => {
      const options = { every: 10, takes: 15 };
      const moments = fc.sample(fc.nat(150), { seed: 9, numRuns: KILLS });
      // The first kill is certain to land in a run. The others land in runs, writes and waits.
      let replica = await sandbox.spawn({ ...options, takes: HOUR });
      await expect.poll(() => sandbox.log().length).toBe(1);
      for (const moment of moments) {
        await sleep(moment);
        await replica.kill();
        const before = sandbox.log();
        replica = await sandbox.spawn(options);
        await expect.poll(() => sandbox.log().length, { timeout: 30_000 }).toBeGreaterThan(before.length + 1);
        const [last, first] = [before.at(-1), sandbox.log()[before.length]];
        if (last.event === "start") expect(first.dueAt).toBe(last.dueAt);
        else expect(first.dueAt).toBeGreaterThanOrEqual(last.dueAt);
      }
    },
    30_000 + KILLS * 45_000,
  );
});
