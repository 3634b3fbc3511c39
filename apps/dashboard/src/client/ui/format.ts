const UNITS = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["min", 60_000],
  ["s", 1000],
] as const;

/** Milliseconds in the largest unit that fits: "30 d", "1.5 s", "1.2E295 d". */
export function formatDuration(ms: number): string {
  const [unit, size] = UNITS.find(([, size]) => ms >= size) ?? ["ms", 1];
  const amount = ms / size;
  return `${amount.toLocaleString("en", { maximumFractionDigits: 1, notation: amount < 1e6 ? "standard" : "scientific" })} ${unit}`;
}
