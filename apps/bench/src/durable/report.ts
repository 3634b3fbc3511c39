import { measure, printTable } from "../rounds.ts";

const FIGURES = {
  connections: "Redis connections",
  commands: "Redis commands a minute, those inside scripts included",
  timers: "Timers held",
  registration: "Registering all at once (ms)",
  memory: "Resident memory over an empty process (MB)",
  cpu: "Idle CPU a minute (ms)",
  burst: "All due together: until the last has run (ms)",
  peak: "All due together: most Redis connections",
};

export function reportDurable(): void {
  const field = ["files", "Redis", "plain BullMQ"];
  const results = measure(
    new URL("./workload.mjs", import.meta.url),
    field.map((name) => [name, "1000"]),
  );
  printTable(
    "1,000 durable schedules",
    ["Figure", ...field],
    Object.entries(FIGURES).map(([figure, label]) => [label, ...results.map((result) => result[figure])]),
  );
}
