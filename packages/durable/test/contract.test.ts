import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, test, vi } from "vitest";
import { hasRedis } from "./redis.ts";
import { createSite, HOUR } from "./site.ts";

const KILLS = Number(process.env.TICKPOOL_KILL_ROUNDS ?? 2);
const noop = () => {};

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("the %s engine", (kind) => {
  const rule = (name, body, timeout?) =>
    test(name, async (context) => body(await createSite(kind, context), context.expect), timeout);

  rule(
    "after SIGKILL at any moment, the store opens and an interrupted run is repeated within 30 s",
    async (site, expect) => {
      const options = { every: 10, takes: 15 };
      const moments = fc.sample(fc.nat(150), { seed: 9, numRuns: KILLS });
      // The first kill is certain to land in a run. The others land in runs, writes and waits.
      let replica = await site.spawn({ ...options, takes: HOUR });
      await expect.poll(() => site.log().length).toBe(1);
      for (const moment of moments) {
        await sleep(moment);
        await replica.kill();
        const before = site.log();
        replica = await site.spawn(options);
        await expect.poll(() => site.log().length, { timeout: 30_000 }).toBeGreaterThan(before.length + 1);
        const [last, first] = [before.at(-1), site.log()[before.length]];
        if (last.event === "start") expect(first.dueAt).toBe(last.dueAt);
        else expect(first.dueAt).toBeGreaterThanOrEqual(last.dueAt);
      }
    },
    30_000 + KILLS * 45_000,
  );

  rule("a restart 23 hours into a 24-hour schedule runs it at 24", async (site, expect) => {
    const first = await site.spawn({ every: { days: 1 } });
    expect(await first.stop()).toBe(0);
    const second = await site.spawn({ every: { days: 1 }, clockAhead: 23 * HOUR });
    expect([second.nextRunAt, await second.stop(), site.log()]).toEqual([first.nextRunAt, 0, []]);
    await site.spawn({ every: { days: 1 }, clockAhead: 24 * HOUR });
    await expect.poll(() => site.log()[0]?.dueAt).toBe(first.nextRunAt);
  });

  rule("periods missed while down give one run, and then the old phase", async (site, expect) => {
    const { nextRunAt, stop } = await site.spawn({ every: HOUR });
    await stop();
    await site.spawn({ every: HOUR, clockAhead: 5.5 * HOUR });
    const observer = site.open();
    await expect.poll(async () => +(await observer.list())[0].nextRunAt).toBe(nextRunAt + 5 * HOUR);
    expect(site.log().map(({ dueAt }) => dueAt)).toEqual([nextRunAt, nextRunAt]);
  });

  rule("a new 30-day schedule first runs in 30 days", async (site, expect) => {
    const [scheduler, before] = [site.open(), Date.now()];
    await scheduler.every("report", { days: 30 }, noop);
    const [{ nextRunAt, ...rest }] = await scheduler.list();
    expect(rest).toEqual({ name: "report", lastRunAt: null, lastError: null });
    expect([nextRunAt - 720 * HOUR >= before, nextRunAt - 720 * HOUR <= Date.now()]).toEqual([true, true]);
  });

  for (const [what, takes] of [
    ["short", 0],
    ["longer than the interval", 450],
  ]) {
    rule(
      `three replicas run each due time once and never overlap, with runs that are ${what}`,
      async (site, expect) => {
        const replicas = await Promise.all(
          [1, 2, 3].map(() => site.spawn({ every: 200, takes, immediate: true })),
        );
        await expect.poll(() => site.log().length).toBeGreaterThanOrEqual(12);
        expect(await Promise.all(replicas.map(({ stop }) => stop()))).toEqual([0, 0, 0]);
        const log = site.log();
        const dues = [...new Set(log.map(({ dueAt }) => dueAt))];
        expect(log.map(({ event, dueAt }) => event + dueAt)).toEqual(
          dues.flatMap((due) => [`start${due}`, `end${due}`]),
        );
        expect(log.filter(({ dueAt, at }) => (dueAt - dues[0]) % 200 || at < dueAt)).toEqual([]);
      },
    );
  }

  rule(
    "changing the period leaves one schedule, and removing and re-adding leaves it working",
    async (site, expect) => {
      const [scheduler, old, fresh] = [site.open(), vi.fn(), vi.fn()];
      await scheduler.every("job", HOUR, old);
      await scheduler.every("job", 2 * HOUR, old);
      expect(
        (await scheduler.list()).map(({ nextRunAt }) => Math.round((nextRunAt - Date.now()) / HOUR)),
      ).toEqual([2]);
      expect([await scheduler.remove("job"), await scheduler.remove("job"), await scheduler.list()]).toEqual([
        true,
        false,
        [],
      ]);
      await scheduler.every("job", 100, fresh);
      await expect.poll(() => fresh.mock.calls.length).toBeGreaterThan(1);
      expect([old.mock.calls, site.errors]).toEqual([[], []]);
    },
  );

  rule("an at, or an immediate, that has run is not run again at the next start", async (site, expect) => {
    const [handler, date] = [vi.fn(), new Date(1000)];
    for (const scheduler of [site.open(), site.open()]) {
      await scheduler.at("a", date, handler);
      await scheduler.every("b", HOUR, handler, { immediate: true });
      await expect.poll(async () => (await scheduler.list()).every(({ lastRunAt }) => lastRunAt)).toBe(true);
      await sleep(200);
      expect((await scheduler.list())[0].nextRunAt).toBeNull();
      await scheduler.close();
    }
    expect(handler.mock.calls.map(([{ name }]) => name).sort()).toEqual(["a", "b"]);
  });

  rule("a cron runs on its pattern", async (site, expect) => {
    const handler = vi.fn();
    await site.open().cron("job", "* * * * * *", handler, { timezone: "Asia/Tokyo" });
    await expect.poll(() => handler.mock.calls[1]?.[0].dueAt.getMilliseconds()).toBe(0);
  });

  rule("a failure is reported and retried, and the schedule goes on", async (site, expect) => {
    const [scheduler, handler] = [site.open(), vi.fn(() => Promise.reject(new Error("boom")))];
    await scheduler.every("job", HOUR, handler, { immediate: true, retries: 1 });
    await expect
      .poll(async () => (await scheduler.list())[0].nextRunAt - Date.now())
      .toBeGreaterThan(HOUR / 2);
    const [[first], [second]] = handler.mock.calls;
    expect([handler.mock.calls.length, first.attempt, second.attempt, second.dueAt]).toEqual([
      2,
      1,
      2,
      first.dueAt,
    ]);
    expect(site.errors).toEqual(Array(2).fill({ error: new Error("boom"), name: "job" }));
    expect((await scheduler.list())[0].lastError).toBe("boom");
  });

  rule("a handler can remove its schedule and close its scheduler", async (site, expect) => {
    const [scheduler, results] = [site.open(), []];
    await scheduler.every("job", 50, async () =>
      results.push(await scheduler.remove("job"), await scheduler.close()),
    );
    await expect.poll(() => results, { timeout: 20_000 }).toEqual([true, undefined]);
    await scheduler.close();
    await expect(scheduler.list()).rejects.toThrow("closed");
    expect([await site.open().list(), site.errors]).toEqual([[], []]);
  });

  rule("close aborts a run that outlasts the grace, and it is run again", async (site, expect) => {
    const [first, hang, repeat] = [site.open(), vi.fn(({ signal }) => once(signal, "abort")), vi.fn()];
    await first.at("job", new Date(5), hang);
    await expect.poll(() => hang.mock.calls.length).toBe(1);
    await first.close({ grace: 20 });
    expect(hang.mock.lastCall[0].signal.aborted).toBe(true);
    await site.open().at("job", new Date(5), repeat);
    await expect.poll(() => repeat.mock.lastCall?.[0].dueAt).toEqual(new Date(5));
  });

  rule("a name is only text", async (site, expect) => {
    const [scheduler, ran] = [site.open(), []];
    const names = ["../x", "a:b", "__proto__", "Ü", "ü", "x".repeat(500)].sort();
    for (const name of names) await scheduler.at(name, new Date(), (run) => ran.push(run.name));
    await expect.poll(() => ran.sort()).toEqual(names);
    expect((await scheduler.list()).map(({ name }) => name)).toEqual(names);
  });

  rule("bad input gets a clear error, and nothing is stored", async (site, expect) => {
    const scheduler = site.open();
    for (const [[method, ...args], message] of [
      [["every", "", 5, noop], "name must be a string that is not empty, got ''"],
      [["every", "a", 0, noop], "interval must be at least 1 ms"],
      [["every", "a", Infinity, noop], "interval must be"],
      [["every", "a", "5s", noop], "interval must be milliseconds"],
      [["every", "a", 5], "handler must be a function"],
      [["every", "a", 5, noop, { retries: -1 }], "retries must be"],
      [["every", "a", 5, noop, { retry: 1 }], "got 'retry'"],
      [["cron", "a", "61 * * * *", noop], "pattern must be a cron pattern"],
      [["cron", "a", "0 0 30 2 *", noop], "pattern must be a cron pattern"],
      [["cron", "a", "2040-01-01T00:00:00", noop], "pattern must be a cron pattern"],
      [["cron", "a", "0 3 * * *", noop, { timezone: "Mars/Base" }], "timezone must be"],
      [["at", "a", new Date(NaN), noop], "date must be a valid Date"],
      [["at", "a", "2040-01-01", noop], "date must be a Date"],
    ]) {
      await expect(scheduler[method](...args)).rejects.toThrow(message);
    }
    expect(await scheduler.list()).toEqual([]);
  });
});

