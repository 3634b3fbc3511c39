/**
 * Whether a key has loaded. `setData` complicates that: data that was set may stand for a load, as a route loader's does,
 * or only fill the gap until the first reply.
 *
 * - `"unloaded"`: no request has ended, and no data has been set. `initialData` does not count.
 * - `"failed"`: every request so far has failed.
 * - `"seeded"`: data was set before anyone watched the key. It counts as loaded.
 * - `"owed"`: data was set in place of a first reply, so the key must still be fetched.
 * - `"replacing"`: the same, and the key has lost a request already. Its next request runs to its end whatever is set
 *   meanwhile, or a stream of edits would start a request each.
 * - `"retrying"`: the request that replaced the first has failed. Its retries follow the backoff, and run to their end too.
 * - `"overtaken"`: data was set during such a request, so its reply may be older than what the key shows.
 * - `"rechecking"`: that reply has come. The key counts as loaded, and is fetched once more so that no edit is lost.
 * - `"loaded"`: the key has had a good reply, or has had both data that counts and a request.
 */
export type Load =
  | "unloaded"
  | "failed"
  | "seeded"
  | "owed"
  | "replacing"
  | "retrying"
  | "overtaken"
  | "rechecking"
  | "loaded";

/**
 * - `"set"` is a `setData` that ends any request, and `"set before load"` one that does not replace the first fetch.
 * - `"cut off"` follows either, if it has aborted a request.
 * - `"set in flight"` is a `setData` that lets the request go on.
 * - `"invalidate"` is a refresh or a restart.
 */
export type LoadEvent =
  "request" | "reply" | "failure" | "set" | "set before load" | "cut off" | "set in flight" | "invalidate";

/** Every transition. An event that a state does not list leaves it as it is. */
const TRANSITIONS: Record<Load, Partial<Record<LoadEvent, Load>>> = {
  unloaded: { reply: "loaded", failure: "failed", set: "seeded", "set before load": "owed" },
  failed: { reply: "loaded", set: "loaded", "set before load": "replacing" },
  seeded: { reply: "loaded", failure: "loaded", "set before load": "owed" },
  owed: { reply: "loaded", failure: "retrying", "cut off": "replacing" },
  replacing: { reply: "loaded", failure: "retrying", "set in flight": "overtaken" },
  retrying: { reply: "loaded", invalidate: "replacing", "set in flight": "overtaken" },
  // A request that starts after the edit, as a retry or a refresh does, needs no other after it.
  overtaken: { reply: "rechecking", failure: "retrying", request: "replacing" },
  rechecking: { reply: "loaded", failure: "loaded", set: "loaded" },
  loaded: { "set before load": "replacing" },
};

export const loadAfter = (load: Load, event: LoadEvent): Load => TRANSITIONS[load][event] ?? load;

/** The state of a key that takes over another poller's. That poller sends only these facts, in every release. */
export function loadFrom(facts: { isOwed: boolean; hasData: boolean; hasRequested: boolean }): Load {
  const { isOwed, hasData, hasRequested } = facts;
  if (isOwed) return hasRequested ? "replacing" : "owed";
  if (hasData) return hasRequested ? "loaded" : "seeded";
  return hasRequested ? "failed" : "unloaded";
}

export const hasLoaded = (load: Load): boolean => load === "seeded" || hasReplied(load);

/** Whether the key has loaded, and not only been seeded. */
export const hasReplied = (load: Load): boolean => load === "loaded" || load === "rechecking";

/** Whether the key must be fetched at once, because its data only stands in for a first reply. */
export const owesLoad = (load: Load): boolean =>
  load === "owed" || load === "replacing" || load === "overtaken";

/** Whether the key's data only stands in for a first reply, also while its request backs off. */
export const isStandIn = (load: Load): boolean => owesLoad(load) || load === "retrying";

/** Whether `setData` must let the key's request run to its end. */
export const protectsRequest = (load: Load): boolean => isStandIn(load) && load !== "owed";
