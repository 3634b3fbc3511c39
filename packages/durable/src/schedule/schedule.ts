import { isAfterEnd, type Rule } from "./rule.ts";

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
  /** Present once the rule has ended: the time that would have been next. A later `endAt` goes on from there. */
  dueAfterEnd?: number;
  /** Present from a call of `runNow` until a run that began after that call is over. */
  runNow?: RunRequest;
}

/**
 * What `runNow` stores. It also sets the schedule's `dueAt` to the present, which is all that releases up to 0.5 need to
 * make the run. They leave this behind, so it counts only while its `at` is the schedule's `dueAt`.
 */
export interface RunRequest {
  /** When `runNow` was last called. */
  at: number;
  /** How often it has been called. By this, a run tells whether a call has come since it began. */
  calls: number;
  /** The `dueAt` that the handler is given. If a run was due already, it is that run's. */
  runDueAt: number;
  /** The rule's own due time, which the schedule goes back to afterwards. */
  ruleDueAt: number | null;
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

export const requestOf = ({ runNow, dueAt }: Schedule): RunRequest | undefined =>
  runNow?.at === dueAt ? runNow : undefined;

/** The due time that identifies a schedule's next run. It stays the same through retries, crashes and `runNow`. */
export const runDueAt = (schedule: Schedule): number | null =>
  requestOf(schedule)?.runDueAt ?? schedule.dueAt;

/** The rule's own due time, whatever `runNow` has asked for. */
export function ruleDueAt(schedule: Schedule): number | null {
  const request = requestOf(schedule);
  return request ? request.ruleDueAt : schedule.dueAt;
}

export function nextRunAt(schedule: Schedule): number | null {
  const { rule, dueAt, retryAt } = schedule;
  // Releases up to 0.5 know no end, and store due times that are after it.
  const hasEnded = dueAt !== null && isAfterEnd(rule, dueAt) && !requestOf(schedule);
  return isPaused(schedule) || hasEnded ? null : (retryAt ?? dueAt);
}

/** Whether a schedule will not run again. A paused one is not finished, since it can be resumed. */
export const isFinished = (schedule: Schedule): boolean =>
  !isPaused(schedule) && nextRunAt(schedule) === null;
