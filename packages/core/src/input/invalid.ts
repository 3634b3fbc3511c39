import { show } from "./show.ts";

/** The error for a bad argument: what to give, and what was given. A bad number is a `RangeError`. */
export function invalid(
  name: string,
  accepted: string,
  value: unknown,
  Kind: ErrorConstructor = typeof value === "number" ? RangeError : TypeError,
): Error {
  return new Kind(`${name} must be ${accepted}, got ${show(value)}`);
}
