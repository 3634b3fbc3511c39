// What `nextRequest` and its parts take and give.

import type { WatchOptions } from "../types.ts";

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
  /** The interval that an idle page slows polls down to, or 0. */
  idle: number;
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
