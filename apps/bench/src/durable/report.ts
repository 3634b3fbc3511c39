import { measure, printTable, withRatio } from "../rounds.ts";

const FIGURES = {
  connections: "Redis connections",
  commands: "Redis commands a minute, those inside scripts included",
  timers: "Timers held",
  registration: "Registering all at once (ms)",
  memory: "Resident memory (MB)",
  cpu: "Idle CPU a minute (ms)",
  peak: "All due together: most Redis connections",
};

export function reportDurable(): void {
  const engines = ["files", "Redis", "plain BullMQ"];
  // Node gives back the memory of loading its modules while it idles, so the baseline has to idle as long.
  const [empty, ...results] = measure(new URL("./workload.mjs", import.meta.url), [
    ["files", "0"],
    ...engines.map((name) => [name, "1000"]),
  ]);
  printTable(
    "1,000 durable schedules",
    ["Figure", ...engines, "no schedules"],
    Object.entries(FIGURES).map(([figure, label]) => [
      label,
      ...results.map((result) => result[figure]),
      figure === "memory" || figure === "cpu" ? empty?.[figure] : undefined,
    ]),
  );
}

export function reportScale(): void {
  const cases = ["files", "Redis", "plain BullMQ"].flatMap((name) =>
    ["1000", "10000"].map((count) => [name, count, "burst only"]),
  );
  const results = measure(new URL("./workload.mjs", import.meta.url), cases);
  printTable(
    "Durable schedules that fall due together",
    [
      "Engine",
      "Schedules",
      "Until the last has run (ms)",
      "CPU, with Redis's (ms)",
      "Times plain BullMQ's CPU",
      "Peak memory (MB)",
      "Longest stall (ms)",
    ],
    cases.map(([name, count], n) => {
      const [own, smaller] = [results[n], n % 2 ? results[n - 1] : undefined];
      return [
        name,
        Number(count),
        withRatio(own?.burst, smaller?.burst),
        withRatio(own?.burstCpu, smaller?.burstCpu),
        (own?.burstCpu ?? NaN) / (results.at(n % 2 ? -1 : -2)?.burstCpu ?? NaN),
        own?.peakMemory,
        own?.stall,
      ];
    }),
  );
}

export function reportInspect(): void {
  const cases = [["files"], ["Redis"]];
  const results = measure(new URL("./inspect-workload.mjs", import.meta.url), cases);
  printTable(
    "Looking into 10,000 schedules",
    ["Engine", "list (ms)", "inspect (ms)"],
    results.map(({ list, inspect }, n) => [cases[n]?.[0], list, withRatio(inspect, list)]),
  );
}
