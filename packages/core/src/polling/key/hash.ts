import { isDate } from "../../input/check.ts";
import { invalid } from "../../input/invalid.ts";
import { show } from "../../input/show.ts";
import type { PollKey } from "../types.ts";
import { isContainer } from "./equal.ts";

/** How many characters a key's hash can have. */
const LONGEST = 1_000_000;
/** How deep a key can be nested. Much deeper, and the stack would overflow. */
const DEEPEST = 1000;

/** Text that is the same for two keys exactly when they name the same poll. Throws for what cannot be a key. */
export function hashKey(key: PollKey): string {
  if (typeof key !== "string" && !Array.isArray(key)) throw refuse(key);
  return write(key, LONGEST, []);
}

const refuse = (key: unknown): Error => invalid("key", "a string or an array of JSON values", key, TypeError);

const tooLong = (key: unknown): Error =>
  new RangeError(`key must have at most ${LONGEST} characters as JSON, got ${show(key)}`);

/**
 * Serializes one part of a key, and throws as soon as that takes more than `room` characters. `parents` holds the containers
 * around `value`, the key itself first.
 */
function write(value: unknown, room: number, parents: unknown[]): string {
  const text = isContainer(value) ? writeContainer(value, room, parents) : writeLeaf(value, parents);
  if (text === undefined || text.length > room) throw tooLong(parents[0] ?? value);
  return text;
}

/** Returns nothing for a value that is too long to be worth writing. */
function writeLeaf(value: unknown, parents: unknown[]): string | undefined {
  if (typeof value === "string") return value.length > LONGEST ? undefined : JSON.stringify(value);
  // A digit holds less than four bits.
  if (typeof value === "bigint") return BigInt.asIntN(4 * LONGEST, value) === value ? `${value}n` : undefined;
  // `undefined` and `NaN` are let through for keys like ["user", id] whose id has not arrived yet.
  if (typeof value === "number" || typeof value === "boolean" || value === null || value === undefined) {
    return `${value}`;
  }
  if (isDate(value)) return `Date(${value.getTime()})`;
  throw refuse(parents[0]);
}

function writeContainer(value: Record<string, unknown>, room: number, parents: unknown[]): string {
  if (parents.includes(value)) throw refuse(parents[0]);
  if (parents.length === DEEPEST)
    throw new RangeError(`key must be nested at most ${DEEPEST} deep, got ${show(parents[0])}`);
  parents.push(value);
  const isArray = Array.isArray(value);
  let text = "";
  const next = (part: unknown): string => write(part, room - text.length, parents);
  if (isArray) for (const item of value) text += (text && ",") + next(item);
  else {
    for (const name of Object.keys(value).sort()) {
      if (value[name] !== undefined) text += `${text && ","}${next(name)}:${next(value[name])}`;
    }
  }
  parents.pop();
  return isArray ? `[${text}]` : `{${text}}`;
}

/** The hash of a prefix. With no prefix the hash is empty, which covers every key. */
export const hashPrefix = (prefix: PollKey | undefined): string =>
  prefix === undefined ? "" : hashKey(prefix);

/** Whether a key begins with a prefix, both as hashes. A string covers itself, and the arrays that begin with it. */
export function covers(prefix: string, hash: string): boolean {
  if (!prefix || hash === prefix) return true;
  if (prefix === "[]") return hash[0] === "[";
  const start = prefix[0] === "[" ? prefix.slice(0, -1) : `[${prefix}`;
  return hash.startsWith(`${start},`) || hash === `${start}]`;
}
