import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bullmqEngine } from "../src/bullmq/index.ts";
import { DurableScheduler, fileEngine } from "../src/index.ts";
import { prepareRedis } from "./redis.ts";

export const HOUR = 3_600_000;

/** One test's own store, with ways to open schedulers on it in this process and in others. */
export async function createSite(kind, { onTestFinished }) {
  const directory = mkdtempSync(join(tmpdir(), "tickpool-durable-"));
  const [store, log] = [join(directory, "store"), join(directory, "log")];
  writeFileSync(log, "");
  const redis = kind === "bullmq" ? await prepareRedis(directory) : undefined;
  const connection = redis?.connection;
  await redis?.start();
  const [closers, errors] = [[], []];
  onTestFinished(async () => {
    await Promise.all(closers.map((close) => close()));
    await redis?.stop();
    rmSync(directory, { recursive: true });
  }, 30_000);

  return {
    directory,
    store,
    redis,
    errors,
    open() {
      const engine = redis ? bullmqEngine({ connection }) : fileEngine(store);
      const scheduler = new DurableScheduler({
        engine,
        onError: (error, { name }) => errors.push({ error, name }),
      });
      closers.push(() => scheduler.close({ grace: 2000 }));
      return scheduler;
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
      return { nextRunAt, kill, stop };
    },
    log: () =>
      [...readFileSync(log, "utf8").matchAll(/(\w+) (\d+) (\d+)\n/g)].map(([, event, dueAt, at]) => ({
        event,
        dueAt: +dueAt,
        at: +at,
      })),
  };
}
