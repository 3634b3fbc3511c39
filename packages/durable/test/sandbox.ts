import { execFile, fork } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Redis from "ioredis";
import { afterAll, test } from "vitest";
import { bullmqEngine } from "../src/engines/bullmq/index.ts";
import { DurableScheduler, fileEngine } from "../src/index.ts";
import { prepareRedis } from "./redis.ts";

export const HOUR = 3_600_000;
export const idOf = (name) => createHash("sha256").update(JSON.stringify(name)).digest("hex");

/** The Redis that a file's tests share, each with a database of its own. */
let shared: Promise<{ connection: object; stop(): Promise<void> }> | undefined;
let databases = 0;
afterAll(async () => (await shared)?.stop());

async function startSharedRedis() {
  const directory = mkdtempSync(join(tmpdir(), "tickpool-redis-"));
  const redis = await prepareRedis(directory);
  await redis.start({ empty: true, databases: 100 });
  return { ...redis, stop: () => redis.stop().then(() => rmSync(directory, { recursive: true })) };
}

async function startRedis(directory, isShared) {
  if (isShared) {
    shared ??= startSharedRedis();
    return { connection: { ...(await shared).connection, db: databases++ } };
  }
  const redis = await prepareRedis(directory);
  await redis.start();
  return redis;
}

/**
 * One test's own store, with ways to open schedulers on it in this process and in others. A test that `sharesRedis` must not
 * stop that server, change its settings or read its statistics.
 */
export async function createSandbox(kind, { onTestFinished }, { sharesRedis = false } = {}) {
  const directory = mkdtempSync(join(tmpdir(), "tickpool-durable-"));
  const [store, log] = [join(directory, "store"), join(directory, "log")];
  writeFileSync(log, "");
  const redis = kind === "bullmq" ? await startRedis(directory, sharesRedis) : undefined;
  const connection = redis?.connection;
  const [closers, errors] = [[], []];
  onTestFinished(async () => {
    await Promise.all(closers.map((close) => close()));
    await redis?.stop?.();
    rmSync(directory, { recursive: true });
  }, 30_000);

  return {
    directory,
    store,
    redis,
    errors,
    /** A connection of the test's own. */
    client(options?) {
      const client = new Redis({ ...connection, ...options }).on("error", () => {});
      closers.push(() => client.disconnect());
      return client;
    },
    /** Replaces a name's record with these bytes. */
    async overwrite(name, bytes) {
      if (redis) await this.client().hset("tickpool:schedules", idOf(name), bytes);
      else writeFileSync(join(store, `${idOf(name)}.json`), bytes);
    },
    /** Fills the store with a fixture, such as `"version-1"`. */
    async load(name) {
      const fixture = (file) => new URL(`fixtures/${file}`, import.meta.url);
      if (!redis) return cpSync(fixture(name), store, { recursive: true });
      const client = this.client();
      for (const command of JSON.parse(readFileSync(fixture(`redis-${name}.json`), "utf8")))
        await client.call(...command);
    },
    async record(name) {
      return redis
        ? this.client().hget("tickpool:schedules", idOf(name))
        : readFileSync(join(store, `${idOf(name)}.json`), "utf8");
    },
    open(through = connection, options = {}) {
      const engine = redis ? bullmqEngine({ connection: through }) : fileEngine(store);
      const scheduler = new DurableScheduler({
        ...options,
        engine,
        onError: (error, { name }) => errors.push({ error, name }),
      });
      closers.push(() => scheduler.close({ grace: 2000 }));
      return scheduler;
    },
    /** Runs a module with a `scheduler` on this store in a new process, and gives the lines that it and `onError` say. */
    run(source, flags = []) {
      const script = `
        import { writeSync } from "node:fs";
        import { setTimeout as sleep } from "node:timers/promises";
        import { DurableScheduler, fileEngine } from "@tickpool/durable";
        const say = (line) => writeSync(1, line + "\\n");
        const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
        const { store, connection } = ${JSON.stringify({ store, connection })};
        const engine = connection ? (await import("@tickpool/durable/bullmq")).bullmqEngine({ connection }) : fileEngine(store);
        const scheduler = new DurableScheduler({ engine, onError: (error, { name }) => say(name + ": " + error) });
        ${source}`;
      return new Promise((resolve) => {
        const child = execFile(
          process.execPath,
          [...flags, "--input-type=module", "-e", script],
          (_, out, errors) => resolve(`${out}${errors}`.split("\n").filter(Boolean)),
        );
        closers.push(() => child.kill("SIGKILL"));
      });
    },
    async spawn(options) {
      const child = fork(
        new URL("replica.mjs", import.meta.url),
        [JSON.stringify({ store, connection, log, ...options })],
        { execArgv: [] },
      );
      const exited = once(child, "exit");
      const kill = () => child.kill("SIGKILL") && exited;
      closers.push(kill);
      const [nextRunAt] = await once(child, "message");
      /** Gives the exit code, once the process has closed its scheduler and exited by itself. */
      const stop = async () => {
        child.disconnect();
        return (await exited)[0];
      };
      return { nextRunAt, kill, stop, signal: (name) => child.kill(name) && exited };
    },
    log: () =>
      [...readFileSync(log, "utf8").matchAll(/(\w+) (\d+) (\d+)\n/g)].map(([, event, dueAt, at]) => ({
        event,
        dueAt: +dueAt,
        at: +at,
      })),
  };
}

/** Makes a `test` whose body gets a sandbox on that engine, and the test's own `expect` and context. */
export const scenariosOn = (kind, options?) => (name, body, timeout?) =>
  test(
    name,
    async (context) => body(await createSandbox(kind, context, options), context.expect, context),
    timeout,
  );

/** Stores these schedules, as a process would that ends before they are due. */
export async function leaveBehind(sandbox, dues) {
  const earlier = sandbox.open();
  for (const name of Object.keys(dues)) await earlier.at(name, new Date(Date.now() + HOUR), () => {});
  await earlier.close();
  for (const [name, dueAt] of Object.entries(dues))
    await sandbox.overwrite(
      name,
      JSON.stringify({ ...JSON.parse(await sandbox.record(name)), rule: { at: dueAt }, dueAt }),
    );
}
