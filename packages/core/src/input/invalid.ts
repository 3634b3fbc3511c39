/** A value as an error names it. */
export function show(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Date || (typeof value !== "object" && typeof value !== "string")) return String(value);
  try {
    // JSON would print NaN as null and leave undefined out, and those are the usual mistakes.
    return JSON.stringify(value, (_, part) => (part === undefined || Number.isNaN(part) ? `${part}` : part));
  } catch {
    return "an object";
  }
}

/** The error for a bad argument: what to give, and what was given. A bad number is a `RangeError`. */
export function invalid(
  name: string,
  accepted: string,
  value: unknown,
  Kind: ErrorConstructor = typeof value === "number" ? RangeError : TypeError,
): Error {
  const shown = show(value);
  const given = shown.length > LONGEST_SHOWN ? `${shown.slice(0, LONGEST_SHOWN)}…` : shown;
  return new Kind(`${name} must be ${accepted}, got ${given}`);
}

/** How many characters of a bad value an error shows. */
const LONGEST_SHOWN = 200;
