import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, vi } from "vitest";
import { hasRedis } from "../redis.ts";
import { HOUR, scenariosOn } from "../sandbox.ts";

const noop = () => {};

describe.concurrent.each(hasRedis ? ["file", "bullmq"] : ["file"])("the %s engine", (kind) => {
  const scenario = scenariosOn(kind, { sharesRedis: true });

  scenario("a restart 23 hours into a 24-hour schedule runs it at 24", async (sandbox, expect) => {
    const first = await sandbox.spawn({ every: { days: 1 } });
    expect(await first.stop()).toBe(0);
    const second = await sandbox.spawn({ every: { days: 1 }, clockAhead: 23 * HOUR });
    expect([second.nextRunAt, await second.stop(), sandbox.log()]).toEqual([first.nextRunAt, 0, []]);
    await sandbox.spawn({ every: { days: 1 }, clockAhead: 24 * HOUR });
    await expect.poll(() => sandbox.log()[0]?.dueAt).toBe(first.nextRunAt);
  });

  scenario("periods missed while down give one run, and then the old phase", async (sandbox, expect) => {
    const { nextRunAt, stop } = await sandbox.spawn({ every: HOUR });
    await stop();
    await sandbox.spawn({ every: HOUR, clockAhead: 5.5 * HOUR });
    const observer = sandbox.open();
    await expect.poll(async () => +(await observer.list())[0].nextRunAt).toBe(nextRunAt + 5 * HOUR);
    expect(sandbox.log().map(({ dueAt }) => dueAt)).toEqual([nextRunAt, nextRunAt]);
  });

  scenario("a new 30-day schedule first runs in 30 days", async (sandbox, expect) => {
    const [scheduler, before] = [sandbox.open(), Date.now()];
    await scheduler.every("report", { days: 30 }, noop);
    const [{ nextRunAt, ...rest }] = await scheduler.list();
    expect(rest).toEqual({ name: "report", lastRunAt: null, lastError: null });
    expect([nextRunAt - 720 * HOUR >= before, nextRunAt - 720 * HOUR <= Date.now()]).toEqual([true, true]);
  });

  for (const [what, takes] of [
    ["short", 0],
    ["longer than the interval", 450],
  ]) {
    scenario(
      `three replicas run each due time once and never overlap, with runs that are ${what}`,
      async (sandbox, expect) => {
        const replicas = await Promise.all(
          [1, 2, 3].map(() => sandbox.spawn({ every: 200, takes, immediate: true })),
        );
        await expect.poll(() => sandbox.log().length).toBeGreaterThanOrEqual(12);
        expect(await Promise.all(replicas.map(({ stop }) => stop()))).toEqual([0, 0, 0]);
        const log = sandbox.log();
        const dues = [...new Set(log.map(({ dueAt }) => dueAt))];
        expect(log.map(({ event, dueAt }) => event + dueAt)).toEqual(
          dues.flatMap((due) => [`start${due}`, `end${due}`]),
        );
        expect(log.filter(({ dueAt, at }) => (dueAt - dues[0]) % 200 || at < dueAt)).toEqual([]);
      },
    );
  }

  scenario(
    "changing the period leaves one schedule, and removing and re-adding leaves it working",
    async (sandbox, expect) => {
      const [scheduler, old, fresh] = [sandbox.open(), vi.fn(), vi.fn()];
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
      expect([old.mock.calls, sandbox.errors]).toEqual([[], []]);
    },
  );

  scenario(
    "an at, or an immediate, that has run is not run again at the next start",
    async (sandbox, expect) => {
      const [handler, date] = [vi.fn(), new Date(1000)];
      for (const scheduler of [sandbox.open(), sandbox.open()]) {
        await scheduler.at("a", date, handler);
        await scheduler.every("b", HOUR, handler, { immediate: true });
        await expect
          .poll(async () => (await scheduler.list()).every(({ lastRunAt }) => lastRunAt))
          .toBe(true);
        await sleep(200);
        expect((await scheduler.list())[0].nextRunAt).toBeNull();
        await scheduler.close();
      }
      expect(handler.mock.calls.map(([{ name }]) => name).sort()).toEqual(["a", "b"]);
    },
  );

  scenario("a cron runs on its pattern", async (sandbox, expect) => {
    const handler = vi.fn();
    await sandbox.open().cron("job", "* * * * * *", handler, { timezone: "Asia/Tokyo" });
    await expect.poll(() => handler.mock.calls[1]?.[0].dueAt.getMilliseconds()).toBe(0);
  });

  scenario("a failure is reported and retried, and the schedule goes on", async (sandbox, expect) => {
    const [scheduler, handler] = [sandbox.open(), vi.fn(() => Promise.reject(new Error("boom")))];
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
    expect(sandbox.errors).toEqual(Array(2).fill({ error: new Error("boom"), name: "job" }));
    expect((await scheduler.list())[0].lastError).toBe("boom");
  });

  scenario("a handler can remove its schedule and close its scheduler", async (sandbox, expect) => {
    const [scheduler, results] = [sandbox.open(), []];
    await scheduler.every("job", 50, async () =>
      results.push(await scheduler.remove("job"), await scheduler.close()),
    );
    await expect.poll(() => results, { timeout: 20_000 }).toEqual([true, undefined]);
    await scheduler.close();
    await expect(scheduler.list()).rejects.toThrow("closed");
    expect([await sandbox.open().list(), sandbox.errors]).toEqual([[], []]);
  });

  scenario("close aborts a run that outlasts the grace, and it is run again", async (sandbox, expect) => {
    const [first, hang, repeat] = [sandbox.open(), vi.fn(({ signal }) => once(signal, "abort")), vi.fn()];
    await first.at("job", new Date(5), hang);
    await expect.poll(() => hang.mock.calls.length).toBe(1);
    await first.close({ grace: 20 });
    expect(hang.mock.lastCall[0].signal.aborted).toBe(true);
    await sandbox.open().at("job", new Date(5), repeat);
    await expect.poll(() => repeat.mock.lastCall?.[0].dueAt).toEqual(new Date(5));
  });

  scenario("a handler that never settles fails at its timeout, and is retried", async (sandbox, expect) => {
    const [scheduler, handler] = [sandbox.open(), vi.fn(() => new Promise(noop))];
    await scheduler.at("job", new Date(5), handler, { timeout: "50ms", retries: 1 });
    await expect.poll(async () => (await scheduler.list())[0].nextRunAt).toBeNull();
    expect(handler.mock.calls.map(([{ attempt, signal }]) => [attempt, signal.reason.name])).toEqual([
      [1, "TimeoutError"],
      [2, "TimeoutError"],
    ]);
    expect(sandbox.errors.map(({ error }) => error.name)).toEqual(["TimeoutError", "TimeoutError"]);
  });

  scenario("SIGTERM in a busy process lets the handler finish", async (sandbox, expect) => {
    for (const moment of fc.sample(fc.nat(40), { seed: 4, numRuns: 5 })) {
      const replica = await sandbox.spawn({ every: 1, takes: 2 });
      await sleep(50 + moment);
      expect(await replica.signal("SIGTERM")).toEqual([0, null]);
      expect(sandbox.log().length % 2).toBe(0);
    }
  });

  scenario("lastError keeps the first 1,000 characters", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    await scheduler.at("job", new Date(5), () => Promise.reject(new Error("x".repeat(6000))));
    await expect.poll(async () => (await scheduler.list())[0].lastError).toBe("x".repeat(1000));
  });

  scenario("an overdue run survives a rule that is only spelt differently", async (sandbox, expect) => {
    const [first, handler] = [sandbox.open(), vi.fn()];
    await first.cron("job", "0 3 * * MON", noop, { timezone: "Europe/Oslo" });
    await first.close();
    const record = JSON.parse(await sandbox.record("job"));
    await sandbox.overwrite(
      "job",
      JSON.stringify({ ...record, rule: { timezone: "Europe/Oslo", cron: "0 3 * * MON" }, dueAt: 5 }),
    );
    await sandbox.open().cron("job", " 0  3 * * mon", handler, { timezone: "europe/oslo" });
    await expect.poll(() => handler.mock.lastCall?.[0].dueAt).toEqual(new Date(5));
  });

  scenario(
    "list leaves out and reports what it cannot read, and remove clears the damaged but not the newer",
    async (sandbox, expect) => {
      const scheduler = sandbox.open();
      for (const name of ["damaged", "newer", "sound"]) await scheduler.every(name, HOUR, noop);
      await sandbox.overwrite("damaged", Buffer.from([0x7b, 0xff]));
      await sandbox.overwrite("newer", '{"version":2}');
      expect([(await scheduler.list()).map(({ name }) => name), sandbox.errors.length]).toEqual([
        ["sound"],
        2,
      ]);
      expect(await scheduler.remove("damaged")).toBe(true);
      await expect(scheduler.remove("newer")).rejects.toThrow("version 2");
      await scheduler.every("damaged", HOUR, noop);
      expect([(await scheduler.list()).length, await sandbox.record("newer")]).toEqual([2, '{"version":2}']);
    },
  );

  scenario(
    "a record that an editor has saved again is read right, or the error names the cause",
    async (sandbox, expect) => {
      const scheduler = sandbox.open();
      await scheduler.every("café", HOUR, noop);
      const listed = await scheduler.list();
      const text = JSON.stringify(JSON.parse(await sandbox.record("café")), null, 2).replaceAll("\n", "\r\n");
      const utf16 = (text) => Buffer.from(text, "utf16le");
      for (const bytes of [
        `\ufeff${text}`,
        utf16(`\ufeff${text}`),
        utf16(`\ufeff${text}`).swap16(),
        utf16(text),
        utf16(text).swap16(),
      ]) {
        await sandbox.overwrite("café", bytes);
        expect(await scheduler.list()).toEqual(listed);
      }
      for (const bytes of [Buffer.from(text, "latin1"), Buffer.from(text).toString("latin1")]) {
        await sandbox.overwrite("café", bytes);
        await expect(scheduler.every("café", HOUR, noop)).rejects.toThrow("encoding");
      }
    },
  );

  scenario("a name is only text", async (sandbox, expect) => {
    const [scheduler, ran] = [sandbox.open(), []];
    const names = ["../x", "a:b", "__proto__", "Ü", "ü", "x".repeat(500)].sort();
    for (const name of names) await scheduler.at(name, new Date(), (run) => ran.push(run.name));
    await expect.poll(() => ran.sort()).toEqual(names);
    expect((await scheduler.list()).map(({ name }) => name)).toEqual(names);
  });

  scenario("bad input gets a clear error, and nothing is stored", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    for (const [[method, ...args], message] of [
      [["every", "", 5, noop], 'name must be a string that is not empty, got ""'],
      [["every", "a", 0, noop], "interval must be at least 1 ms"],
      [["every", "a", Infinity, noop], "interval must be"],
      [["every", "a", "soon", noop], "interval must be milliseconds"],
      [["every", "a", 5], "handler must be a function"],
      [["every", "a", 5, noop, { retries: -1 }], "retries must be"],
      [["every", "a", 5, noop, { retry: 1 }], "got 'retry'"],
      [["cron", "a", "61 * * * *", noop], "pattern must be a cron pattern"],
      [["every", "a", 5, noop, { timeout: -1 }], "timeout must be"],
      [["cron", "a", "0/5 * * * *", noop], "stepping with numeric prefix"],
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
