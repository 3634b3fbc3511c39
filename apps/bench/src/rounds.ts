import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export type Figures = Record<string, number>;

export const ROUNDS = Number(process.env.ROUNDS ?? 3);

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/**
 * Runs `script` once per case and round, each time in a new process, and gives each case's median figures. Rounds are
 * interleaved, so that a noisy minute hits every case alike.
 */
export function measure(script: URL, cases: string[][]): Figures[] {
  const samples = cases.map((): Figures[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, args] of cases.entries()) {
      const output = execFileSync(process.execPath, ["--expose-gc", fileURLToPath(script), ...args]);
      samples[index]?.push(JSON.parse(String(output)));
    }
  }
  return samples.map(medians);
}

export function medians(runs: Figures[]): Figures {
  return Object.fromEntries(
    Object.keys(runs[0] ?? {}).map((name) => [name, median(runs.map((run) => run[name] ?? NaN))]),
  );
}

const rounded = (value: number, digits = 3): string =>
  value.toLocaleString("en", { maximumSignificantDigits: digits });

/** A figure, with its ratio to `base` in brackets if there is one. */
export function withRatio(value: number | undefined, base: number | undefined): string | undefined {
  if (value === undefined) return value;
  return base ? `${rounded(value)} (${rounded(value / base, 2)})` : rounded(value);
}

/** Prints a Markdown table. */
export function printTable(
  title: string,
  head: string[],
  rows: Array<Array<string | number | undefined>>,
): void {
  const cell = (value: string | number | undefined): string =>
    typeof value === "number" ? rounded(value) : (value ?? "");
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}
