// Blocked loops, crashes and bursts, each in processes of its own.
import { chmodSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { hasRedis } from "../redis.ts";
import { createSandbox, idOf } from "../sandbox.ts";

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  test.for([8500, 12_000])(
    "a handler that blocks for %d ms, and then awaits, runs once",
    { timeout: 60_000 },
    async (ms, context) => {
      const sandbox = await createSandbox(kind, context);
      const lines = await sandbox.run(`
      await scheduler.at("job", new Date(5), async ({ signal }) => {
        block(${ms});
        await sleep(2500);
        say("ran, aborted: " + signal.aborted);
      });
      while ((await scheduler.list())[0].nextRunAt) await sleep(100);
      await scheduler.close();`);
      context.expect(lines).toEqual(["ran, aborted: false"]);
    },
  );

  test.for(["process.exit(1)", 'process.kill(process.pid, "SIGKILL")'])(
    "whoever repeats a run that ended in %s says so first, and once",
    { timeout: 60_000 },
    async (crash, context) => {
      const sandbox = await createSandbox(kind, context);
      const boot = (handler) =>
        sandbox.run(`await scheduler.at("job", new Date(5), ${handler}, { retries: 1 });`);
      const first = await boot(`() => { say("start"); ${crash} }`);
      const second = await boot(
        `({ attempt }) => { say("start"); if (attempt === 1) throw "failed"; scheduler.close() }`,
      );
      const told = context.expect.stringMatching(/^job: .*cut off by a crash/);
      context.expect([first, second]).toEqual([["start"], [told, "start", "job: failed", "start"]]);
    },
  );
});

test.runIf(hasRedis)(
  "on Redis, a burst of handlers that work and then wait starts each once, with no error",
  async (context) => {
    const lines = await (await createSandbox("bullmq", context)).run(`
    let [starts, ends] = [0, 0];
    const at = new Date(Date.now() + 1500);
    async function handler() {
      starts++;
      block(20);
      await sleep(1500);
      if (++ends === 700) scheduler.close().then(() => say(starts));
    }
    await Promise.all(Array.from({ length: 700 }, (_, n) => scheduler.at("job " + n, at, handler)));`);
    context.expect(lines).toEqual(["700"]);
  },
  90_000,
);

test("eight processes that find both locks of 100 due times stale run each once, and no registration fails", async (context) => {
  const sandbox = await createSandbox("file", context);
  const names = Array.from({ length: 100 }, (_, n) => `job ${n}`);
  mkdirSync(sandbox.store);
  for (const folder of names.flatMap((name) =>
    [".lock", ".run.lock"].map((end) => join(sandbox.store, `${idOf(name)}.json${end}`)),
  )) {
    mkdirSync(folder);
    utimesSync(folder, 1000, 1000);
  }
  const replica = `
    await sleep(${Date.now() + 4000} - Date.now());
    await Promise.all(${JSON.stringify(names)}.map((name) => scheduler.at(name, new Date(5), () => (say(name), sleep(50)))));`;
  const lines = (await Promise.all(Array.from({ length: 8 }, () => sandbox.run(replica)))).flat();
  const isReport = (line) => /cut off by a crash/.test(line);
  context
    .expect([lines.filter((line) => !isReport(line)).sort(), lines.filter(isReport).length])
    .toEqual([names.toSorted(), 100]);
  context.expect(readdirSync(sandbox.store).filter((name) => !name.endsWith(".json"))).toEqual([]);
}, 90_000);

test("eight processes that keep finding a lock stale never hold it together", async (context) => {
  const sandbox = await createSandbox("file", context);
  const lock = JSON.stringify(new URL("../../dist/engines/file/lock.mjs", import.meta.url));
  // Each holder dies, as far as the others can tell, so every round is a takeover.
  const contender = `
    const { tryLock } = await import(${lock});
    const fs = await import("node:fs");
    const path = ${JSON.stringify(join(sandbox.directory, "contested"))};
    for (let rounds = 0; rounds < 10; ) {
      const held = await tryLock(path);
      if (!held) { await sleep(0); continue; }
      fs.mkdirSync(path + ".inside");
      await sleep(2);
      fs.rmdirSync(path + ".inside");
      held.abandon();
      const longAgo = (Date.now() - 20_000) / 1000;
      fs.utimesSync(path + ".lock", longAgo, longAgo);
      rounds++;
    }
    say("done");`;
  const outputs = await Promise.all(Array.from({ length: 8 }, () => sandbox.run(contender)));
  context.expect(outputs.flat()).toEqual(Array(8).fill("done"));
}, 90_000);

test.for(["return", "process.exit()"])(
  "a lock that has become another's is left alone at %s",
  async (end, context) => {
    const sandbox = await createSandbox("file", context);
    const folder = join(sandbox.store, `${idOf("job")}.json.run.lock`);
    await sandbox.run(`
    const fs = await import("node:fs");
    await scheduler.at("job", new Date(5), () => {
      fs.utimesSync(${JSON.stringify(folder)}, 4e9, 4e9);
      ${end};
    });`);
    context.expect(statSync(folder).mtimeMs).toBe(4e12);
  },
);

test("a store that is emptied is restored and reported, but a single file that is deleted is a removal", async (context) => {
  const { expect } = context;
  const [sandbox, ran] = [await createSandbox("file", context), []];
  const scheduler = sandbox.open();
  await scheduler.every("kept", 200, ({ name }) => ran.push(name));
  await scheduler.at("deleted", new Date(Date.now() + 300), ({ name }) => ran.push(name));
  rmSync(join(sandbox.store, `${idOf("deleted")}.json`));
  await expect.poll(() => ran.length).toBeGreaterThan(5);
  for (const name of readdirSync(sandbox.store))
    rmSync(join(sandbox.store, name), { recursive: true, force: true });
  ran.length = 0;
  await expect
    .poll(() => sandbox.errors.filter(({ error }) => /restored/.test(error.message)))
    .toMatchObject([{ name: "kept" }]);
  await expect.poll(() => ran.slice(0, 2)).toEqual(["kept", "kept"]);
});

test.runIf(process.getuid?.() === 0)(
  "another Unix user takes over the locks of a dead process",
  async (context) => {
    const sandbox = await createSandbox("file", context);
    mkdirSync(sandbox.store);
    for (const directory of [sandbox.directory, sandbox.store]) chmodSync(directory, 0o777);
    for (const end of [".lock", ".run.lock"]) {
      const folder = join(sandbox.store, `${idOf("job")}.json${end}`);
      mkdirSync(folder);
      utimesSync(folder, 1000, 1000);
    }
    const lines = await sandbox.run(`
    process.setuid(65534);
    await scheduler.at("job", new Date(5), () => say("ran"));`);
    context.expect(lines).toEqual([context.expect.stringMatching(/cut off by a crash/), "ran"]);
  },
);
