import { show } from "../../input/show.ts";
import type { PollKey } from "../types.ts";
import { IS_WAIT, type Watchers } from "./watchers.ts";

/** So many requests end within so many milliseconds only if the server answers at once, which that of a long poll does not. */
const BURST = { requests: 10, within: 5000 };

/** When each key's last few requests began. */
const recentStarts = /* @__PURE__ */ new WeakMap<object, number[]>();
const warned = /* @__PURE__ */ new WeakSet<object>();

/**
 * Call this as a request with an interval of 0 ends. That interval is off in SWR, so if the requests come back to back, this
 * tells the developer, once for each key.
 */
export function warnOfZeroInterval(
  poll: { key: PollKey; watchers: Watchers },
  request: { startedAt: number },
  clock: { now(): number },
): void {
  // The `try` is for a bundler that defines no NODE_ENV. Minifiers remove it once it is empty.
  try {
    if (process.env.NODE_ENV !== "production" && !warned.has(poll)) {
      const starts = [...(recentStarts.get(poll) ?? []), request.startedAt].filter(
        (at) => clock.now() - at <= BURST.within,
      );
      recentStarts.set(poll, starts.slice(-BURST.requests));
      if (starts.length < BURST.requests) return;
      // A wait of `pollUntil` cannot be turned off, so its 0 is meant.
      if (!poll.watchers.all().some(({ interval, options }) => interval === 0 && !(IS_WAIT in options)))
        return;
      warned.add(poll);
      console.warn(
        `tickpool: the key ${show(poll.key)} is requested back to back, because an interval of 0 means "as fast as replies come". To turn polling off, give null.`,
      );
    }
  } catch {}
}
