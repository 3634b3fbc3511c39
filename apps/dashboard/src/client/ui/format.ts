const LARGE_UNITS = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["min", 60_000],
] as const;

const inDigits = (amount: number, maximumFractionDigits: number): string =>
  amount.toLocaleString("en", { maximumFractionDigits });

/** A measured time, rounded in the largest unit that fits, and never negative: "30 d", "1.5 s". */
export function formatDuration(ms: number): string {
  const [unit, size] = [...LARGE_UNITS, ["s", 1000] as const].find(([, size]) => ms >= size) ?? ["ms", 1];
  return `${inDigits(Math.max(0, ms) / size, 1)} ${unit}`;
}

/** A delay, exact to the microsecond, so that two delays never share a name: "1 min 1 s", "1.05 s". */
export function formatDelay(ms: number): string {
  if (ms < 1000) return `${inDigits(ms, 3)} ms`;
  const parts: string[] = [];
  let rest = ms;
  for (const [unit, size] of LARGE_UNITS) {
    if (rest >= size) parts.push(`${inDigits(Math.floor(rest / size), 0)} ${unit}`);
    rest %= size;
  }
  if (rest) parts.push(`${inDigits(rest / 1000, 6)} s`);
  return parts.join(" ");
}

/** Seconds with one decimal, and never negative: "0.4". */
export const formatSeconds = (ms: number): string => (Math.max(0, ms) / 1000).toFixed(1);

/** Minutes and whole seconds: "2:05". */
export function formatClock(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}
