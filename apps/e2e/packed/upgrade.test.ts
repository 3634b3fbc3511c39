// The released commits' packages beside this one, on one store and in one browser. It needs the repository's history.
import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { fakeTabs } from "../../../packages/core/test/polling/tabs/fake-tabs.ts";
import { hasRedis, prepareRedis } from "../../../packages/durable/test/redis.ts";
import { createProject, fixture, root, tarballs, tsc, withGitNames } from "./project.ts";

/** Each release, with the program that stands for its types. */
const RELEASES = {
  "4d37acc": "released.ts",
  c0a9d2c: "released-2.ts",
  "36dd557": "released-3.ts",
  "20f0435": "released-4.ts",
  "4a13ef0": "released-5.ts",
};
const projects = {};
const load = (project, name) => createRequire(join(project.path, "/"))(name);

beforeAll(() => {
  for (const commit of Object.keys(RELEASES)) {
    projects[commit] = createProject(
      `"git+${pathToFileURL(root)}#${commit}" bullmq@6 ioredis@6 react@19 swr@2 @types/react@19 @types/node@20`,
    );
    projects[commit].write("replica.mjs", withGitNames(fixture("replica.mjs")));
  }
  projects.released = projects["4d37acc"];
  // The oldest ioredis that the peer range allows.
  projects.current = createProject(`${tarballs()} bullmq@6 ioredis@5.0.0`);
  for (const program of ["replica.mjs", "operator.mjs"]) projects.current.copy(program);
});

test.each(Object.entries(RELEASES))(
  "the program that stands for the types of %s does compile against them",
  (commit, program) => {
    projects[commit].write("released.mts", withGitNames(fixture(program)));
    expect(
      projects[commit].run(
        `${tsc} --strict --noEmit --skipLibCheck --types node --module nodenext --target es2022 released.mts`,
      ),
    ).toBe("");
  },
);

test.each([
  ["0.4", "current"],
  ["current", "0.4"],
])("a tab of %s leads a key for a tab of %s, through edits during its first load", async (...versions) => {
  const builds = {
    0.4: load(projects["20f0435"], "tickpool/polling"),
    current: load(projects.current, "@tickpool/core/polling"),
  };
  vi.useFakeTimers();
  fakeTabs(1);
  const tabs = versions.map((version) => {
    const { Poller, acrossTabs } = builds[version];
    const fetcher = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 600, "loaded")));
    return { poller: new Poller({ share: acrossTabs("test") }), fetcher };
  });
  onTestFinished(() => void vi.useRealTimers().unstubAllGlobals());
  for (const { poller, fetcher } of tabs) {
    poller.watch({ key: "k", fetcher, interval: "30s" }, () => {});
    await vi.advanceTimersByTimeAsync(50);
  }
  for (const wait of [300, 3000]) {
    tabs[1].poller.setData("k", "edited");
    await vi.advanceTimersByTimeAsync(wait);
  }
  expect(tabs.map(({ poller }) => poller.getState("k").data)).toEqual(["loaded", "loaded"]);
  expect(tabs.map(({ fetcher }) => fetcher.mock.calls.length)).toEqual([
    versions[0] === "current" ? 3 : 2,
    0,
  ]);
  for (const { poller } of tabs) poller.clear();
});

const ENGINES = hasRedis ? ["files", "Redis"] : ["files"];

/** One store, with ways to start and kill a replica of each version on it, and to read their log. */
async function shareStore(engine) {
  const directory = mkdtempSync(join(process.env.TICKPOOL_SCRATCH, "store-"));
  const logFile = join(directory, "log");
  writeFileSync(logFile, "");
  const log = () => Array.from(readFileSync(logFile, "utf8").matchAll(/.+\n/g), ([line]) => JSON.parse(line));
  const redis = engine === "Redis" ? await prepareRedis(directory) : undefined;
  await redis?.start();
  const replicas = new Map();
  async function kill(version) {
    const child = replicas.get(version);
    replicas.delete(version);
    if (child.kill("SIGKILL")) await once(child, "exit");
    return child.pid;
  }
  async function start(version) {
    const child = fork(
      join(projects[version].path, "replica.mjs"),
      [JSON.stringify({ directory, logFile, connection: redis?.connection, version })],
      { execArgv: [] },
    );
    replicas.set(version, child);
    await once(child, "message");
  }
  onTestFinished(() => Promise.all([...replicas.keys()].map(kill)).then(() => redis?.stop()));
  const ends = () => log().filter(({ event }) => event === "end");
  async function awaitRuns(count) {
    const before = ends().length;
    await expect.poll(() => ends().length).toBeGreaterThanOrEqual(before + count);
  }

  function operate(method) {
    const input = JSON.stringify({ directory, connection: redis?.connection, method });
    return JSON.parse(
      execFileSync(process.execPath, [join(projects.current.path, "operator.mjs"), input], {
        encoding: "utf8",
      }),
    );
  }
  /** A scheduler of that version in this process. What it tells `onError` goes to `errors`. */
  function open(version, errors) {
    const scope = version === "current" ? "@tickpool" : "tickpool";
    const { DurableScheduler, fileEngine } = load(projects[version], `${scope}/durable`);
    const { bullmqEngine } = load(projects[version], `${scope}/durable/bullmq`);
    const scheduler = new DurableScheduler({
      engine: redis ? bullmqEngine({ connection: redis.connection }) : fileEngine(join(directory, "store")),
      onError: (error) => errors.push(error),
    });
    onTestFinished(() => scheduler.close());
    return scheduler;
  }
  return { open, log, ends, replicas, start, kill, awaitRuns, operate };
}

