import { measure, printTable } from "../rounds.ts";

export function reportDurable(): void {
  const sizes = [100, 1000];
  const results = measure(
    new URL("./workload.mjs", import.meta.url),
    sizes.map((size) => [String(size)]),
  );
  printTable(
    "Durable schedules on the file engine",
    ["Schedules", "Registration (ms)", "Idle CPU per minute (ms)"],
    sizes.map((size, n) => [size, results[n]?.registration, results[n]?.idle]),
  );
}
