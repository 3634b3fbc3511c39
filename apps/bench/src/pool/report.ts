import { measure, printTable, withRatio } from "../rounds.ts";
import { contenders } from "./contenders.ts";

const workload = new URL("./workload.mjs", import.meta.url);
const names = Object.keys(contenders);
/** Leaving a shared RxJS stream is quadratic, so it runs at this size at most. */
const RXJS_CAP = 10_000;

const COLUMNS = {
  cpu: "CPU per callback (ns)",
  churn: "Subscribe + unsubscribe (ns)",
  bytes: "Heap per subscription (B)",
  subscribe: "Subscribe (ns)",
  wakeUps: "Wake-ups per second",
};
type Column = keyof typeof COLUMNS;

/** Prints a table, with each figure's ratio to `base` in brackets. A `base` that is not in `field` is measured but not shown. */
function compare(
  title: string,
  kind: string,
  size: number,
  field: string[],
  columns: Column[] = ["cpu", "churn", "bytes"],
  base = "native",
): void {
  const sizeFor = (name: string): number => (name === "RxJS" ? Math.min(size, RXJS_CAP) : size);
  const measured = field.includes(base) ? field : [...field, base];
  const results = measure(
    workload,
    measured.map((name) => [kind, name, String(sizeFor(name))]),
  );
  const baseline = results[measured.indexOf(base)];
  printTable(
    title,
    ["Contender", ...columns.map((column) => COLUMNS[column])],
    field.map((name, n) => [
      sizeFor(name) === size ? name : `${name}, at ${RXJS_CAP.toLocaleString("en")}`,
      ...columns.map((column) =>
        withRatio(results[n]?.[column], name === base ? undefined : baseline?.[column]),
      ),
    ]),
  );
}

export function reportPool(): void {
  compare("1,000 subscribers", "shared", 1000, names);
  compare("100,000 subscribers", "shared", 100_000, names);
  compare(
    "1,000,000 subscribers",
    "shared",
    1_000_000,
    names.filter((name) => name !== "RxJS"),
  );
}

export function reportOptions(): void {
  compare("With options, at 100,000", "shared", 100_000, [
    "a duration object",
    "text",
    "signal",
    "times",
    'overlap: "skip"',
    "traced, sites: false",
  ]);
  compare(
    "With async callbacks, at 100,000",
    "async",
    100_000,
    ["native", "tickpool", 'overlap: "skip"'],
    ["cpu"],
  );
  compare(
    "With spread, at 100,000",
    "shared",
    100_000,
    ["spread: 100", "spread: 10_000"],
    ["subscribe"],
    "spread: 100",
  );
}

export function reportDistinct(): void {
  const field = ["coalesced", ...names.filter((name) => name !== "floor")];
  compare("10,000 distinct delays", "distinct", 10_000, field, ["cpu", "churn", "bytes", "wakeUps"]);
  compare(
    "10,000 staggered subscribers of 1 s",
    "staggered",
    10_000,
    ['coalesced, phase: "own"', "native"],
    ["cpu", "wakeUps"],
  );
}

export function reportDrift(): void {
  const field = ["tickpool", "native", "unlimited-timeout"];
  const results = measure(
    workload,
    field.map((name) => ["drift", name, "0"]),
  );
  printTable(
    "Offset at tick 1,000 of a 10 ms interval",
    ["Contender", "Offset (ms)"],
    field.map((name, n) => [name, results[n]?.offset]),
  );
}
