import { limit } from "./options.ts";
import type { Knowledge } from "./state.ts";
import type { WatchOptions } from "./types.ts";

/** What a key's watchers ask for, or why they ask for nothing. */
export type Demand = number | "unwatched" | "paused" | "led elsewhere" | "pool cleared";

/** Someone has come who wants current data: a new watcher with its `interval`, or the page after a pause. */
export interface Arrival {
  interval?: number;
}

/** Why a key is being looked at. A tick or an alarm is a `"wake"`. */
export type Occasion = "change" | "wake" | Arrival;

export interface Circumstances {
  now: number;
  /** A number is the interval, `Infinity` for no ticks. */
  demand: Demand;
  occasion: Occasion;
  /** The newest watcher's. */
  options: Pick<WatchOptions<unknown>, "interval" | "backoff">;
  /** Whether a request is about to start. */
  queued: boolean;
  /** From 0 to 1, and the same for all of a poller's keys. */
  jitter: () => number;
}

/** The next request takes the first tick from `opensAt` to `closesAt`. If there is none, it goes out at `idealAt`. */
export interface Due {
  opensAt: number;
  idealAt: number;
  closesAt: number;
}

export type Verdict = Due | "now" | "in flight" | "stopped" | Exclude<Demand, number>;

/** A retry rides a shared tick that comes up to this much before its time. */
const RIDE = 1000;
/** Where the backoff of a key that has never loaded starts from. */
const FIRST_LOAD = 1000;

/**
 * How long to wait after `failures` failures in a row, doubling from `base`. `jitter` lengthens the wait by up to a
 * quarter, or shortens it at `max`, so that clients that failed together do not return together.
 */
function backoffWait(base: number, failures: number, max: number, jitter: number): number {
  const doubled = Math.max(base, 1) * 2 ** failures * (1 + jitter / 4);
  return Math.max(base, Math.min(doubled, max * (1 - jitter / 4)));
}

/** When a key's next request is due, or why none is. */
export function nextRequest({ state, history }: Knowledge, circumstances: Circumstances): Verdict {
  const { now, demand: interval, options, occasion } = circumstances;
  const { settledAt, retryAt } = history;
  if (state.isFetching || circumstances.queued) return "in flight";
  // A first request goes out from a paused page too, since there is nothing to show.
  if (interval === "paused" && settledAt === undefined) return "now";
  if (typeof interval !== "number") return interval;
  if (settledAt === undefined || history.invalid) return "now";
  const arrived = typeof occasion === "object";

  if (retryAt === Infinity) return "stopped";
  if (retryAt !== undefined) {
    return arrived && retryAt <= now ? "now" : { opensAt: retryAt, idealAt: retryAt, closesAt: -Infinity };
  }
  if (interval === Infinity) return "stopped";
  if (state.failureCount && history.reconnected) return "now";

  if (state.failureCount && options.backoff !== false) {
    const neverLoaded = history.updatedAt === undefined && typeof options.interval !== "function";
    const base = neverLoaded ? Math.min(interval, FIRST_LOAD) : interval;
    const wait = backoffWait(
      base,
      state.failureCount,
      limit(options.backoff?.max, interval),
      circumstances.jitter(),
    );
    // A wait of one interval is the usual rhythm, which is worked out below.
    if (wait !== interval) {
      const idealAt = settledAt + wait;
      if (arrived && idealAt <= now) return "now";
      const opensAt = idealAt - Math.min(interval, RIDE) + 0.01;
      return { opensAt, idealAt, closesAt: interval <= RIDE ? Infinity : idealAt };
    }
  }

  if (arrived && now - settledAt > Math.max(interval, occasion.interval ?? 0)) return "now";
  // After a slow reply, or data that was set, any tick will do, and the next request is half an interval away.
  const from = Math.max(history.startedAt ?? settledAt, settledAt - interval / 2);
  return {
    opensAt: from + interval / 2,
    idealAt: from + interval,
    closesAt: interval ? from + 1.5 * interval : Infinity,
  };
}
