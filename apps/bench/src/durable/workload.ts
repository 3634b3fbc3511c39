// Registers schedules all at once, idles for a minute unless told not to, and then has as many fall due together. Prints its figures as JSON.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, Worker } from "bullmq";
import { connection, monitor, openScheduler } from "./stores.ts";

const [name, count, burstOnly] = process.argv.slice(2);
const ids = Array.from({ length: Number(count) }, (_, n) => `job ${n}`);
const MONTH = 30 * 86_400_000;

const info = async (section: string, field: string): Promise<number> =>
  Number(new RegExp(`${field}:([\\d.]+)`).exec(await monitor.info(section))?.[1]);
const connections = async (): Promise<number> => (await info("clients", "connected_clients")) - 1;
/** The milliseconds of CPU that this process and Redis have used so far, together. */
async function cpuOfBoth(): Promise<number> {
  const ofRedis = (await info("cpu", "used_cpu_sys")) + (await info("cpu", "used_cpu_user"));
  const { user, system } = process.cpuUsage();
  return ofRedis * 1000 + (user + system) / 1000;
}

interface Contender {
  every(id: string): Promise<unknown>;
  at(id: string, date: Date): Promise<unknown>;
}

const ran: string[] = [];

function ours(): Contender {
  const scheduler = openScheduler(name);
  const handler = (run: { name: string }): number => ran.push(run.name);
  return {
    every: (id) => scheduler.every(id, MONTH, handler),
    at: (id, date) => scheduler.at(id, date, handler),
  };
}

function plain(): Contender {
  const queue = new Queue("plain", { connection });
  new Worker("plain", async (job) => job.data.counts && ran.push(job.name), { connection, concurrency: 100 });
  return {
    every: (id) => queue.upsertJobScheduler(id, { every: MONTH, startDate: Date.now() + MONTH }),
    at: (id, date) => queue.add(id, { counts: true }, { delay: date.getTime() - Date.now() }),
  };
}

const start = performance.now();
const contender = name === "plain BullMQ" ? plain() : ours();
await Promise.all(ids.map(contender.every));
const registration = performance.now() - start;

await sleep(1000);
const [commandsBefore, cpuBefore] = [await info("stats", "total_commands_processed"), process.cpuUsage()];
await sleep(burstOnly ? 0 : 60_000);
const { user, system } = process.cpuUsage(cpuBefore);
globalThis.gc?.();
const idle = {
  commands: (await info("stats", "total_commands_processed")) - commandsBefore - 1,
  connections: await connections(),
  timers: process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length,
  memory: process.memoryUsage.rss() / 2 ** 20,
  cpu: (user + system) / 1000,
};

const date = new Date(Date.now() + 2 * registration + 1000);
await Promise.all(ids.map((id) => contender.at(id, date)));
await sleep(date.getTime() - Date.now() - 100);
const [stalls, cpuBeforeBurst] = [monitorEventLoopDelay(), await cpuOfBoth()];
stalls.enable();
let peak = 0;
while (ran.length < ids.length) peak = Math.max(peak, await sleep(20).then(connections));
const burst = Date.now() - date.getTime();
const burstCpu = (await cpuOfBoth()) - cpuBeforeBurst;
await sleep(3000);
const costs = {
  burstCpu,
  stall: stalls.max / 1e6,
  peakMemory: process.resourceUsage().maxRSS / 1024,
};
if (ran.length !== ids.length || new Set(ran).size !== ids.length)
  throw new Error("A run was lost or doubled");
process.stdout.write(JSON.stringify({ registration, ...idle, burst, peak, ...costs }), () => process.exit());
