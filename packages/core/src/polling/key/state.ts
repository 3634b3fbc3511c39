import type { PollState } from "../types.ts";
import { equalAsJson } from "./equal.ts";

/** A key's record: the state that users see, and the history that times the next request. */
export interface KeyRecord {
  readonly state: State;
  readonly history: Readonly<History>;
}

export type State = PollState<unknown>;

/** What has happened to a key. Times are on its poller's clock. */
export interface History {
  /** The start of the last request that settled, or of a first load that `setData` has cut off. */
  startedAt?: number;
  /** The time of the last reply or `setData`, and of the last good one. */
  settledAt?: number;
  updatedAt?: number;
  /** The end of the wait that `retryAfter` gave. `Infinity` when it stopped the key. */
  retryAt?: number;
  /** The key must be fetched, however fresh its data. */
  invalid?: boolean;
  /** The data was set in place of a first reply, so the key has yet to load. */
  provisional?: boolean;
  /** The data was set since the last reply. */
  edited?: boolean;
  /** Failed requests since the key was last invalidated. When unset, the state's `failureCount` counts. */
  tries?: number;
  /** The network has come back since the last failure. */
  reconnected?: boolean;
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

export const EMPTY_RECORD: KeyRecord = { state: PENDING, history: {} };

export const hasLoaded = ({ updatedAt, provisional }: History): boolean =>
  updatedAt !== undefined && !provisional;

/** Whether data was set in place of a first reply, and the key must still be fetched. */
export const owesFirstLoad = ({ provisional, invalid }: History): boolean => !!provisional && !!invalid;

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

/** Reuses the record if the state is the same, since `seeded`, `paused` and `fetching` run at every join. */
const withState = (record: KeyRecord, state: State): KeyRecord =>
  state === record.state ? record : { state, history: record.history };

export function seeded(record: KeyRecord, initialData: unknown): KeyRecord {
  return withState(record, withInitialData(record.state, initialData));
}

export function paused(record: KeyRecord, pausedBy: State["pausedBy"]): KeyRecord {
  return withState(record, withPause(record.state, pausedBy));
}

export function fetching(record: KeyRecord, isFetching: boolean): KeyRecord {
  return record.state.isFetching === isFetching ? record : withState(record, { ...record.state, isFetching });
}

export function succeeded({ state }: KeyRecord, data: unknown, startedAt: number, now: number): KeyRecord {
  return { state: withData(state, data), history: { startedAt, settledAt: now, updatedAt: now } };
}

export function failed(
  { state, history }: KeyRecord,
  error: unknown,
  startedAt: number,
  now: number,
): KeyRecord {
  const { updatedAt, provisional, invalid, tries = state.failureCount } = history;
  return {
    state: withError(state, error),
    history: { startedAt, settledAt: now, updatedAt, provisional, tries: invalid ? 1 : tries + 1 },
  };
}

/** Puts off the next request by `wait`, the answer of `retryAfter`, if it gave one. */
export function deferred(record: KeyRecord, wait: number | undefined, now: number): KeyRecord {
  return wait === undefined
    ? record
    : { state: record.state, history: { ...record.history, retryAt: now + wait } };
}

/**
 * `setData`. The rhythm of the requests stays, and so does a wait that the server asked for. Setting data does not
 * count as loading it, so with `beforeLoad` the key must still be fetched.
 */
export function overwritten(
  { state, history }: KeyRecord,
  data: unknown,
  beforeLoad: boolean,
  now: number,
): KeyRecord {
  const { startedAt, retryAt = now } = history;
  const owed = beforeLoad || owesFirstLoad(history);
  return {
    state: withData(state, data),
    history: {
      startedAt,
      settledAt: now,
      updatedAt: now,
      retryAt: retryAt > now && retryAt < Infinity ? retryAt : undefined,
      invalid: owed,
      provisional: owed || history.provisional,
      // Or each edit would start the quick retries of a first load over.
      tries: history.provisional ? history.tries : undefined,
      edited: true,
    },
  };
}

/** `setData` that lets the request in flight go on. The history stays, so the backoff does too if that request fails. */
export function overwrittenInFlight({ state, history }: KeyRecord, data: unknown): KeyRecord {
  return { state: { ...withData(state, data), isFetching: true }, history };
}

/** Forgets the failures, and has the key fetched. A wait that `retryAfter` named still holds, and a stop does not. */
export function restarted({ state, history }: KeyRecord): KeyRecord {
  const { retryAt = Infinity } = history;
  const status = state.data === undefined ? "pending" : "success";
  return {
    state: { ...state, status, error: undefined, failureCount: 0 },
    history: { ...history, invalid: true, tries: 0, retryAt: retryAt < Infinity ? retryAt : undefined },
  };
}

export function invalidated({ state, history }: KeyRecord): KeyRecord {
  return { state, history: { ...history, invalid: true, retryAt: undefined } };
}

export function reconnected({ state, history }: KeyRecord): KeyRecord {
  return { state, history: { ...history, reconnected: true } };
}

export function forgotten({ state }: KeyRecord): KeyRecord {
  return { state: withPause(PENDING, state.pausedBy), history: {} };
}
