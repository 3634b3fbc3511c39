// Times `list` and `inspect` in turns, on a store of 10,000 names of which 10 are running. Prints the medians as JSON.
import { setTimeout as sleep } from "node:timers/promises";
import { median } from "../rounds.ts";
import { openScheduler } from "./stores.ts";

const [NAMES, RUNNING, TURNS] = [10_000, 10, 7];
const [web, worker] = [openScheduler(process.argv[2]), openScheduler(process.argv[2])];

await Promise.all(
  Array.from({ length: NAMES - RUNNING }, (_, n) => web.add(`job ${n}`, { every: "30 days" })),
);
let started = 0;
const hang = (): Promise<never> => new Promise(() => started++);
for (let n = 0; n < RUNNING; n++) await worker.every(`busy ${n}`, "30 days", hang, { immediate: true });
while (started < RUNNING) await sleep(20);

const times = { list: [] as number[], inspect: [] as number[] };
for (let turn = 0; turn < TURNS; turn++) {
  for (const method of ["list", "inspect"] as const) {
    const start = performance.now();
    await web[method]();
    times[method].push(performance.now() - start);
  }
}
if ((await web.inspect()).filter(({ running }) => running).length !== RUNNING)
  throw new Error("inspect missed a run");
const figures = { list: median(times.list), inspect: median(times.inspect) };
process.stdout.write(JSON.stringify(figures), () => process.exit());
