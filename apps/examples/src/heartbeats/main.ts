// Pings thousands of real WebSockets every second, in three ways. Arguments: clients (5000), seconds (5).
import { IntervalPool } from "@tickpool/core";
import { type EverySecond, PERIOD } from "./heartbeat.ts";
import { trial } from "./trial.ts";

const plain = new IntervalPool();
const spread = new IntervalPool({ spread: 50 });

const ways: Record<string, EverySecond> = {
  "a timer each": (beat) => {
    const timer = setInterval(beat, PERIOD);
    return () => clearInterval(timer);
  },
  "plain pool": (beat) => plain.run(PERIOD, beat),
  "spread: 50": (beat) => spread.run(PERIOD, beat),
};

/** How many sockets this process may open, with room left for Node's own files. */
function socketLimit(): number {
  const report = process.report.getReport() as { userLimits?: { open_files?: { soft: number | string } } };
  return (Number(report.userLimits?.open_files?.soft) || Infinity) - 64;
}

const [wanted = 5000, seconds = 5] = process.argv.slice(2).map(Number);
if (![wanted, seconds].every((value) => Number.isInteger(value) && value > 0)) {
  console.error(
    `clients and seconds must be whole numbers above 0, got "${process.argv.slice(2).join(" ")}"`,
  );
  process.exit(2);
}
const clients = Math.min(wanted, socketLimit());

const results: Record<string, unknown> = {};
for (const [name, everySecond] of Object.entries(ways)) {
  console.log(`Pinging ${clients} clients for ${seconds} s: ${name}`);
  results[name] = await trial(everySecond, clients, seconds);
}
console.table(results);
