import { equalAsJson } from "./equal.ts";
import type { PollAges, PollState } from "./types.ts";

type State = PollState<unknown>;

/** What has happened to a key, in its poller's time. */
export interface History {
  /** The start of the last request that settled. */
  startedAt?: number;
  /** The last reply or `setData`, and the last good one. */
  settledAt?: number;
  updatedAt?: number;
  /** The end of the wait that `retryAfter` gave. `Infinity` when it stopped the key. */
  retryAt?: number;
  /** A request is owed, however fresh the data. */
  invalid?: boolean;
  /** The network has come back since the last failure. */
  reconnected?: boolean;
}

/** All that is known about a key: what users see, and what the next request is timed by. */
export interface Knowledge {
  readonly state: State;
  readonly history: Readonly<History>;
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

export const NOTHING_KNOWN: Knowledge = { state: PENDING, history: {} };

export function withInitialData<T>(state: PollState<T>, data: T | undefined): PollState<T> {
  return state.status === "pending" && data !== undefined ? { ...state, status: "success", data } : state;
}

function withPause(state: State, pausedBy: State["pausedBy"]): State {
  if (state.pausedBy === pausedBy) return state;
  const { pausedBy: _, ...rest } = state;
  return pausedBy ? { ...rest, pausedBy } : rest;
}

/** The old reference if the two are equal, and otherwise the new. */
function newest(old: unknown, data: unknown): unknown {
  try {
    return equalAsJson(old, data) ? old : data;
  } catch {
    // A getter that throws, or nesting deeper than the stack, counts as a change.
    return data;
  }
}

function withData(state: State, data: unknown): State {
  return { ...state, ...PENDING, status: "success", data: newest(state.data, data), updatedAt: Date.now() };
}

// The transitions. Nothing else changes what is known.

export function seeded({ state, history }: Knowledge, initialData: unknown): Knowledge {
  return { state: withInitialData(state, initialData), history };
}

export function paused({ state, history }: Knowledge, pausedBy: State["pausedBy"]): Knowledge {
  return { state: withPause(state, pausedBy), history };
}

export function fetching({ state, history }: Knowledge, isFetching: boolean): Knowledge {
  return { state: state.isFetching === isFetching ? state : { ...state, isFetching }, history };
}

export function succeeded({ state }: Knowledge, data: unknown, startedAt: number, now: number): Knowledge {
  return { state: withData(state, data), history: { startedAt, settledAt: now, updatedAt: now } };
}

export function failed(
  { state, history }: Knowledge,
  error: unknown,
  startedAt: number,
  now: number,
): Knowledge {
  return {
    state: { ...state, status: "error", error, failureCount: state.failureCount + 1, isFetching: false },
    history: { startedAt, settledAt: now, updatedAt: history.updatedAt },
  };
}

export function heldUntil({ state, history }: Knowledge, retryAt: number | undefined): Knowledge {
  return { state, history: { ...history, retryAt } };
}

/** `setData`. The rhythm of the requests stays, and so does a wait that the server asked for. */
export function overwritten({ state, history }: Knowledge, data: unknown, now: number): Knowledge {
  const { startedAt, retryAt = now } = history;
  const held = retryAt > now && retryAt < Infinity ? { retryAt } : {};
  return { state: withData(state, data), history: { startedAt, settledAt: now, updatedAt: now, ...held } };
}

export function invalidated({ state, history }: Knowledge): Knowledge {
  return { state, history: { ...history, invalid: true, retryAt: undefined } };
}

export function reconnected({ state, history }: Knowledge): Knowledge {
  return { state, history: { ...history, reconnected: true } };
}

export function forgotten({ state }: Knowledge): Knowledge {
  return { state: withPause(PENDING, state.pausedBy), history: {} };
}

/** Takes over what another poller knows. If that has had no good reply as late as this one's, the data stays. */
export function adopted(own: Knowledge, theirs: State, ages: PollAges, now: number): Knowledge {
  const ago = (age: number | undefined): number | undefined => (age === undefined ? age : now - age);
  const history: History = {
    startedAt: ago(ages.started),
    settledAt: ago(ages.settled),
    updatedAt: ago(ages.updated),
  };
  if (ages.retryIn !== undefined) history.retryAt = now + ages.retryIn;
  const state = { ...withPause(theirs, own.state.pausedBy), data: newest(own.state.data, theirs.data) };
  const isGoodReply = theirs.status === "success" && !theirs.isFetching && ages.updated !== undefined;
  const noNewer =
    theirs.updatedAt === own.state.updatedAt ||
    (history.updatedAt ?? -Infinity) < (own.history.updatedAt ?? -Infinity);
  if (!isGoodReply && noNewer && own.state.data !== undefined) {
    Object.assign(state, { data: own.state.data, updatedAt: own.state.updatedAt });
    if (state.status === "pending") state.status = "success";
    history.updatedAt = own.history.updatedAt;
  }
  return { state, history };
}

/** `adopted`, for a sharing that gives no ages. A failure always counts, and a success unless it is the older. */
export function adoptedByDate(own: Knowledge, theirs: State, now: number): Knowledge {
  const { updatedAt, failureCount, isFetching } = theirs;
  const isOlder = (updatedAt ?? 0) < (own.state.updatedAt ?? 0);
  const isSame =
    updatedAt === own.state.updatedAt &&
    failureCount === own.state.failureCount &&
    (isFetching || !updatedAt);
  if (isSame || (isOlder && !failureCount)) return fetching(own, isFetching);
  const updated = updatedAt === undefined ? updatedAt : Math.max(0, Date.now() - updatedAt);
  const settled = failureCount ? 0 : updated;
  return adopted(own, theirs, { started: settled, settled, updated }, now);
}

export function agesOf({ startedAt, settledAt, updatedAt, retryAt }: History, now: number): PollAges {
  const age = (time: number | undefined): number | undefined => (time === undefined ? time : now - time);
  return {
    started: age(startedAt),
    settled: age(settledAt),
    updated: age(updatedAt),
    retryIn: retryAt === undefined ? retryAt : retryAt - now,
  };
}
