import { LEAVING_TIME, onFreeze, onLeaving, onThaw, together } from "../../host/page.ts";

/** For how long after a navigation has begun a request may be refused because of it. */
const REFUSING_TIME = 10_000;

/**
 * Tells a request that the browser has cancelled, because its page is leaving, from one that has failed. Nothing says
 * which it is, nor whether a page that began to leave has stayed, so it goes by when the request began and ended.
 */
export class LeavingTracker {
  /** How often the page has begun to leave, or been put away. */
  count = 0;
  #leavingAt = -Infinity;

  /** `onReturn` is called when the page runs again after having been put away. Returns how to stop. */
  listen(onReturn: () => void): () => void {
    let isAway = false;
    return together(
      onLeaving(() => {
        this.count++;
        this.#leavingAt = Date.now();
      }),
      onFreeze(() => {
        this.count++;
        isAway = true;
      }),
      onThaw(() => {
        if (!isAway) return;
        isAway = false;
        this.#leavingAt = -Infinity;
        onReturn();
      }),
    );
  }

  /** Judges the failure of an attempt that began at `count`. It is `"unsure"` if `pagehide` may be about to come. */
  classify(error: unknown, count: number): "lost" | "unsure" | "failed" {
    const since = Math.abs(Date.now() - this.#leavingAt);
    // WebKit refuses every request for as long as the next page takes to answer.
    if (count !== this.count || (since < REFUSING_TIME && isNetworkError(error))) return "lost";
    return since < LEAVING_TIME ? "unsure" : "failed";
  }
}

/** What `fetch` and the usual clients give when there is no reply at all. */
function isNetworkError(error: unknown): boolean {
  const { name, code, cause } = Object(error);
  return name === "TypeError" || code === "ERR_NETWORK" || Object(cause).name === "TypeError";
}
