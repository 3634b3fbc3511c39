// A process with one schedule, which appends a line to a log when a run starts and when it ends.
import { appendFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { DurableScheduler, fileEngine } from "@tickpool/durable";

const {
  store,
  connection,
  log,
  every,
  takes = 0,
  immediate,
  clockAhead = 0,
  quiet,
} = JSON.parse(process.argv[2]);
const realNow = Date.now;
Date.now = () => realNow() + clockAhead;

const engine = connection
  ? (await import("@tickpool/durable/bullmq")).bullmqEngine({ connection })
  : fileEngine(store);
const scheduler = new DurableScheduler({ engine, onError: quiet ? () => {} : undefined });
process.on("disconnect", () => scheduler.close());
process.once("SIGTERM", () => scheduler.close().then(() => process.disconnect()));

async function handler({ dueAt }) {
  const note = (event) => appendFileSync(log, `${event} ${dueAt.getTime()} ${Date.now()}\n`);
  note("start");
  await sleep(takes);
  note("end");
}
await scheduler.every("job", every, handler, { immediate });
process.send((await scheduler.list())[0].nextRunAt.getTime());