test.each(ENGINES)(
  "on %s, with kills, no run is lost or overlaps, and only one that was cut off is repeated",
  async (engine) => {
    const { log, ends, replicas, start, kill, awaitRuns } = await shareStore(engine);
    const killed = [];
    for (const [victim, survivor] of [
      ["released", "current"],
      ["current", "released"],
    ]) {
      // The victim hangs in a run, with the other version beside it, for longer than a lock lasts untouched.
      await start(victim);
      await awaitRuns(2);
      replicas.get(victim).send("hang");
      await expect.poll(() => log().at(-1).event).toBe("hang");
      await start(survivor);
      await sleep(13_000);
      killed.push(await kill(victim));
      await awaitRuns(2);
      // Then they compete, until each is killed at whatever it is doing.
      await start(victim);
      await awaitRuns(20);
      killed.push(await kill(survivor));
      await awaitRuns(2);
      killed.push(await kill(victim));
    }

    const events = log().filter(({ event }) => event !== "hang");
    const lastOf = (pid) => events.findLast((each) => each.pid === pid);
    const faults = events.filter((each, n) => {
      const before = events[n - 1];
      if (each.event === "end")
        return before.event !== "start" || before.pid !== each.pid || before.dueAt !== each.dueAt;
      if (!before) return false;
      const wasCutOff = killed.includes(before.pid) && lastOf(before.pid) === before;
      if (before.event === "start") return !wasCutOff || each.dueAt !== before.dueAt;
      return wasCutOff ? each.dueAt < before.dueAt : each.dueAt <= before.dueAt;
    });
    expect([faults, new Set(ends().map(({ version }) => version)).size]).toEqual([[], 2]);
  },
);

test.each(ENGINES)(
  "on %s, every release runs what is added, and keeps to a pause through kills",
  async (engine) => {
    const { log, ends, start, kill, awaitRuns, operate } = await shareStore(engine);
    const versions = Object.keys(RELEASES);
    const first = Date.parse(operate("add").nextRunAt);
    await Promise.all([...versions, "current"].map(start));
    await awaitRuns(5);
    expect(operate("pause")).toMatchObject({ paused: true, nextRunAt: null });
    await sleep(1500);
    await Promise.all([...versions, "current"].map(kill));
    const before = log().length;
    await Promise.all([...versions, "current"].map(start));
    await sleep(1500);
    expect([log().length, operate("get").paused]).toEqual([before, true]);
    await Promise.all([...versions, "current"].map(kill));
    for (const version of versions) {
      operate("resume");
      await start(version);
      await awaitRuns(3);
      operate("pause");
      await sleep(1000);
      await kill(version);
    }
    const dues = ends().map(({ dueAt }) => dueAt);
    expect([dues[0], new Set(dues).size, dues.filter((due) => (due - first) % 150)]).toEqual([
      first,
      dues.length,
      [],
    ]);
  },
);

test.each(ENGINES)(
  "on %s, 0.5 reads, runs, pauses and removes records that have a span, an end or a request",
  async (engine) => {
    const [{ open }, errors, runs] = [await shareStore(engine), [], []];
    const [current, released] = ["current", "4a13ef0"].map((version) => open(version, errors));
    const [startAt, endAt] = [new Date("2100-01-01"), new Date("2100-02-01")];
    await current.add("asked for", { every: "1d", startAt, endAt });
    await current.add("ended", { every: "1d", endAt: new Date(0) });
    await current.add("span", { cron: "0 0 * * *", timezone: "UTC", startAt, endAt });
    await current.runNow("asked for");
    const rules = async () => (await current.inspect()).map(({ rule }) => rule);
    const [listed, stored] = [await current.list(), await rules()];
    expect(await released.list()).toEqual(listed);

    for (const method of ["pause", "resume"])
      for (const { name } of listed) expect(await released[method](name)).toBe(true);
    expect(await current.list()).toEqual(listed);

    const firstRun = new AbortController();
    await released.handle("", ({ name }) => runs.push(name) === 1 && once(firstRun.signal, "abort"));
    await expect.poll(() => runs).toEqual(["asked for"]);
    expect((await current.inspect()).map(({ running }) => running)).toEqual([true, false, false]);
    firstRun.abort();
    // As the manual says, 0.5 counts the rule from the run that was asked for.
    const aDayLater = new Date(+listed[0].nextRunAt + 86_400_000);
    await expect.poll(() => current.get("asked for")).toMatchObject({ nextRunAt: aDayLater });
    expect(await rules()).toEqual(stored);

    await current.runNow("ended");
    await expect.poll(() => runs).toEqual(["asked for", "ended"]);
    await expect.poll(() => current.get("ended")).toMatchObject({ nextRunAt: null });

    for (const { name } of listed) expect(await released.remove(name)).toBe(true);
    expect([await current.list(), errors]).toEqual([[], []]);
  },
);
