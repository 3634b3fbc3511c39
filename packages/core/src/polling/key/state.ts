import type { PollState } from "../types.ts";
import { equalAsJson } from "./equal.ts";
import { isStandIn, type Load, loadAfter, owesLoad } from "./load.ts";

/** A key's record: the state that users see, and the history that times the next request. */
export interface KeyRecord {
  readonly state: State;
  readonly history: Readonly<History>;
}

export type State = PollState<unknown>;

/** What has happened to a key. Times are on its poller's clock. */
export interface History {
  load: Load;
  /** When the last request started, of those that have settled or were cut off as a first load. */
  startedAt?: number;
  /** When the key last had a reply, a failure or a `setData`. */
  settledAt?: number;
  /** When the key last had a good reply or a `setData`. */
  updatedAt?: number;
  /** When the delay that `retryAfter` returned is over. `Infinity` if it returned `null`, which stops the key. */
  retryAt?: number;
  /** The key must be fetched, however fresh its data. */
  mustFetch?: boolean;
  /** Set if the data comes from `setData` and not from the last reply. It says what that call was given. */
  edited?: Edit["kind"];
  /**
   * How many requests have failed since the key was last invalidated. `setData` resets the state's `failureCount`, so the
   * backoff cannot go by that alone. When this is unset, `failureCount` counts.
   */
  tries?: number;
  /** The network has come back since the last failure. */
  reconnected?: boolean;
}

/** One call of `setData`: the new data, and whether that was given as a plain value or made by an updater. */
export interface Edit {
  data: unknown;
  kind: "value" | "updater";
}

/** The state of a key that nobody has fetched. */
export const PENDING: PollState<never> = /* @__PURE__ */ Object.freeze({
  status: "pending",
  data: undefined,
  error: undefined,
  updatedAt: undefined,
  failureCount: 0,
  isFetching: false,
});

export const EMPTY_RECORD: KeyRecord = { state: PENDING, history: { load: "unloaded" } };

export function withInitialData<T>(state: PollState<T>, data: T | undefined): PollState<T> {
  return state.status === "pending" && data !== undefined ? { ...state, status: "success", data } : state;
}

export function withPause(state: State, pausedBy: State["pausedBy"]): State {
  if (state.pausedBy === pausedBy) return state;
  const { pausedBy: _, ...rest } = state;
  return pausedBy ? { ...rest, pausedBy } : rest;
}

/** Returns `old` if `data` equals it as JSON, so that unchanged data keeps its reference. */
export function keepIfEqual(old: unknown, data: unknown): unknown {
  try {
    return equalAsJson(old, data) ? old : data;
  } catch {
    // A getter that throws, or nesting deeper than the stack, counts as a change.
    return data;
  }
}

function withData(state: State, data: unknown): State {
  return {
    ...state,
    ...PENDING,
    status: "success",
    data: keepIfEqual(state.data, data),
    updatedAt: Date.now(),
  };
}

export function withError(state: State, error: unknown): State {
  return { ...state, status: "error", error, failureCount: state.failureCount + 1, isFetching: false };
}

// The transitions. Each takes a record and returns the next, and none changes its argument.

/** Reuses the record if the state is the same, since `initialised`, `paused` and `fetching` run at every join. */
const withState = (record: KeyRecord, state: State): KeyRecord =>
  state === record.state ? record : { state, history: record.history };

export function initialised(record: KeyRecord, initialData: unknown): KeyRecord {
  return withState(record, withInitialData(record.state, initialData));
}

export function paused(record: KeyRecord, pausedBy: State["pausedBy"]): KeyRecord {
  return withState(record, withPause(record.state, pausedBy));
}

export function fetching(record: KeyRecord, isFetching: boolean): KeyRecord {
  return record.state.isFetching === isFetching ? record : withState(record, { ...record.state, isFetching });
}

/** A request of this poller has started. */
export function requested(record: KeyRecord): KeyRecord {
  const { state, history } = fetching(record, true);
  return { state, history: { ...history, load: loadAfter(history.load, "request") } };
}

