// Once remove or pause has resolved, no handler of that name starts in another process.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe } from "vitest";
import { hasRedis } from "../redis.ts";
import { scenariosOn } from "../sandbox.ts";

describe.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  const scenario = scenariosOn(kind, { sharesRedis: true });

  for (const concurrency of [10, Infinity]) {
    scenario(
      `with a concurrency of ${concurrency}, runs that wait behind a blocking handler can be removed and paused`,
      async (sandbox, expect) => {
        const [started, cancelled] = ["started", "cancelled"].map((name) => join(sandbox.directory, name));
        const web = sandbox.open();
        const names = Array.from({ length: 10 }, (_, n) => `r:${n}`);
        for (const [n, name] of names.entries()) await web.add(name, { at: new Date(n) });
        // The first handler blocks its process until the test has cancelled the others.
        const said = sandbox.run(`
          const { existsSync, writeFileSync } = await import("node:fs");
          const worker = new DurableScheduler({ engine, concurrency: ${concurrency} });
          await worker.handle("r:", ({ name }) => {
            say(name);
            if (name !== "r:0") return;
            writeFileSync(${JSON.stringify(started)}, "");
            while (!existsSync(${JSON.stringify(cancelled)})) block(50);
            block(50);
          });
          while ((await worker.list()).some(({ nextRunAt }) => nextRunAt)) await sleep(50);
          await worker.close();`);
        await expect.poll(() => existsSync(started)).toBe(true);
        for (const name of ["r:1", "r:9"]) expect(await web.remove(name)).toBe(true);
        expect(await web.pause("r:5")).toBe(true);
        writeFileSync(cancelled, "");
        expect((await said).toSorted()).toEqual(["r:0", "r:2", "r:3", "r:4", "r:6", "r:7", "r:8"]);
      },
    );
  }

  scenario("a process that is always busy still starts its runs", async (sandbox, expect) => {
    const said = await sandbox.run(`
      const busy = setInterval(() => block(40), 0);
      await new Promise((resolve) => scheduler.at("job", new Date(5), resolve));
      say("ran");
      clearInterval(busy);
      await scheduler.close();`);
    expect(said).toEqual(["ran"]);
  });

  scenario("runs that are due together in a busy process share their reads", async (sandbox, expect) => {
    const web = sandbox.open();
    for (let n = 0; n < 64; n++) await web.add(`r:${n}`, { at: new Date(n) });
    const [turns] = await sandbox.run(`
      let turns = 0;
      let started = 0;
      const busy = setInterval(() => {
        turns++;
        block(30);
      }, 0);
      await new Promise((resolve) => scheduler.handle("r:", () => ++started === 64 && resolve()));
      say(turns);
      clearInterval(busy);
      await scheduler.close();`);
    expect(Number(turns)).toBeLessThan(150);
  });
});
