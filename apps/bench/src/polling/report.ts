import { measure, printTable } from "../rounds.ts";

export function reportPolling(): void {
  const cases = [
    ["1", "10"],
    ["1", "10000"],
    ["10000", "1"],
  ];
  const results = measure(new URL("./workload.mjs", import.meta.url), cases);
  printTable(
    "Polling at scale",
    ["Keys", "Watchers per key", "Timers held", "Join + leave (ns)"],
    cases.map((sizes, n) => [...sizes.map(Number), results[n]?.timers, results[n]?.churn]),
  );
}
