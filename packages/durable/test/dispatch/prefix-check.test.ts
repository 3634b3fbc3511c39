// How a process that has called `handle` learns of other processes' changes. The waits are far below the idle check's.
import { rmSync, watch } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, describe, expect, test, vi } from "vitest";
import { hasRedis } from "../redis.ts";
import { createSandbox } from "../sandbox.ts";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, watch: vi.fn(fs.watch) };
});
afterEach(() => vi.resetAllMocks());

const SOON = { timeout: 4000 };
const [PAST, FAR] = [{ at: new Date(5) }, { at: new Date("2100-01-01") }];

async function webAndWorker(kind, context) {
  const sandbox = await createSandbox(kind, context);
  const [web, ran] = [sandbox.open(), []];
  await sandbox.open().handle("r:", ({ name }) => ran.push(name));
  return { sandbox, web, ran };
}

async function expectChangesToRun({ sandbox, web, ran }) {
  await web.add("r:moved", FAR);
  await web.add("r:resumed", FAR);
  await web.pause("r:resumed");
  await web.add("r:resumed", PAST);
  await web.add("r:new", PAST);
  await expect.poll(() => ran, SOON).toEqual(["r:new"]);
  await Promise.all([web.add("r:moved", PAST), web.resume("r:resumed")]);
  await expect.poll(() => ran.toSorted(), SOON).toEqual(["r:moved", "r:new", "r:resumed"]);
  expect(sandbox.errors).toEqual([]);
}

describe.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  test("what is added, moved or resumed elsewhere runs soon", async (context) => {
    await expectChangesToRun(await webAndWorker(kind, context));
  });

  test("a paused schedule comes back with a lost store, still paused", async (context) => {
    const sandbox = await createSandbox(kind, context);
    const [web, ran] = [sandbox.open(), []];
    await web.add("r:paused before", PAST);
    await web.pause("r:paused before");
    await web.add("r:paused after", FAR);
    await sandbox.open().handle("r:", ({ name }) => ran.push(name));
    await web.pause("r:paused after");
    // Once this has run, the worker has seen the pause too.
    await web.add("r:last", PAST);
    await expect.poll(async () => (await web.get("r:last")).nextRunAt, SOON).toBeNull();
    await web.remove("r:last");
    await sleep(300);
    if (sandbox.redis) await sandbox.client().flushall();
    else rmSync(sandbox.store, { recursive: true });
    await expect
      .poll(() => web.list(), SOON)
      .toMatchObject([
        { name: "r:paused after", paused: true },
        { name: "r:paused before", paused: true },
      ]);
    await web.resume("r:paused before");
    await expect.poll(() => ran, SOON).toEqual(["r:last", "r:paused before"]);
  });

  test("that goes on after the store was deleted", async (context) => {
    const both = await webAndWorker(kind, context);
    if (both.sandbox.redis) await both.sandbox.client().flushall();
    else rmSync(both.sandbox.store, { recursive: true });
    await expectChangesToRun(both);
  });
});

test.for([
  [
    "cannot be watched",
    () => {
      throw new Error("ENOSPC");
    },
  ],
  ["sends no events", () => ({ on: () => ({ close() {} }) })],
])("that holds in a directory that %s", async ([, fakeWatch], context) => {
  vi.mocked(watch).mockImplementation(fakeWatch);
  await expectChangesToRun(await webAndWorker("file", context));
  expect(watch).toHaveBeenCalled();
});

test.runIf(hasRedis)("that holds while the Redis hash hovers around 1,000 fields", async (context) => {
  const { sandbox, web, ran } = await webAndWorker("bullmq", context);
  const names = Array.from({ length: 1100 }, (_, n) => `other:${n}`);
  await Promise.all(names.map((name) => web.add(name, FAR)));
  await Promise.all(names.slice(0, 602).map((name) => web.remove(name)));
  await sleep(1500);
  for (const name of ["r:1", "r:2", "r:3"]) {
    await web.add(name, PAST);
    await web.add(`other:${name}`, FAR);
    await expect.poll(() => ran.at(-1), SOON).toBe(name);
    await Promise.all([web.remove(name), web.remove(`other:${name}`)]);
    expect(await sandbox.client().hlen("tickpool:schedules")).toBe(999);
  }
});
