import { hasReplied, type Load, protectsRequest } from "../key/load.ts";
import type { State } from "../key/state.ts";
import type { PollAges } from "../types.ts";

/**
 * What a key does with a state from another poller.
 *
 * - `"ignore"`: the state may be older than the reply to this poller's request, so the key waits for that reply.
 * - `"edit in flight"`: the key shows the data, and its request goes on.
 * - `"adopt"`: the key takes the state and its history over, and aborts its request.
 * - `"adopt as edit"`: the same, but the key keeps its own account of its first load, which the sender is wrong about.
 * - `"adopt by date"`: the key takes over a state that has no history, unless its own is newer.
 */
export type Decision = "ignore" | "edit in flight" | "adopt" | "adopt as edit" | "adopt by date";

export function decide(facts: Facts): Decision {
  const { theirs, ages, hasRequest } = facts;
  if (!ages) return hasRequest ? "ignore" : "adopt by date";
  if (theirs.status === "success" && hasRequest && mustRunToItsEnd(facts)) return "edit in flight";
  return repeatsOwedLoad(facts) ? "adopt as edit" : "adopt";
}

/** All that the decision depends on. */
export interface Facts {
  theirs: State;
  /** The history of their state. A sharing of the user's own may send none. */
  ages: PollAges | undefined;
  /** How far this poller is with the key's first load. */
  load: Load;
  /** Whether this poller has a request in flight. */
  hasRequest: boolean;
  /** Whether a refresh has lost its request, and is being made again. */
  isRedoingRefresh: boolean;
  /** Milliseconds since the last state of which `isDuringFirstLoad` was true. */
  sinceFirstLoad: number;
}

/** Whether the state comes while the key's first load is owed, by the sender's account or this poller's. */
export const isDuringFirstLoad = ({ ages, load }: Facts): boolean =>
  saysLoadIsOwed(ages) || protectsRequest(load);

const saysLoadIsOwed = (ages: PollAges | undefined): boolean => ages?.owed !== undefined;

/** A request that has replaced a first load or a refresh is not aborted, or a stream of edits would start one each. */
const mustRunToItsEnd = ({ load, isRedoingRefresh }: Facts): boolean =>
  protectsRequest(load) || isRedoingRefresh;

/**
 * Whether an edit asks for a first load that this poller is making, or has just made. A tab that does not watch the key
 * hears of no replies, and so asks for one with every edit.
 */
function repeatsOwedLoad({ theirs, ages, load, sinceFirstLoad }: Facts): boolean {
  const asksForLoad = saysLoadIsOwed(ages) && !theirs.isFetching;
  const hasJustLoaded = hasReplied(load) && sinceFirstLoad < SAME_EDITS_WITHIN;
  return asksForLoad && (protectsRequest(load) || hasJustLoaded);
}

/**
 * No message says which first load an edit is missing. Edits that follow each other within this many milliseconds are taken
 * to miss the same one.
 */
const SAME_EDITS_WITHIN = 60_000;
