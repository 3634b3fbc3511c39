import { mkdirSync } from "node:fs";
import { Cron } from "croner";
import { afterEach, expect, test, vi } from "vitest";
import { hasRedis } from "../redis.ts";
import { createSandbox, idOf } from "../sandbox.ts";

afterEach(() => vi.restoreAllMocks());

const recordOf = (name, rule) =>
  JSON.stringify({
    version: 1,
    name,
    rule,
    dueAt: 4e12,
    failures: 0,
    retryAt: null,
    lastRunAt: null,
    lastError: null,
  });

test.for(hasRedis ? ["file", "bullmq"] : ["file"])(
  "on the %s engine, list works out no match for each cron, and lets the event loop turn",
  async (kind, context) => {
    const sandbox = await createSandbox(kind, context);
    mkdirSync(sandbox.store);
    const zones = ["Europe/Oslo", "Asia/Tokyo", "America/Lima"];
    const records = Array.from({ length: 900 }, (_, n) => [
      `job ${n}`,
      recordOf(`job ${n}`, { cron: `${n % 7} 3 * * *`, timezone: zones[n % 3] }),
    ]);
    if (sandbox.redis)
      await sandbox
        .client()
        .hset("tickpool:schedules", ...records.flatMap(([name, text]) => [idOf(name), text]));
    else for (const [name, text] of records) await sandbox.overwrite(name, text);
    for (const rule of [
      { cron: "61 3 * * *", timezone: zones[0] },
      { cron: "1 3 * * *", timezone: "Mars/Base" },
    ])
      await sandbox.overwrite(rule.timezone, recordOf(rule.timezone, rule));

    const [matches, parses] = [vi.spyOn(Cron.prototype, "nextRun"), vi.spyOn(JSON, "parse")];
    let mostInOneTurn = 0;
    let turn = setImmediate(function count() {
      mostInOneTurn = Math.max(mostInOneTurn, parses.mock.calls.length);
      parses.mockClear();
      turn = setImmediate(count);
    });
    const entries = await sandbox.open().list();
    await new Promise(setImmediate);
    clearImmediate(turn);
    expect(entries).toHaveLength(900);
    expect(sandbox.errors.map(({ error }) => error.message)).toEqual(
      Array(2).fill(expect.stringContaining("is damaged")),
    );
    expect(matches.mock.calls.length).toBeLessThan(20);
    expect(mostInOneTurn).toBeLessThan(200);
  },
);
