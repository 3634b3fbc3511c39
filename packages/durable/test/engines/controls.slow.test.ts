// Real processes that are killed during a run that `runNow` has asked for.
import { describe } from "vitest";
import { hasRedis } from "../redis.ts";
import { HOUR, scenariosOn } from "../sandbox.ts";

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  for (const asksAgain of [false, true]) {
    const name = `it is repeated once, and the rhythm stays${asksAgain ? ", also after another call" : ""}`;
    scenariosOn(kind)(name, async (sandbox, expect) => {
      const web = sandbox.open();
      await web.add("job", { every: HOUR });
      const { nextRunAt } = await web.get("job");
      await web.runNow("job");
      const victim = await sandbox.spawn({ every: HOUR, takes: HOUR });
      await expect.poll(() => sandbox.log().length).toBe(1);
      expect(await web.inspect()).toMatchObject([{ running: true }]);
      if (asksAgain) await web.runNow("job");
      await victim.kill();
      await expect.poll(() => web.inspect()).toMatchObject([{ running: false, lastRunAt: null }]);

      await Promise.all([1, 2].map(() => sandbox.spawn({ every: HOUR, quiet: true })));
      await expect.poll(() => web.inspect()).toMatchObject([{ nextRunAt, running: false }]);
      const [{ dueAt }] = sandbox.log();
      expect(sandbox.log()).toMatchObject(["start", "start", "end"].map((event) => ({ event, dueAt })));
    });
  }
});
