import { idle } from "../../host/slowed-interval.ts";
import type { WatchOptions } from "../types.ts";
import { timeLimit } from "./durations.ts";
import { hasLoaded, owesLoad } from "./load.ts";
import type { KeyRecord } from "./state.ts";

/** A retry takes a shared tick that comes up to this long before the retry is due. */
const RETRY_EARLY_BY = 1000;
/** For a key that has never loaded: the base of its backoff, and how many more tries it gets with the interval off. */
const FIRST_LOAD_BACKOFF = 1000;
const FIRST_LOAD_TRIES = 3;
/** The default `maxAge` for the first watcher to return to a stopped key. */
const REVISIT_MAX_AGE = 1000;

/** When a key's next request is due, or why none is. */
export function nextRequest(record: KeyRecord, input: ScheduleInput): NextRequest {
  const { state, history } = record;
  const { now, wanted: interval, options, trigger, wasOff } = input;
  const { settledAt, retryAt, tries = state.failureCount } = history;
  const freshness = typeof trigger === "object" ? trigger : undefined;

  if (state.isFetching || input.queued) return "in flight";
  // A first request goes out from a paused page too, since the page has nothing to show yet.
  const isFirst = settledAt === undefined || (owesLoad(history.load) && retryAt === undefined);
  if (typeof interval !== "number") return interval === "paused" && isFirst ? "now" : interval;
  if (retryAt !== undefined) return retryAt === Infinity ? "stopped" : dueExactlyAt(retryAt, input);
  if (settledAt === undefined || history.mustFetch) return "now";

  const isOff = interval === Infinity;
  const retriesFirstLoad = isOff && wasOff && !hasLoaded(history.load);
  const isRetrying = state.failureCount && (!isOff || retriesFirstLoad);
  if (isRetrying && history.reconnected) return "now";
  const hasTriesLeft = retriesFirstLoad && tries <= FIRST_LOAD_TRIES;
  if (isRetrying && hasTriesLeft)
    return dueExactlyAt(settledAt + failureWait(FIRST_LOAD_BACKOFF, tries, interval, input), input);

  const backsOff = !isOff && options.backoff !== false;
  if (isRetrying && backsOff) {
    const startsQuickly = !hasLoaded(history.load) && typeof options.interval !== "function";
    const wait = failureWait(
      startsQuickly ? Math.min(interval, FIRST_LOAD_BACKOFF) : interval,
      Math.max(state.failureCount, tries),
      interval,
      input,
    );
    const idealAt = settledAt + wait;
    // A wait of exactly one interval is the usual rhythm, which the end of this function works out.
    if (wait !== interval) {
      if (freshness && idealAt <= now) return "now";
      const opensAt = idealAt - Math.min(interval, RETRY_EARLY_BY) + 0.01;
      return { opensAt, idealAt, closesAt: interval <= RETRY_EARLY_BY ? Infinity : idealAt };
    }
  } else if (freshness && isOlderThan(freshness.maxAge, record, now)) return "now";

  if (isOff) return "stopped";
  if (freshness && now - settledAt > Math.max(interval, freshness.interval ?? 0)) return "now";
  // The interval counts from the start of the last request. After a slow reply or `setData` it counts from later, so
  // that the window opens at that reply, and the request is ideally half an interval after it.
  const from = Math.max(history.startedAt ?? settledAt, settledAt - interval / 2);
  // Slowing down for an idle page must not bring a request forward, as a tick of the slower interval could.
  const unslowed =
    interval === idle.interval &&
    input.usual < interval &&
    nextRequest(record, { ...input, wanted: input.usual });
  return {
    opensAt: Math.max(from + interval / 2, (unslowed as DueWindow).idealAt ?? from),
    idealAt: from + interval,
    closesAt: interval ? from + 1.5 * interval : Infinity,
  };
}

/** The interval that a key is to be polled at, or the reason why it is not polled. */
export type IntervalOrReason = number | "unwatched" | "paused" | "led elsewhere" | "pool cleared";

/**
 * Asks for a request at once if the key is overdue, as after a pause. A new watcher or a returning page can add its own
 * limits.
 */
export interface FreshnessCheck {
  /** A new watcher's interval. That watcher accepts data of this age, even if the key's interval is shorter. */
  interval?: number;
  maxAge?: number;
}

/** Why a key is being rescheduled. `"wake"` is a tick or the alarm. */
export type Trigger = "change" | "wake" | FreshnessCheck;

/** All that the next request depends on, apart from the key's record. */
export interface ScheduleInput {
  now: number;
  /** A number is the interval, `Infinity` for no ticks. */
  wanted: IntervalOrReason;
  /** The watchers' own interval, which `wanted` exceeds on an idle page. */
  usual: number;
  trigger: Trigger;
  /** The newest watcher's options. */
  options: Pick<WatchOptions<unknown>, "interval" | "backoff">;
  /** Whether a request is about to start. */
  queued: boolean;
  /**
   * Whether the interval was already off before the present failures. If a failure turned it off, a first load is not
   * retried.
   */
  wasOff: boolean;
  /** From 0 to 1, and the same for all of a poller's keys. */
  jitter: () => number;
}

/** The next request takes the first tick from `opensAt` to `closesAt`. If there is none, it goes out at `idealAt`. */
export interface DueWindow {
  opensAt: number;
  idealAt: number;
  closesAt: number;
}

export type NextRequest = DueWindow | "now" | "in flight" | "stopped" | Exclude<IntervalOrReason, number>;

/**
 * How long to wait after `failures` failures in a row, doubling from `base`. `jitter` lengthens the wait by up to a
 * quarter, or shortens it at `max`, so that clients that failed together do not return together.
 */
export function backoffWait(base: number, failures: number, max: number, jitter: number): number {
  const doubled = Math.max(base, 1) * 2 ** failures * (1 + jitter / 4);
  return Math.max(base, Math.min(doubled, max * (1 - jitter / 4)));
}

function isOlderThan(maxAge: number | undefined, { history }: KeyRecord, now: number): boolean {
  return maxAge === 0 || now - (history.updatedAt ?? -Infinity) > (maxAge ?? Infinity);
}

/**
 * Whether a stopped key must be fetched for its first new watcher: a stop lasts only while a key is watched.
 * `lastInterval` is the interval of the last watcher to leave.
 */
export function shouldRestart(
  record: KeyRecord,
  { interval, maxAge }: FreshnessCheck,
  lastInterval: number | undefined,
  now: number,
): boolean {
  const { state, history } = record;
  if (state.isFetching || history.settledAt === undefined) return false;
  if (history.retryAt !== undefined) return history.retryAt === Infinity;
  if (state.failureCount) return interval === Infinity || lastInterval === Infinity;
  return interval === Infinity && isOlderThan(maxAge ?? REVISIT_MAX_AGE, record, now);
}

function failureWait(
  base: number,
  failures: number,
  interval: number,
  { options: { backoff }, jitter }: ScheduleInput,
): number {
  return backoffWait(base, failures, timeLimit(backoff ? backoff.max : undefined, interval), jitter());
}

/** A request that is due at `at`, and takes no shared tick. */
function dueExactlyAt(at: number, { now, trigger }: ScheduleInput): NextRequest {
  return typeof trigger === "object" && at <= now ? "now" : { opensAt: at, idealAt: at, closesAt: -Infinity };
}
