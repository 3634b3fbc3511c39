import { type Figures, measure, printTable } from "../rounds.ts";
import { contenders } from "./contenders.ts";

const workload = new URL("./workload.mjs", import.meta.url);
const names = Object.keys(contenders);
/** Leaving a shared RxJS stream is quadratic, so it runs at this size at most. */
const RXJS_CAP = 10_000;

function compare(
  title: string,
  kind: string,
  size: number,
  field: string[],
): Record<string, Figures | undefined> {
  const sizeFor = (name: string): number => (name === "RxJS" ? Math.min(size, RXJS_CAP) : size);
  const results = measure(
    workload,
    field.map((name) => [kind, name, String(sizeFor(name))]),
  );
  printTable(
    title,
    ["Contender", "CPU per callback (ns)", "Subscribe + unsubscribe (ns)", "Heap per subscription (B)"],
    field.map((name, n) => [
      sizeFor(name) === size ? name : `${name}, at ${RXJS_CAP.toLocaleString("en")}`,
      results[n]?.cpu,
      results[n]?.churn,
      results[n]?.bytes,
    ]),
  );
  return Object.fromEntries(field.map((name, n) => [name, results[n]]));
}

export function reportPool(): void {
  compare("1,000 subscribers", "shared", 1000, names);
  const { tickpool, floor, native } = compare("100,000 subscribers", "shared", 100_000, names);
  const million = compare(
    "1,000,000 subscribers",
    "shared",
    1_000_000,
    names.filter((name) => name !== "RxJS"),
  );
  const row = (
    label: string,
    figure: string,
    ours: Figures | undefined,
    theirs: Figures | undefined,
    target: number,
  ) => {
    const ratio = Number(ours?.[figure]) / Number(theirs?.[figure]);
    return [label, ratio, target, ratio <= target ? "met" : "missed"];
  };
  printTable(
    "Ratios at 100,000",
    ["Figure", "Ratio", "Target, at most", "Result"],
    [
      row("CPU per callback, to the floor", "cpu", tickpool, floor, 1.3),
      row("CPU per callback, to native", "cpu", tickpool, native, 0.1),
      row("Subscribe + unsubscribe, to native", "churn", tickpool, native, 0.75),
      row("Heap, to native", "bytes", tickpool, native, 0.75),
      row("CPU per callback at 1,000,000, to 100,000", "cpu", million.tickpool, tickpool, 1.5),
      row("Subscribe + unsubscribe at 1,000,000, to 100,000", "churn", million.tickpool, tickpool, 1.5),
      row("Heap at 1,000,000, to 100,000", "bytes", million.tickpool, tickpool, 1.5),
    ],
  );
}

export function reportDistinct(): void {
  compare(
    "10,000 distinct delays",
    "distinct",
    10_000,
    names.filter((name) => name !== "floor"),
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
