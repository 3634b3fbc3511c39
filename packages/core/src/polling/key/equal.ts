import { isObject } from "../../input/check.ts";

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

/** Whether this is an array or a plain object, of any realm. */
export function isContainer(value: unknown): value is Record<string, unknown> {
  return (
    Array.isArray(value) || (isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value))
  );
}
