import { loadFrom, owesLoad } from "../key/load.ts";
import { fetching, type History, type KeyRecord, keepIfEqual, type State, withPause } from "../key/state.ts";
import type { PollAges } from "../types.ts";

/**
 * The record after taking over another poller's state. This poller keeps its own data if the other has had no later
 * good reply.
 */
export function adopted(own: KeyRecord, theirs: State, ages: PollAges, now: number): KeyRecord {
  const ago = (age: number | undefined): number | undefined => (age === undefined ? age : now - age);
  const state = { ...withPause(theirs, own.state.pausedBy), data: keepIfEqual(own.state.data, theirs.data) };
  let updatedAt = ago(ages.updated);

  const isGoodReply = theirs.status === "success" && !theirs.isFetching && updatedAt !== undefined;
  const isNoNewer =
    theirs.updatedAt === own.state.updatedAt ||
    (updatedAt ?? -Infinity) < (own.history.updatedAt ?? -Infinity);
  const keepsOwnData = !isGoodReply && isNoNewer && own.state.data !== undefined;
  if (keepsOwnData) {
    Object.assign(state, { data: own.state.data, updatedAt: own.state.updatedAt });
    if (state.status === "pending") state.status = "success";
    updatedAt = own.history.updatedAt;
  }

  const isOwed = ages.owed !== undefined || cutsOffFirstLoad(own, ages);
  const history: History = {
    load: loadFrom({ isOwed, hasData: updatedAt !== undefined, hasRequested: ages.started !== undefined }),
    startedAt: ago(ages.started),
    settledAt: ago(ages.settled),
    updatedAt,
    retryAt: ages.retryIn === undefined ? undefined : now + ages.retryIn,
    mustFetch: isOwed,
    edited: ages.valueSet === undefined ? undefined : "value",
  };
  return { state, history };
}

/** The poller that called `setData` may not know that it cuts off the key's first request here. */
function cutsOffFirstLoad({ state, history }: KeyRecord, ages: PollAges): boolean {
  const wasOnlySet = ages.updated !== undefined && ages.started === undefined;
  return wasOnlySet && state.isFetching && history.settledAt === undefined;
}

/**
 * `adopted`, for a sharing that gives no ages. A failure is always taken over, and a success unless it is older than
 * this poller's.
 */
export function adoptedByDate(own: KeyRecord, theirs: State, now: number): KeyRecord {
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

/** A key's history as ages, which another poller can read whatever its clock says. */
export function agesOf(history: History, now: number): PollAges {
  const { startedAt, settledAt, updatedAt, retryAt } = history;
  const age = (time: number | undefined): number | undefined => (time === undefined ? time : now - time);
  return {
    started: age(startedAt),
    settled: age(settledAt),
    updated: age(updatedAt),
    retryIn: retryAt === undefined ? retryAt : retryAt - now,
    owed: owesLoad(history.load) ? age(settledAt) : undefined,
    valueSet: history.edited === "value" ? age(updatedAt ?? now) : undefined,
  };
}