describe.concurrent.runIf(hasRedis)("when Redis", () => {
  test.for([
    ["restarts", false],
    ["comes back empty", true],
  ])("%s, that is reported and the schedule resumes in phase", async ([, empty], context) => {
    const { expect } = context;
    const [site, dues] = [await createSite("bullmq", context), []];
    await site.open().every("job", 300, ({ dueAt }) => dues.push(+dueAt));
    await expect.poll(() => dues.length).toBeGreaterThan(0);
    await site.redis.stop();
    await expect.poll(() => site.errors.length).toBeGreaterThan(0);
    await site.redis.start({ empty });
    const before = dues.length;
    await expect.poll(() => dues.length).toBeGreaterThan(before + 2);
    expect(dues.filter((due) => (due - dues[0]) % 300)).toEqual([]);
  });

  test("is unreachable at start-up, that is reported, and registering waits for it or for close", async (context) => {
    const { expect } = context;
    const [site, handler] = [await createSite("bullmq", context), vi.fn()];
    await site.redis.stop();
    const quitter = site.open();
    const refused = expect(quitter.every("job", 100, handler)).rejects.toThrow("closed");
    const registered = site.open().every("job", 100, handler);
    await expect.poll(() => site.errors[0]?.error.code).toBe("ECONNREFUSED");
    await quitter.close();
    await refused;
    await site.redis.start();
    await registered;
    await expect.poll(() => handler.mock.calls.length).toBeGreaterThan(0);
  });
});
