import { isDate } from "../../input/check.ts";
import { invalid } from "../../input/invalid.ts";
import type { PollKey } from "../types.ts";
import { isContainer } from "./equal.ts";

/** Text that is the same for two keys exactly when they name the same poll. Throws for what cannot be a key. */
export function hashKey(key: PollKey): string {
  if (typeof key !== "string" && !Array.isArray(key)) throw refuse(key);
  return write(key, []);
}

const refuse = (key: unknown): Error => invalid("key", "a string or an array of JSON values", key, TypeError);

/** Serializes one part of a key. `parents` holds the containers around `value`, the key itself first. */
function write(value: unknown, parents: unknown[]): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  // `undefined` and `NaN` are let through for keys like ["user", id] whose id has not arrived yet.
  if (typeof value === "number" || typeof value === "boolean" || value === null || value === undefined) {
    return `${value}`;
  }
  if (!isContainer(value) || parents.includes(value)) {
    if (isDate(value)) return `Date(${value.getTime()})`;
    throw refuse(parents[0]);
  }
  parents.push(value);
  const isArray = Array.isArray(value);
  let text = "";
  if (isArray) for (const item of value) text += (text && ",") + write(item, parents);
  else {
    for (const name of Object.keys(value).sort()) {
      if (value[name] !== undefined)
        text += `${text && ","}${JSON.stringify(name)}:${write(value[name], parents)}`;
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
