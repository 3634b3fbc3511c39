import type { WatchOptions } from "../types.ts";
import { limit } from "./durations.ts";
import { hasLoaded, type Knowledge, owesFirstLoad } from "./state.ts";

/** What a key's watchers ask for, or why they ask for nothing. */
export type Demand = number | "unwatched" | "paused" | "led elsewhere" | "pool cleared";

/** A look at whether a key is overdue, as after a pause. Someone who has come brings their own terms. */
export interface Arrival {
  /** A new watcher's. Data of that age will do for it, even if the key's interval is shorter. */
  interval?: number;
  maxAge?: number;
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
  /** Whether the interval was off before the present failures began, so that they are not what turned it off. */
  wasOff: boolean;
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
/** Where the backoff of a key that has never loaded starts from, and how many more tries it gets with the interval off. */
const FIRST_LOAD = 1000;
const FIRST_LOAD_TRIES = 3;
/** How old a stopped key's data can be for a watcher that comes when there is no other. */
const REVISIT = 1000;

/**
 * How long to wait after `failures` failures in a row, doubling from `base`. `jitter` lengthens the wait by up to a
 * quarter, or shortens it at `max`, so that clients that failed together do not return together.
 */
export function backoffWait(base: number, failures: number, max: number, jitter: number): number {
  const doubled = Math.max(base, 1) * 2 ** failures * (1 + jitter / 4);
  return Math.max(base, Math.min(doubled, max * (1 - jitter / 4)));
}

function isOlderThan(maxAge: number | undefined, { history }: Knowledge, now: number): boolean {
  return maxAge === 0 || now - (history.updatedAt ?? -Infinity) > (maxAge ?? Infinity);
}

/**
 * Whether a key that had no watchers owes a request to the one that has come: a stop lasts only while a key is watched.
 * `leftAt` is the interval of the last to leave.
 */
export function isRestarted(
  known: Knowledge,
  { interval, maxAge }: Arrival,
  leftAt: number | undefined,
  now: number,
): boolean {
  const { state, history } = known;
  if (state.isFetching || history.settledAt === undefined) return false;
  if (history.retryAt !== undefined) return history.retryAt === Infinity;
  if (state.failureCount) return interval === Infinity || leftAt === Infinity;
  return interval === Infinity && isOlderThan(maxAge ?? REVISIT, known, now);
}

function waitFrom(
  base: number,
  failures: number,
  interval: number,
  { options: { backoff }, jitter }: Circumstances,
): number {
  return backoffWait(base, failures, limit(backoff ? backoff.max : undefined, interval), jitter());
}

/** A request that rides no tick. */
function exactly(at: number, { now, occasion }: Circumstances): Verdict {
  return typeof occasion === "object" && at <= now
    ? "now"
    : { opensAt: at, idealAt: at, closesAt: -Infinity };
}

/** When a key's next request is due, or why none is. */
export function nextRequest(known: Knowledge, circumstances: Circumstances): Verdict {
  const { state, history } = known;
  const { now, demand: interval, options, occasion, wasOff } = circumstances;
  const { settledAt, retryAt, tries = state.failureCount } = history;
  const arrival = typeof occasion === "object" ? occasion : undefined;

  if (state.isFetching || circumstances.queued) return "in flight";
  // A first request goes out from a paused page too, since there is nothing to show.
  const isFirst = settledAt === undefined || (owesFirstLoad(history) && retryAt === undefined);
  if (typeof interval !== "number") return interval === "paused" && isFirst ? "now" : interval;
  if (retryAt !== undefined) return retryAt === Infinity ? "stopped" : exactly(retryAt, circumstances);
  if (settledAt === undefined || history.invalid) return "now";

  const isOff = interval === Infinity;
  const retriesFirstLoad = isOff && wasOff && !hasLoaded(history);
  if (state.failureCount && history.reconnected && (!isOff || retriesFirstLoad)) return "now";
  if (state.failureCount && retriesFirstLoad && tries <= FIRST_LOAD_TRIES)
    return exactly(settledAt + waitFrom(FIRST_LOAD, tries, interval, circumstances), circumstances);

  if (state.failureCount && !isOff && options.backoff !== false) {
    const startsQuickly = !hasLoaded(history) && typeof options.interval !== "function";
    const wait = waitFrom(
      startsQuickly ? Math.min(interval, FIRST_LOAD) : interval,
      state.failureCount,
      interval,
      circumstances,
    );
    const idealAt = settledAt + wait;
    // A wait of one interval is the usual rhythm, which is worked out below.
    if (wait !== interval) {
      if (arrival && idealAt <= now) return "now";
      const opensAt = idealAt - Math.min(interval, RIDE) + 0.01;
      return { opensAt, idealAt, closesAt: interval <= RIDE ? Infinity : idealAt };
    }
  } else if (arrival && isOlderThan(arrival.maxAge, known, now)) return "now";

  if (isOff) return "stopped";
  if (arrival && now - settledAt > Math.max(interval, arrival.interval ?? 0)) return "now";
  // After a slow reply, or data that was set, any tick will do, and the next request is half an interval away.
  const from = Math.max(history.startedAt ?? settledAt, settledAt - interval / 2);
  return {
    opensAt: from + interval / 2,
    idealAt: from + interval,
    closesAt: interval ? from + 1.5 * interval : Infinity,
  };
}
