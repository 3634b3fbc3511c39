/** How many characters of a value a message quotes. */
const LONGEST_SHOWN = 200;

/** A value as a message quotes it. Of a large value, only the start is read and shown. */
export function show(value: unknown): string {
  if (typeof value === "function") return "a function";
  // Finding the first digits of a bigint takes finding them all.
  if (typeof value === "bigint" && !Number.isFinite(Number(value))) return "a huge bigint";
  if (typeof value === "bigint") return shorten(`${value}n`);
  const isJson = typeof value === "string" || (typeof value === "object" && !(value instanceof Date));
  try {
    return shorten(isJson ? (startOfJson(value, LONGEST_SHOWN, []) ?? "an object") : String(value));
  } catch {
    return "an object";
  }
}

/** Cuts text to the length that a message quotes. */
export const shorten = (text: string): string =>
  text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;

/**
 * Like `JSON.stringify`, but stops once it has more than `room` characters, and only those are right. `parents` holds the
 * objects around the value.
 */
function startOfJson(given: unknown, room: number, parents: unknown[]): string | undefined {
  if (room < 0) return "";
  const value = jsonValueOf(given);
  // JSON would print NaN as null and leave undefined out, and those are the usual mistakes.
  if (value === undefined || Number.isNaN(value)) return `"${value}"`;
  if (typeof value === "string") return JSON.stringify(value.slice(0, room));
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (parents.includes(value)) throw new TypeError("The value is circular");

  const isArray = Array.isArray(value);
  let members = "";
  for (const name of namesOf(value)) {
    if (members.length > room) break;
    const label = isArray ? "" : `${JSON.stringify(`${name}`.slice(0, room))}:`;
    const left = room - members.length - label.length - 1;
    const member = startOfJson((value as Record<string, unknown>)[name], left, [...parents, value]);
    if (member !== undefined || isArray) members += `${members && ","}${label}${member ?? "null"}`;
  }
  return isArray ? `[${members}]` : `{${members}}`;
}

/** What JSON writes in place of a value. */
function jsonValueOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof String || value instanceof Number || value instanceof Boolean) return value.valueOf();
  // A Buffer's `toJSON` copies every byte.
  const start = value instanceof Uint8Array ? value.subarray(0, LONGEST_SHOWN) : value;
  return "toJSON" in start && typeof start.toJSON === "function" ? start.toJSON() : start;
}

/** The names of an object's members. Arrays and typed arrays give theirs one by one, as there can be billions. */
function namesOf(value: object): Iterable<string | number> {
  return Array.isArray(value) || ArrayBuffer.isView(value)
    ? Array.prototype.keys.call(value)
    : Object.keys(value);
}
