import { invalid } from "./invalid.ts";

/** Throws when `value`, known to the caller as `name`, is not acceptable. */
export type Check = (value: unknown, name: string) => unknown;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** Not `instanceof`, which fails for a Date made before fake timers were installed, or in another realm. */
export const isDate = (value: unknown): value is Date =>
  Object.prototype.toString.call(value) === "[object Date]";

/** Whether this is an array, a typed array or a boxed string, whose keys can be too many to list. */
export const isList = (value: unknown): boolean =>
  Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof String;

export const checkFunction: Check = (value, name) => {
  if (typeof value !== "function") throw invalid(name, "a function", value, TypeError);
};

export const checkBoolean: Check = (value, name) => {
  if (typeof value !== "boolean") throw invalid(name, "true or false", value, TypeError);
};

export const checkText: Check = (value, name) => {
  if (typeof value !== "string" || !value)
    throw invalid(name, "a string that is not empty", value, TypeError);
};

export const checkCount: Check = (value, name) => {
  if (value !== Infinity && !(Number.isInteger(value) && (value as number) >= 0)) {
    throw invalid(name, "a whole number, 0 or more", value);
  }
};

/** Accepts any object with these methods, so instances from another realm or copy of a library pass. */
export const checkMethods =
  (accepted: string, ...methods: string[]): Check =>
  (value, name) => {
    for (const method of methods) {
      if (typeof Object(value)[method] !== "function") throw invalid(name, accepted, value, TypeError);
    }
  };

export const checkSignal: Check = /* @__PURE__ */ checkMethods("an AbortSignal", "addEventListener");

/** For an option that is checked where it is read. */
export const checkedElsewhere: Check = () => {};

export const checkOneOf =
  (...choices: string[]): Check =>
  (value, name) => {
    if (!choices.includes(value as string))
      throw invalid(name, `"${choices.join('" or "')}"`, value, TypeError);
  };

/** Checks each option that is set, and refuses unknown ones: a misspelt option would do nothing, silently. */
export function checkOptions(options: unknown, checks: Record<string, Check>, called = "options"): void {
  if (!isObject(options)) throw invalid(called, "an object", options, TypeError);
  for (const name in options) {
    if (!Object.hasOwn(checks, name))
      throw invalid("option", `one of ${Object.keys(checks).join(", ")}`, name);
    const value = options[name];
    if (value !== undefined) checks[name]?.(value, name);
  }
}
