/** Each unit's milliseconds. Years, quarters and months have no fixed length. */
export const UNITS: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  ["years", NaN],
  ["quarters", NaN],
  ["months", NaN],
  ["weeks", 604_800_000],
  ["days", 86_400_000],
  ["hours", 3_600_000],
  ["minutes", 60_000],
  ["seconds", 1000],
  ["milliseconds", 1],
  ["microseconds", 1e-3],
  ["nanoseconds", 1e-6],
]);

/** The milliseconds of `amount` units, or `NaN`. An amount of 0 is 0 ms in every known unit, also in months. */
export function inUnit(amount: number, unit: string): number {
  const size = UNITS.get(unit);
  if (size === undefined) return NaN;
  if (amount === 0) return 0;
  const exact = amount * size;
  const rounded = Math.round(exact);
  // 1.1 hours is 3960000.0000000005 ms in floating point, and must share a bucket with 3960000.
  return Math.abs(exact - rounded) < exact * 1e-15 ? rounded : exact;
}
