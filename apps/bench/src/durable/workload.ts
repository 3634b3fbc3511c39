// Registers schedules on the file engine, one after another, and then idles. Prints its figures as JSON.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { delay } from "@tickpool/core/timers";
import { DurableScheduler, fileEngine } from "@tickpool/durable";

const directory = mkdtempSync(join(tmpdir(), "tickpool-bench-"));
const scheduler = new DurableScheduler({ engine: fileEngine(directory) });

const start = performance.now();
for (let n = 0; n < Number(process.argv[2]); n++) await scheduler.every(`job ${n}`, { days: 30 }, () => {});
const registration = performance.now() - start;

// An idle schedule reads its file once a minute, so a shorter window would show no work at all.
await delay({ seconds: 1 });
const before = process.cpuUsage();
await delay({ minutes: 1 });
const { user, system } = process.cpuUsage(before);

await scheduler.close();
rmSync(directory, { recursive: true });
console.log(JSON.stringify({ registration, idle: (user + system) / 1000 }));
