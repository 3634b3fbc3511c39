import type { Rule } from "./rule.ts";

/** What is stored for one name, by either engine. Times are epoch milliseconds. */
export interface Schedule {
  /** The schedule's name. */
  name: string;
  /** When it runs. */
  rule: Rule;
  /** Advances only once its run is over, so a run that a crash cut off is repeated. `null` when nothing is left to run. */
  dueAt: number | null;
  /** How many attempts at `dueAt` have failed. */
  failures: number;
  /** When the next attempt may start, after a failed one. */
  retryAt: number | null;
  /** When the last attempt that has ended began. */
  lastRunAt: number | null;
  /** That attempt's error message, if it failed. */
  lastError: string | null;
  /** Present while the schedule is paused. It holds the value of `dueAt`, which is `null` meanwhile. */
  paused?: number | null;
  /** Present while the schedule is paused: `lastRunAt` as it was when `paused` was written. */
  lastRunBeforePause?: number | null;
}

/** What a process asks for when it registers a name. */
export interface Registration {
  /** The schedule's name. */
  name: string;
  /** When it runs. */
  rule: Rule;
  /** Whether a name that is not stored yet is due at once. */
  immediate?: boolean;
}

/** How an attempt ended. */
export interface Outcome {
  /** When the attempt began, in epoch milliseconds. */
  startedAt: number;
  /** The error's message, or `null` for a success. */
  error: string | null;
}

export const isPaused = (schedule: Schedule): boolean => schedule.paused !== undefined;

export const hasRunLeft = (schedule: Schedule | undefined): schedule is Schedule & { dueAt: number } =>
  !!schedule && schedule.dueAt !== null;

export const nextRunAt = (schedule: Schedule): number | null =>
  isPaused(schedule) ? null : (schedule.retryAt ?? schedule.dueAt);

/** Whether a schedule will not run again. A paused one is not finished, since it can be resumed. */
export const isFinished = (schedule: Schedule): boolean =>
  !isPaused(schedule) && nextRunAt(schedule) === null;
