// Huge input gets a short refusal, in a small heap. What earlier releases stored without a limit still works.
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bullmqEngine } from "../../src/engines/bullmq/index.ts";
import { fileEngine } from "../../src/index.ts";
import { hasRedis } from "../redis.ts";
import { HOUR, idOf, scenariosOn } from "../sandbox.ts";

const SMALL_HEAP = ["--max-old-space-size=512"];
const noop = () => {};
const recordOf = (name, rule, more = {}) =>
  JSON.stringify({
    version: 1,
    name,
    rule,
    dueAt: 5,
    failures: 0,
    retryAt: null,
    lastRunAt: null,
    lastError: null,
    ...more,
  });

describe.each(hasRedis ? ["file", "bullmq"] : ["file"])("on the %s engine", (kind) => {
  const scenario = scenariosOn(kind, { sharesRedis: true });

  scenario("huge arguments are refused in a few words, and nothing is stored", async (sandbox, expect) => {
    const refusals = [
      ['every(huge, "1h", noop)', "name must be at most 100000 characters long"],
      ['add(huge, { every: "1h" })', "name must be at most 100000 characters long"],
      ["handle(huge, noop)", "prefix must be at most 100000 characters long"],
      ['cron("a", huge, noop)', "pattern must be at most 10000 characters long"],
      ['add("a", { cron: "1,".repeat(5e5) + "1 * * * *" })', "pattern must be at most 10000 characters long"],
      ['cron("a", "x".repeat(9000), noop)', "pattern must be a cron pattern"],
      ['cron("a", "0 3 * * *", noop, { timezone: huge })', "timezone must be a zone"],
      ['at("a", huge, noop)', "date must be a Date"],
      ['every("a", 5, noop, { [huge]: 1 })', "option must be one of"],
      ['every("a", 5, noop, { retries: [huge, huge] })', "retries must be"],
      ['every("a", 5, noop, bytes)', "options must be an object"],
      ['add("a", bytes)', "rule must be"],
      ['add("a", { every: 5, data: { huge, bytes } })', "rule must be"],
    ];
    const said = await sandbox.run(
      `const [huge, bytes, noop] = ["x".repeat(2e7), new Uint8Array(2e7), () => {}];
      const tell = ({ message, cause }) => say(message + " " + (cause?.message ?? ""));
      ${refusals.map(([call]) => `await scheduler.${call}.catch(tell);`).join("\n")}
      await scheduler.close();`,
      SMALL_HEAP,
    );
    expect(said).toEqual(refusals.map(([, message]) => expect.stringContaining(message)));
    for (const line of said) expect(line.length).toBeLessThan(750);
    expect(await sandbox.open().list()).toEqual([]);
  });

  scenario("a name and a pattern at their limits are accepted", async (sandbox, expect) => {
    const scheduler = sandbox.open();
    const name = "x".repeat(100_000);
    await scheduler.cron(name, "0 3 1 1 *".padEnd(10_000), noop);
    await scheduler.handle(name, noop);
    expect(await scheduler.remove(name)).toBe(true);
  });

  scenario(
    "a long name and pattern that are stored can be registered, run and removed",
    async (sandbox, expect) => {
      const [name, cron] = ['\\"é'.repeat(500_000), `${"1,".repeat(10_000)}1 3 1 1 *`];
      const scheduler = sandbox.open();
      await scheduler.add("other", { every: HOUR });
      await sandbox.overwrite(name, recordOf(name, { cron }));
      await scheduler.add(name, { cron });
      await new Promise((resolve) => scheduler.cron(name, cron, resolve));
      await expect.poll(async () => (await scheduler.get(name)).lastRunAt).not.toBe(null);
      await scheduler.handle(name, noop);
      await expect(scheduler.add(name, { cron: `2,${cron}` })).rejects.toThrow("pattern must be at most");
      await scheduler.add(name, { every: HOUR });
      expect(await scheduler.pause(name)).toBe(true);
      expect(await scheduler.remove(name)).toBe(true);
      expect(sandbox.errors).toEqual([]);
    },
  );

  scenario("a huge record that is no schedule is damaged like any other", async (sandbox, expect) => {
    const junk = "x".repeat(5e6);
    const records = {
      string: JSON.stringify(junk),
      array: `[${"{},".repeat(1e7)}{}]`,
      pattern: recordOf("pattern", { cron: junk }),
      zone: recordOf("zone", { cron: "0 3 * * *", timezone: junk }),
      large: kind === "file" ? "" : Buffer.alloc(100_000_001),
    };
    await sandbox.open().add("good", { every: HOUR });
    for (const [name, bytes] of Object.entries(records)) await sandbox.overwrite(name, bytes);
    if (kind === "file") truncateSync(join(sandbox.store, `${idOf("large")}.json`), 3e9);
    const names = Object.keys(records);
    const said = await sandbox.run(
      `say((await scheduler.list()).map(({ name }) => name));
      for (const name of ${JSON.stringify(names)}) say(await scheduler.remove(name));
      say((await scheduler.list()).length);
      await scheduler.close();`,
      SMALL_HEAP,
    );
    const reports = said.splice(0, names.length);
    for (const name of names)
      expect(reports).toContainEqual(expect.stringMatching(`${idOf(name)}.* is damaged`));
    for (const report of reports) expect(report.length).toBeLessThan(500);
    expect(said).toEqual(["good", ...names.map(() => "true"), "1"]);
  });
});

test("an engine refuses a huge directory or prefix", () => {
  const huge = "x".repeat(2e7);
  expect(() => fileEngine(huge)).toThrow(/^directory must be at most 4096 characters long, got .{200,210}$/);
  expect(() => bullmqEngine({ connection: {}, prefix: huge })).toThrow(
    /^prefix must be at most 10000 characters long, got .{200,210}$/,
  );
});
