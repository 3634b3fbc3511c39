import { equalAsJson } from "./json.ts";
import type { Outcome } from "./request.ts";
import type { PollState } from "./types.ts";

/** The state of a key that nobody has fetched. */
export const PENDING: PollState<never> = /* @__PURE__ */ Object.freeze({
  status: "pending",
  data: undefined,
  error: undefined,
  updatedAt: undefined,
  failureCount: 0,
  isFetching: false,
});

export function withInitialData<T>(state: PollState<T>, data: T | undefined): PollState<T> {
  return state.status === "pending" && data !== undefined ? { ...state, status: "success", data } : state;
}

/** `next`, but with the old `data` reference if the two are equal. */
export function keepingEqualData<T>(previous: PollState<T>, next: PollState<T>): PollState<T> {
  try {
    if (equalAsJson(previous.data, next.data)) return { ...next, data: previous.data };
  } catch {
    // A getter that throws, or nesting deeper than the stack, counts as a change.
  }
  return next;
}

export function afterOutcome(state: PollState<unknown>, outcome: Outcome): PollState<unknown> {
  return "data" in outcome
    ? keepingEqualData(state, { ...PENDING, ...outcome, status: "success", updatedAt: Date.now() })
    : { ...state, ...outcome, status: "error", failureCount: state.failureCount + 1, isFetching: false };
}
