import { LEAVING_TIME, onFreeze, onLeaving, onThaw, together } from "../../host/page-events.ts";

/** For how long after a navigation begins a network error is blamed on that navigation. */
const REFUSING_TIME = 10_000;

/**
 * Tells a request that the browser has cancelled, because its page is leaving, from one that has failed. The error does
 * not say which, and no event says that a page has stayed after all, so this goes by when the request began and ended.
 */
export class LeavingTracker {
  /** How often the page has begun to leave, or been frozen or cached. */
  count = 0;
  #leavingAt = -Infinity;

  /** `onReturn` is called when the page runs again after being frozen or cached. Returns how to stop. */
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

  /**
   * Classifies an attempt's failure, given the `count` from when the attempt began. `"unsure"` means that `pagehide`
   * may be about to come.
   */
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
