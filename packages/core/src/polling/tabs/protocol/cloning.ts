import { isObject } from "../../../input/check.ts";
import { TimeoutError } from "../../../time/timeout-error.ts";
import type { PollState } from "../../types.ts";
import type { SharedState } from "./messages.ts";

/**
 * Prepares a state's error for sending. Cloning an `Error` loses its name and its fields, so those are sent beside it.
 * A thrown value that cannot be cloned is replaced by a plain `Error` with its fields, and reported unless it was an
 * `Error`.
 */
export function packError(
  state: PollState<unknown>,
  report: (error: unknown) => void,
): Pick<SharedState, "state" | "errorFields"> {
  const { error } = state;
  if (state.status !== "error") return { state };
  const isError = error instanceof Error || Object.prototype.toString.call(error) === "[object Error]";
  const failure = cloneFailure(error);
  if (!isError && !failure) return { state };
  if (!isError) report(failure);
  return {
    state: { ...state, error: failure ? new Error(String(error)) : error },
    errorFields: isObject(error) ? plainFields(error) : {},
  };
}

/** Puts back on a received state's error the fields that `packError` sent beside it. */
export function unpackError({ state, errorFields }: SharedState): PollState<unknown> {
  const { error } = state;
  if (!errorFields || !isObject(error)) return state;
  // A DOMException of that name, as from `AbortSignal.timeout`, has a `code` and stays what it is.
  if (errorFields.name === "TimeoutError" && !("code" in error))
    Object.setPrototypeOf(error, TimeoutError.prototype);
  for (const [name, value] of Object.entries(errorFields)) {
    if (error[name] === value) continue;
    const enumerable = !["message", "stack", "cause"].includes(name);
    Object.defineProperty(error, name, { value, enumerable, writable: true, configurable: true });
  }
  return state;
}

/** The error that cloning `value` throws, if any. */
export function cloneFailure(value: unknown): unknown {
  try {
    structuredClone(value);
  } catch (error) {
    return error;
  }
}

/** The fields that can be sent. Inherited ones count too, which is where a `Response` has its `status`. */
function plainFields(error: Record<string, unknown>): Record<string, unknown> {
  const names = ["name", "message", "stack", "cause"];
  for (const name in error) names.push(name);
  const fields = names.map((name) => [name, error[name]] as const);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined && !cloneFailure(value)));
}
