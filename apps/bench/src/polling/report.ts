import { measure, printTable, withRatio } from "../rounds.ts";

export function reportPolling(): void {
  const sizes = [
    [1, 10],
    [1, 10_000],
    [10_000, 1],
  ];
  const cases = sizes.flatMap((size) => ["tickpool", "QueryObserver"].map((name) => [name, ...size]));
  const results = measure(
    new URL("./workload.mjs", import.meta.url),
    cases.map((args) => args.map(String)),
  );
  printTable(
    "Polling at scale",
    ["Contender", "Keys", "Watchers per key", "Timers held", "Join + leave (ns)"],
    cases.map((args, n) => [
      ...args,
      results[n]?.timers,
      withRatio(results[n]?.churn, n % 2 ? undefined : results[n + 1]?.churn),
    ]),
  );
}
