// Adding, reading, pausing and resuming schedules from a process that does not run them.
import { setTimeout as sleep } from "node:timers/promises";
import { describe, vi } from "vitest";
import { hasRedis } from "../redis.ts";
import { HOUR, scenariosOn } from "../sandbox.ts";

const noop = () => {};
const FAR = new Date("2100-01-01");
const blank = { lastRunAt: null, lastError: null };

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  const scenario = scenariosOn(kind, { sharesRedis: true });

  scenario("add stores each kind of rule, and runs none", async (sandbox, expect) => {
    const web = sandbox.open();
    await web.add("at", { at: new Date(5) });
    await web.add("every", { every: "1h", immediate: true });
    await web.add("cron", { cron: "0 3 1 1 *", timezone: "Asia/Tokyo" });
    const listed = await web.list();
    await web.add("every", { every: HOUR, immediate: true, at: undefined });
    await sleep(300);
    expect(await Promise.all(["at", "cron", "every", "none"].map((name) => web.get(name)))).toStrictEqual([
      ...listed,
      undefined,
    ]);
    expect(listed[0]).toStrictEqual({ name: "at", nextRunAt: new Date(5), ...blank });
    expect([listed[1].nextRunAt.toJSON().slice(5), listed[2].nextRunAt <= Date.now()]).toEqual([
      "12-31T18:00:00.000Z",
      true,
    ]);
  });

  scenario("what is added runs under this process's own prefix or registration", async (sandbox, expect) => {
    const [scheduler, ran] = [sandbox.open(), []];
    await scheduler.at("own", FAR, ({ name }) => ran.push(name));
    await scheduler.add("own", { at: new Date(5) });
    await expect.poll(() => ran).toEqual(["own"]);
    await scheduler.handle("r:", ({ name }) => ran.push(name));
    for (const name of ["other", "r:1"]) await scheduler.add(name, { at: new Date(5) });
    await expect.poll(() => ran).toEqual(["own", "r:1"]);
  });

  scenario("bad input gets a clear error, and nothing is stored", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    for (const [rule, message] of [
      [undefined, "rule must be { at }"],
      [FAR, "rule must be { at }"],
      [{}, "rule must be { at }"],
      [{ at: FAR, every: 5 }, "rule must be { at }"],
      [{ at: FAR, retries: 3 }, "rule must be { at }"],
      [{ every: 5, timezone: "UTC" }, "rule must be { at }"],
      [{ at: 5 }, "at must be a Date"],
      [{ every: 0 }, "every must be at least 1 ms"],
      [{ every: 5, immediate: 1 }, "immediate must be"],
      [{ cron: "61 * * * *" }, "cron must be a cron pattern"],
      [{ cron: "0 3 * * *", timezone: "Mars/Base" }, "timezone must be"],
    ])
      await expect(scheduler.add("a", rule)).rejects.toThrow(message);
    await expect(scheduler.add("a", { at: FAR }, noop)).rejects.toThrow("add takes only a name and a rule");
    for (const method of ["add", "get", "pause", "resume"])
      await expect(scheduler[method]("", { at: FAR })).rejects.toThrow("name must be");
    expect([await scheduler.pause("a"), await scheduler.resume("a"), await scheduler.list()]).toEqual([
      false,
      false,
      [],
    ]);
    await scheduler.add("a", { at: FAR });
    await sandbox.overwrite("a", "{");
    for (const method of ["get", "pause"]) await expect(scheduler[method]("a")).rejects.toThrow("damaged");
  });

  scenario("a pause outlasts a restart, registering again and a changed rule", async (sandbox, expect) => {
    const [first, second, handler] = [sandbox.open(), sandbox.open(), vi.fn()];
    await first.add("job", { at: new Date(5) });
    expect([await first.pause("job"), await first.pause("job")]).toEqual([true, true]);
    await first.close();
    await second.at("job", new Date(5), handler);
    await second.at("job", new Date(6), handler);
    await sleep(300);
    expect(await second.get("job")).toEqual({ name: "job", nextRunAt: null, paused: true, ...blank });
    expect(JSON.parse(await sandbox.record("job"))).toMatchObject({ version: 1, dueAt: null, paused: 6 });
    expect([[...handler.mock.calls], await second.resume("job"), await second.resume("job")]).toEqual([
      [],
      true,
      true,
    ]);
    await expect.poll(() => handler.mock.calls.map(([{ dueAt }]) => +dueAt)).toEqual([6]);
    expect(await second.get("job")).not.toHaveProperty("paused");
  });

  scenario("what a pause has missed gives one run, and then the old phase", async (sandbox, expect) => {
    const [web, worker, dues] = [sandbox.open(), sandbox.open(), []];
    await web.add("job", { every: 400 });
    const first = +(await web.get("job")).nextRunAt;
    await web.pause("job");
    await worker.every("job", 400, ({ dueAt }) => dues.push(dueAt - first));
    await sleep(1700);
    expect(dues).toEqual([]);
    await worker.resume("job");
    await expect.poll(() => dues.length).toBeGreaterThan(1);
    expect([dues[0], dues[1] % 400, dues[1] >= 1600]).toEqual([0, 0, true]);
  });

  scenario("a run that is paused midway goes on, and is not repeated", async (sandbox, expect) => {
    const [web, worker] = [sandbox.open(), sandbox.open()];
    const handler = vi.fn(() => web.pause("job"));
    await worker.every("job", HOUR, handler, { immediate: true });
    await expect.poll(() => web.get("job")).toMatchObject({ paused: true, lastRunAt: expect.any(Date) });
    await worker.resume("job");
    const [[{ dueAt, signal }]] = handler.mock.calls;
    expect([(await web.get("job")).nextRunAt - dueAt, signal.aborted]).toEqual([HOUR, false]);
  });

  scenario("a retry waits out a pause, and keeps its count", async (sandbox, expect) => {
    const [scheduler, attempts] = [sandbox.open(), []];
    async function handler({ attempt }) {
      if (attempts.push(attempt) > 1) return;
      await scheduler.pause("job");
      throw new Error("down");
    }
    await scheduler.at("job", new Date(5), handler, { retries: 1 });
    await expect.poll(() => scheduler.get("job")).toMatchObject({ nextRunAt: null, lastError: "down" });
    await sleep(1300);
    expect([attempts, JSON.parse(await sandbox.record("job")).retryAt]).toEqual([[1], null]);
    await scheduler.resume("job");
    await expect.poll(() => attempts).toEqual([1, 2]);
  });

  scenario("a version 1 store with paused records opens whole, and they resume", async (sandbox, expect) => {
    await sandbox.load("version-1-paused");
    const [scheduler, dues] = [sandbox.open(), []];
    await scheduler.handle("", ({ dueAt }) => dues.push(dueAt));
    expect(await scheduler.list()).toEqual(
      ["far", "overdue"].map((name) => ({ name, nextRunAt: null, paused: true, ...blank })),
    );
    for (const name of ["far", "overdue"]) await scheduler.resume(name);
    await expect.poll(() => dues).toEqual([new Date("2021-01-01")]);
    expect((await scheduler.get("far")).nextRunAt).toEqual(FAR);
  });

  scenario("a process stays alive while its schedule is paused", async (sandbox, expect) => {
    const lines = await sandbox.run(`
      await scheduler.add("job", { at: new Date(5) });
      await scheduler.pause("job");
      await scheduler.at("job", new Date(5), () => (say("ran"), scheduler.close()));
      setTimeout(() => scheduler.resume("job"), 500).unref();`);
    expect(lines).toEqual(["ran"]);
  });

  scenario("close lets the calls finish that were made before it", async (sandbox, expect) => {
    const web = sandbox.open();
    await web.add("cancelled", { at: FAR });
    const calls = [
      web.at("a", FAR, noop),
      web.remove("cancelled"),
      web.add("b", { at: FAR }),
      web.pause("b"),
    ];
    await web.close({ grace: 0 });
    expect(await sandbox.open().list()).toMatchObject([{ name: "a" }, { name: "b", paused: true }]);
    expect(await Promise.all(calls)).toEqual([undefined, true, undefined, true]);
  });
});
