import { isObject } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import type { PollKey } from "./types.ts";

/** Whether this is an array or a plain object, of any realm. */
function isContainer(value: unknown): value is Record<string, unknown> {
  return (
    Array.isArray(value) || (isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value))
  );
}

/** Text that is the same for two keys exactly when they name the same poll. Throws for a key that is not JSON. */
export function hashKey(key: PollKey): string {
  const refuse = (): Error => invalid("key", "a string or an array of JSON values", key, TypeError);
  function write(value: unknown, parents: unknown[]): string {
    if (typeof value === "string") return JSON.stringify(value);
    // `undefined` is let through for keys like ["user", id] whose id has not arrived yet.
    if (value === null || value === undefined || typeof value === "boolean" || Number.isFinite(value))
      return `${value}`;
    if (!isContainer(value) || parents.includes(value)) throw refuse();
    const path = [...parents, value];
    if (Array.isArray(value)) return `[${Array.from(value, (item) => write(item, path))}]`;
    const names = Object.keys(value).filter((name) => value[name] !== undefined);
    return `{${names.sort().map((name) => `${JSON.stringify(name)}:${write(value[name], path)}`)}}`;
  }
  if (typeof key !== "string" && !Array.isArray(key)) throw refuse();
  return write(key, []);
}

/** Whether two replies are equal as plain JSON. Any other object, or a cycle, could hide a change and is never equal. */
export function equalAsJson(a: unknown, b: unknown, parents = new Set<unknown>()): boolean {
  if (!isObject(a)) return Object.is(a, b);
  if (!isContainer(a) || !isContainer(b) || Array.isArray(a) !== Array.isArray(b) || parents.has(a))
    return false;
  const names = Object.keys(a);
  parents.add(a);
  const equal =
    names.length === Object.keys(b).length &&
    names.every((name) => Object.hasOwn(b, name) && equalAsJson(a[name], b[name], parents));
  parents.delete(a);
  return equal;
}
