import { nextDue } from "./rule.ts";
import { isPaused, type Schedule } from "./schedule.ts";

/**
 * Moves the due time from `dueAt` to `paused`. Releases that know no pause take the record for a finished one, and keep
 * the field.
 */
export function pause(stored: Schedule): Schedule {
  const schedule = resume(stored);
  return {
    ...schedule,
    dueAt: null,
    retryAt: null,
    paused: schedule.dueAt,
    lastRunBeforePause: schedule.lastRunAt,
  };
}

/** Puts the due time back. If that has passed, the schedule runs once, as it does after downtime. */
export function resume(stored: Schedule): Schedule {
  const { paused, lastRunBeforePause, ...schedule } = stored;
  if (paused === undefined) return stored;
  // A release that knows no pause sets `dueAt` when it changes the rule, which leaves the time in `paused` out of date.
  if (paused === null || schedule.dueAt !== null) return schedule;
  // When such a release ends the run that was in progress, it stores the outcome but cannot advance `paused`.
  const { lastRunAt, lastError } = schedule;
  const hasRunSince = lastRunBeforePause !== undefined && lastRunAt !== lastRunBeforePause;
  if (hasRunSince && lastError === null && lastRunAt !== null && lastRunAt >= paused)
    return { ...schedule, failures: 0, dueAt: nextDue(schedule.rule, paused, lastRunAt) };
  return { ...schedule, dueAt: paused };
}

/** Applies `change` to a schedule as if it were not paused. One that was paused stays so. */
export function keepingPause(stored: Schedule, change: (schedule: Schedule) => Schedule): Schedule {
  return isPaused(stored) ? pause(change(resume(stored))) : change(stored);
}
