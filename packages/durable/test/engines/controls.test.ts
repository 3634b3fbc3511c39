// Running a schedule now, giving it a start and an end, and looking into it.
import { describe } from "vitest";
import { hasRedis } from "../redis.ts";
import { HOUR, scenariosOn } from "../sandbox.ts";

const noop = () => {};
const DAY = 24 * HOUR;
const FAR = new Date("2100-01-01");
const blank = { lastRunAt: null, lastError: null, running: false, failures: 0 };

/** A handler whose runs last until the test ends them. */
function heldHandler() {
  const runs = [];
  const handler = ({ dueAt, attempt }) =>
    new Promise((end, fail) => runs.push({ dueAt: +dueAt, attempt, end, fail }));
  return { runs, handler };
}

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  const scenario = scenariosOn(kind, { sharesRedis: true });

  scenario("runNow gives one more run, and every and cron keep their next time", async (sandbox, expect) => {
    const [web, worker, ran] = [sandbox.open(), sandbox.open(), []];
    await web.add("cron", { cron: "0 3 1 1 *", startAt: FAR });
    await web.add("every", { every: "1h" });
    await worker.handle("", ({ name }) => ran.push(name));
    const nextTimes = async () => (await web.list()).map(({ nextRunAt }) => nextRunAt);
    const before = await nextTimes();
    const found = [await web.runNow("cron"), await web.runNow("every"), await web.runNow("none")];
    await expect.poll(nextTimes).toEqual(before);
    expect([found, ran.sort()]).toEqual([
      [true, true, false],
      ["cron", "every"],
    ]);
  });

  scenario("an at runs now instead of later, and once more when it is finished", async (sandbox, expect) => {
    const [scheduler, dues] = [sandbox.open(), new Set()];
    for (const count of [1, 2]) {
      await scheduler.at("job", FAR, ({ dueAt }) => dues.add(+dueAt));
      await scheduler.runNow("job");
      await expect.poll(() => scheduler.get("job")).toMatchObject({ nextRunAt: null });
      expect(dues.size).toBe(count);
    }
  });

  scenario("calls of runNow during a run, from two processes, share one more", async (sandbox, expect) => {
    const [web, worker, other, { runs, handler }] = [
      sandbox.open(),
      sandbox.open(),
      sandbox.open(),
      heldHandler(),
    ];
    await worker.every("job", HOUR, handler, { immediate: true });
    await other.every("job", HOUR, handler);
    await expect.poll(() => runs.length).toBe(1);
    await Promise.all([web, other, worker].map((scheduler) => scheduler.runNow("job")));
    expect([await web.inspect(), runs.length]).toMatchObject([[{ running: true }], 1]);
    runs[0].end();
    await expect.poll(() => runs.length).toBe(2);
    runs[1].end();
    await expect.poll(() => web.get("job")).toMatchObject({ nextRunAt: new Date(runs[0].dueAt + HOUR) });
    expect([runs.length, runs[1].dueAt > runs[0].dueAt, sandbox.errors]).toEqual([2, true, []]);
  });

  scenario("a run that is due and has not begun is the one that runNow asks for", async (sandbox, expect) => {
    const [scheduler, dues] = [sandbox.open(), []];
    await scheduler.add("job", { every: HOUR, immediate: true });
    const { nextRunAt } = await scheduler.get("job");
    for (let calls = 0; calls < 3; calls++) await scheduler.runNow("job");
    await scheduler.handle("", ({ dueAt }) => dues.push(dueAt));
    await expect.poll(() => scheduler.get("job")).toMatchObject({ nextRunAt: new Date(+nextRunAt + HOUR) });
    expect(dues).toEqual([nextRunAt]);
  });

  scenario("calls of runNow that never stop do not keep the run from starting", async (sandbox, expect) => {
    const [web, worker] = [sandbox.open(), sandbox.open()];
    let runs = 0;
    await worker.every("job", HOUR, () => runs++, { immediate: true });
    while (runs < 3) await Promise.all([web.runNow("job"), worker.runNow("job")]);
    expect(sandbox.errors).toEqual([]);
  });

  scenario("runNow rejects while a schedule is paused, and only then", async (sandbox, expect) => {
    const [web, worker, { runs, handler }] = [sandbox.open(), sandbox.open(), heldHandler()];
    await worker.at("job", FAR, handler);
    await worker.pause("job");
    const record = await sandbox.record("job");
    await expect(worker.runNow("job")).rejects.toThrow('"job" is paused. Resume it');
    expect(await sandbox.record("job")).toBe(record);
    await web.resume("job");
    expect(await worker.runNow("job")).toBe(true);
    await expect.poll(() => runs.length).toBe(1);
    runs[0].end();
  });

  scenario("a schedule that has ended stays so, until it gets a later end", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    const startAt = new Date(Date.now() - 20.5 * DAY);
    const register = async (days) => {
      await scheduler.every("trial", "1d", noop, { startAt, endAt: new Date(+startAt + days * DAY) });
      const { nextRunAt, lastRunAt } = await scheduler.get("trial");
      return lastRunAt ?? (nextRunAt && (nextRunAt - startAt) / DAY);
    };
    const nextDays = [];
    for (const days of [14, 14, 20, 21, 30, 14]) nextDays.push(await register(days));
    expect(nextDays).toEqual([null, null, null, 21, 21, null]);
  });

  scenario("a run that was due before the end is made after it", async (sandbox, expect) => {
    const [scheduler, dues] = [sandbox.open(), []];
    await scheduler.add("job", { every: HOUR });
    const record = JSON.parse(await sandbox.record("job"));
    await sandbox.overwrite("job", JSON.stringify({ ...record, rule: { every: HOUR, endAt: 9 }, dueAt: 5 }));
    await scheduler.every("job", HOUR, ({ dueAt }) => dues.push(+dueAt), { endAt: new Date(9) });
    await expect.poll(() => scheduler.get("job")).toMatchObject({ nextRunAt: null });
    expect(dues).toEqual([5]);
  });

  scenario("a time after the end that an earlier release has stored is not run", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    await scheduler.add("job", { every: HOUR, endAt: new Date(9) });
    await sandbox.overwrite("job", JSON.stringify({ ...JSON.parse(await sandbox.record("job")), dueAt: 10 }));
    expect(await scheduler.get("job")).toMatchObject({ nextRunAt: null });
  });

  scenario("inspect gives each rule as add takes it, for all names or a prefix", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    const rules = {
      "a:at": { at: FAR },
      "a:cron": { cron: "0 0 * * *", timezone: "UTC", startAt: FAR },
      "a:every": { every: 14 * DAY, startAt: FAR, endAt: FAR },
    };
    for (const [name, rule] of Object.entries(rules)) await scheduler.add(name, rule);
    await scheduler.cron("b", "0 3 * * *", noop, { startAt: FAR });
    await scheduler.pause("b");
    const expected = Object.entries(rules).map(([name, rule]) => ({ name, rule, nextRunAt: FAR, ...blank }));
    expect(await scheduler.inspect("a:")).toStrictEqual(expected);
    expect(await scheduler.inspect()).toStrictEqual([
      ...expected,
      { name: "b", rule: { cron: "0 3 * * *", startAt: FAR }, nextRunAt: null, paused: true, ...blank },
    ]);
    expect(Object.keys(await scheduler.get("a:every"))).toEqual([
      "name",
      "nextRunAt",
      "lastRunAt",
      "lastError",
    ]);
  });

  scenario("inspect tells a first run, a retry and a final failure apart", async (sandbox, expect) => {
    const [web, worker, { runs, handler }] = [sandbox.open(), sandbox.open(), heldHandler()];
    const shows = (fields) => expect.poll(() => web.inspect()).toMatchObject([fields]);
    await worker.at("job", new Date(5), handler, { retries: 1 });
    await expect.poll(() => runs.length).toBe(1);
    await shows({ running: true, lastRunAt: null, failures: 0 });
    // The pause holds the retry back for as long as the test needs.
    await web.pause("job");
    await shows({ running: true, paused: true });
    runs[0].fail(new Error("down"));
    await shows({ running: false, failures: 1, lastError: "down" });
    await worker.resume("job");
    await expect.poll(() => runs.length).toBe(2);
    runs[1].fail(new Error("still down"));
    await shows({ running: false, failures: 0, lastError: "still down", nextRunAt: null });
  });

  scenario("bad input to the controls gets a clear error, and nothing is stored", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    for (const [span, message] of [
      [{ startAt: 5 }, "startAt must be a Date"],
      [{ endAt: null }, "endAt must be a Date"],
      [{ endAt: new Date(Number.NaN) }, "endAt must be a valid Date"],
      [{ startAt: FAR, endAt: new Date(5) }, "startAt must be no later than endAt"],
    ]) {
      await expect(scheduler.every("a", 5, noop, span)).rejects.toThrow(message);
      await expect(scheduler.cron("a", "@daily", noop, span)).rejects.toThrow(message);
      for (const rule of [{ every: 5 }, { cron: "@daily" }])
        await expect(scheduler.add("a", { ...rule, ...span })).rejects.toThrow(message);
    }
    const both = { immediate: true, startAt: FAR };
    await expect(scheduler.every("a", 5, noop, both)).rejects.toThrow("immediate and startAt");
    await expect(scheduler.add("a", { every: 5, ...both })).rejects.toThrow("immediate and startAt");
    await expect(scheduler.at("a", FAR, noop, { endAt: FAR })).rejects.toThrow("option must be");
    await expect(scheduler.add("a", { at: FAR, endAt: FAR })).rejects.toThrow("rule must be");
    await expect(scheduler.runNow("")).rejects.toThrow("name must be");
    await expect(scheduler.inspect(5)).rejects.toThrow("prefix must be a string");
    expect(await scheduler.list()).toEqual([]);
  });

  scenario("a record whose new fields are wrong is damaged", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    await scheduler.add("job", { every: HOUR });
    const record = JSON.parse(await sandbox.record("job"));
    const request = { at: 5, calls: 1, runDueAt: 5, ruleDueAt: null };
    for (const fields of [
      { rule: { every: HOUR, startAt: "2030" } },
      { rule: { cron: "@daily", endAt: null } },
      { dueAfterEnd: "soon" },
      { runNow: null },
      ...Object.keys(request).map((field) => ({ runNow: { ...request, [field]: "5" } })),
    ]) {
      await sandbox.overwrite("job", JSON.stringify({ ...record, ...fields }));
      await expect(scheduler.get("job")).rejects.toThrow(`its "${Object.keys(fields)}" is missing or wrong`);
    }
  });

  scenario("a version 1 store with a span, an end and a request opens whole", async (sandbox, expect) => {
    await sandbox.load("version-1-controls");
    const [scheduler, runs] = [sandbox.open(), []];
    await scheduler.handle("", ({ name, dueAt }) => runs.push([name, dueAt]));
    await expect
      .poll(() => scheduler.inspect())
      .toMatchObject([
        { name: "asked for", nextRunAt: FAR, rule: { every: DAY, startAt: FAR } },
        { name: "ended", nextRunAt: null, rule: { every: DAY, endAt: new Date("2020-01-01") } },
        { name: "span", nextRunAt: FAR, rule: { startAt: FAR, endAt: new Date("2100-02-01") } },
      ]);
    expect(runs).toEqual([["asked for", new Date("2021-01-01")]]);
    await scheduler.add("ended", { every: DAY });
    expect((await scheduler.get("ended")).nextRunAt % DAY).toBe(0);
  });

  scenario("a scheduler closes at the end of an await using block", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    {
      await using inBlock = scheduler;
      await inBlock.at("job", FAR, noop);
    }
    await expect(scheduler.list()).rejects.toThrow("The scheduler is closed");
  });
});