export function succeeded(
  { state, history }: KeyRecord,
  data: unknown,
  startedAt: number,
  now: number,
): KeyRecord {
  const load = loadAfter(history.load, "reply");
  const next: History = { load, startedAt, settledAt: now, updatedAt: now, mustFetch: load === "rechecking" };
  // A plain value that has overtaken the reply is whole, and newer. An updater's result was not made from the real data.
  const valueStands = load === "rechecking" && history.edited === "value";
  if (valueStands) return { state: withData(state, state.data), history: { ...next, edited: "value" } };
  return { state: withData(state, data), history: next };
}

export function failed(
  { state, history }: KeyRecord,
  error: unknown,
  startedAt: number,
  now: number,
): KeyRecord {
  const earlierTries = history.mustFetch ? 0 : (history.tries ?? state.failureCount);
  return {
    state: withError(state, error),
    history: {
      load: loadAfter(history.load, "failure"),
      startedAt,
      settledAt: now,
      updatedAt: history.updatedAt,
      tries: earlierTries + 1,
    },
  };
}

/** Puts off the next request by `wait`, the answer of `retryAfter`, if it gave one. */
export function deferred(record: KeyRecord, wait: number | undefined, now: number): KeyRecord {
  return wait === undefined
    ? record
    : { state: record.state, history: { ...record.history, retryAt: now + wait } };
}

/** The record after `setData`. The rhythm of the requests stays, and so does a `retryAfter` delay that is still running. */
export function overwritten(
  { state, history }: KeyRecord,
  { data, kind }: Edit,
  event: "set" | "set before load",
  now: number,
): KeyRecord {
  const { startedAt, retryAt = now } = history;
  const load = loadAfter(history.load, event);
  return {
    state: withData(state, data),
    history: {
      load,
      startedAt,
      settledAt: now,
      updatedAt: now,
      retryAt: retryAt > now && retryAt < Infinity ? retryAt : undefined,
      mustFetch: owesLoad(load),
      // Until the key has loaded the count is kept, or each edit would start the quick retries of a first load over.
      tries: isStandIn(history.load) ? history.tries : undefined,
      edited: kind,
    },
  };
}

/** Notes that set data is about to abort `request`, if there is one. That matters only to a key that has yet to load. */
export function cutOff(record: KeyRecord, request: { startedAt: number } | undefined): KeyRecord {
  const { state, history } = record;
  if (!request || !isStandIn(history.load)) return record;
  return {
    state,
    history: { ...history, load: loadAfter(history.load, "cut off"), startedAt: request.startedAt },
  };
}

/**
 * The record after a `setData` that lets the request in flight go on. The times and counts stay, so that the backoff goes
 * on growing if that request fails.
 */
export function overwrittenInFlight({ state, history }: KeyRecord, { data, kind }: Edit): KeyRecord {
  return { state: { ...withData(state, data), isFetching: true }, history: { ...history, edited: kind } };
}

/** Notes that the request in flight is older than an edit. */
export function overtaken({ state, history }: KeyRecord): KeyRecord {
  return { state, history: { ...history, load: loadAfter(history.load, "set in flight") } };
}

/**
 * Forgets the failures, and has the key fetched. A `retryAfter` delay that is still running is honoured, but a key that
 * `retryAfter` has stopped starts again.
 */
export function restarted(record: KeyRecord): KeyRecord {
  const { state, history } = invalidated(record);
  const { retryAt } = record.history;
  const status = state.data === undefined ? "pending" : "success";
  return {
    state: { ...state, status, error: undefined, failureCount: 0 },
    history: { ...history, tries: 0, retryAt: retryAt === Infinity ? undefined : retryAt },
  };
}

/** Has the key fetched at once, whatever `retryAfter` has said. */
export function invalidated({ state, history }: KeyRecord): KeyRecord {
  const load = loadAfter(history.load, "invalidate");
  return { state, history: { ...history, load, mustFetch: true, retryAt: undefined } };
}

export function reconnected({ state, history }: KeyRecord): KeyRecord {
  return { state, history: { ...history, reconnected: true } };
}

export function forgotten({ state }: KeyRecord): KeyRecord {
  return { state: withPause(PENDING, state.pausedBy), history: EMPTY_RECORD.history };
}
