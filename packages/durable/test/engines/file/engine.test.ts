import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { createSandbox } from "../../sandbox.ts";

vi.mock("node:fs/promises", { spy: true });
afterEach(() => {
  vi.useRealTimers();
  vi.resetAllMocks();
  vi.restoreAllMocks();
});
const noop = () => {};

test("a version 1 store opens whole, and keeps its due times", async (context) => {
  const sandbox = await createSandbox("file", context);
  await sandbox.load("version-1");
  const scheduler = sandbox.open();
  await scheduler.every("report", { days: 30 }, noop);
  await scheduler.cron("../backup", "0 3 * * *", noop, { timezone: "Europe/Oslo" });
  await scheduler.at("launch", new Date("2020-01-01T00:00Z"), noop);
  expect(await scheduler.list()).toEqual([
    {
      name: "../backup",
      nextRunAt: new Date("2100-01-01T02:00:01Z"),
      lastRunAt: new Date("2100-01-01T02:00Z"),
      lastError: "disk full",
    },
    { name: "launch", nextRunAt: null, lastRunAt: new Date("2020-01-01T00:00Z"), lastError: null },
    { name: "report", nextRunAt: new Date("2100-01-31T00:00Z"), lastRunAt: null, lastError: null },
  ]);
});

test.for([
  ['{"version":1,"na', "damaged"],
  ["", "damaged"],
  ['{"version":1}', "damaged"],
  ['{"version":2}', "version 2"],
])("a file with %j in it is named in the error, and left untouched", async ([text, message], context) => {
  const sandbox = await createSandbox("file", context);
  await sandbox.open().at("../job", new Date("2100-01-01"), noop);
  expect(readdirSync(sandbox.directory)).toEqual(["log", "store"]);
  const file = join(sandbox.store, readdirSync(sandbox.store)[0]);
  writeFileSync(file, text);
  const scheduler = sandbox.open();
  const naming = new RegExp(`${file}.*${message}`);
  await expect(scheduler.every("../job", 5, noop)).rejects.toThrow(naming);
  expect([await scheduler.list(), sandbox.errors[0].error.message]).toEqual([
    [],
    expect.stringMatching(naming),
  ]);
  expect(readFileSync(file, "utf8")).toBe(text);
});

/** Runs a module with a `scheduler` on the sandbox's store, in a shell that has run `setUp`, until it exits by itself. */
function runScript(sandbox, source, setUp = ":") {
  const script = `import { DurableScheduler, fileEngine } from "@tickpool/durable";
    const scheduler = new DurableScheduler({ engine: fileEngine(process.argv[1]), onError: (error) => onError(error) }); ${source}`;
  const args = [
    "-c",
    `${setUp}; exec "$@"`,
    "sh",
    process.execPath,
    "--input-type=module",
    "-e",
    script,
    sandbox.store,
  ];
  return execFileSync("sh", args, { encoding: "utf8", timeout: 80_000 }).trim();
}

test("no signal listener is installed, and a process whose schedules have finished exits", async (context) => {
  const output = runScript(
    await createSandbox("file", context),
    `await scheduler.at("job", new Date(5), () => {
    console.log(JSON.stringify(process.eventNames().filter((name) => String(name).startsWith("SIG") && name !== "SIGWINCH")));
  });`,
  );
  expect(output).toBe("[]");
});

test("when the disk takes only part of a write, the old record survives", async (context) => {
  const sandbox = await createSandbox("file", context);
  const source = `function onError({ code }) { if (code) { console.log(code); process.exit(); } }
    await scheduler.at("job", new Date(5), () => { throw new Error("é".repeat(6000)); });`;
  expect(runScript(sandbox, source, "trap '' XFSZ; ulimit -f 1")).toBe("EFBIG");
  expect([readdirSync(sandbox.store).length, await sandbox.open().list()]).toMatchObject([
    1,
    [{ nextRunAt: new Date(5), lastError: null }],
  ]);
});

test("300 schedules hold one timer, and when they fall due together each runs once, within 100 open files", async (context) => {
  const source = `const onError = console.log, ran = [], at = new Date(Date.now() + 60_000);
    await Promise.all(Array.from({ length: 300 }, (_, n) => scheduler.at("job " + n, at, () => ran.push(n))));
    const timers = process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
    const realNow = Date.now;
    Date.now = () => realNow() + 60_000;
    // Any call has the scheduler look at the clock.
    await scheduler.resume("job 0");
    process.on("exit", () => console.log(timers <= 1, ran.length, new Set(ran).size));`;
  expect(runScript(await createSandbox("file", context), source, "ulimit -n 100")).toBe("true 300 300");
});

// Injected, because the tests may run as root, for whom no folder is read-only.
test.for([
  ["ENOSPC", () => vi.mocked(rename)],
  ["EROFS", () => vi.mocked(mkdir)],
])("%s is reported, no run is doubled, and the schedule resumes", async ([code, spy], context) => {
  const sandbox = await createSandbox("file", context);
  const [scheduler, dues] = [sandbox.open(), []];
  await scheduler.every("job", 100, ({ dueAt }) => dues.push(+dueAt));
  const fault = spy().mockRejectedValue(Object.assign(new Error(code), { code }));
  await expect(scheduler.every("other", 100, noop)).rejects.toThrow(code);
  await expect.poll(() => sandbox.errors[1]).toMatchObject({ error: { code }, name: "job" });
  fault.mockReset();
  const before = dues.length;
  await expect.poll(() => dues.length).toBeGreaterThan(before + 1);
  expect([new Set(dues).size, (await scheduler.list()).length]).toEqual([dues.length, 1]);
});

test.for([
  ["30 2 * * *", "2030-03-08"],
  ["30 1 * * *", "2030-11-01"],
  ["30 2 * * *", "2030-11-01"],
])("the cron %s runs once a day across the clock change after %s", async ([pattern, from], context) => {
  const sandbox = await createSandbox("file", context);
  const timeZone = "America/New_York";
  const days = [];
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${from}T04:30Z`) });
  let dueAt: Date | undefined;
  for (let start = 0; start < 6; start++) {
    const scheduler = sandbox.open();
    await scheduler.cron(
      "job",
      pattern,
      (run) => days.push(+run.dueAt.toLocaleString("en", { timeZone, day: "numeric" })),
      { timezone: timeZone },
    );
    await expect.poll(async () => (await scheduler.list())[0].nextRunAt > Date.now()).toBe(true);
    [{ nextRunAt: dueAt }] = await scheduler.list();
    await scheduler.close();
    // Late enough to be inside the repeated hour.
    vi.setSystemTime(+dueAt + 45 * 60_000);
  }
  expect(days).toEqual([0, 1, 2, 3, 4].map((day) => +from.slice(-2) + day));
});
