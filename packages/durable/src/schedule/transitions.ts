// How registrations, `runNow` and attempts change a schedule.
import { keepingPause } from "./pause.ts";
import { firstDue, isAfterEnd, nextDue, type Rule, sameRhythm, sameRule } from "./rule.ts";
import {
  isPaused,
  nextRunAt,
  type Outcome,
  type Registration,
  requestOf,
  ruleDueAt,
  runDueAt,
  type Schedule,
} from "./schedule.ts";

/** The most characters of an error's message that are stored. */
const ERROR_CAP = 1000;

const NO_FAILURES = { failures: 0, retryAt: null };

/** The schedule after a registration: the stored one itself, unless the rule is new. */
export function afterRegistration(
  stored: Schedule | undefined,
  { name, rule, immediate }: Registration,
): Schedule {
  if (!stored) {
    const blank = { lastRunAt: null, lastError: null, name, rule, dueAt: null, ...NO_FAILURES };
    return withRuleDueAt(blank, immediate ? Date.now() : firstDue(rule, Date.now()));
  }
  if (sameRule(stored.rule, rule)) return stored;
  return keepingPause(stored, (schedule) => withRule(schedule, rule));
}

function withRule(schedule: Schedule, rule: Rule): Schedule {
  const keepsRhythm = sameRhythm(schedule.rule, rule);
  const dueAt = keepsRhythm ? dueInSameRhythm(schedule) : firstDue(rule, Date.now());
  const changed = withRuleDueAt({ ...schedule, rule }, dueAt);
  const keepsRun = !!requestOf(changed) || (keepsRhythm && changed.dueAt === schedule.dueAt);
  return keepsRun ? changed : { ...changed, ...NO_FAILURES };
}

/** The rule's due time if it had no end. The times that have passed since it ended are not made up for. */
function dueInSameRhythm(schedule: Schedule): number | null {
  const { rule } = schedule;
  const dueAt = ruleDueAt(schedule) ?? schedule.dueAfterEnd;
  if (dueAt === undefined) return firstDue(rule, Date.now());
  const wasMissed = isAfterEnd(rule, dueAt) && dueAt <= Date.now();
  return wasMissed ? nextDue(rule, dueAt, Date.now()) : dueAt;
}

/** Sets the rule's own due time, or ends the rule if that time is after its end. A run that `runNow` has asked for stays. */
function withRuleDueAt(stored: Schedule, time: number | null): Schedule {
  const ends = time !== null && isAfterEnd(stored.rule, time);
  const dueAt = ends ? null : time;
  const request = requestOf(stored);
  const schedule = request
    ? { ...stored, runNow: { ...request, ruleDueAt: dueAt } }
    : { ...stored, dueAt, runNow: undefined };
  return time === null ? schedule : { ...schedule, dueAfterEnd: ends ? time : undefined };
}

/**
 * The schedule after `runNow`. A paused one stays as it is.
 *
 * The record does not say whether a run that is due has begun. So that run keeps its due time, and when it ends it tells by
 * the count of calls whether it began after this one, or whether another run must follow.
 */
export function afterRunNow(stored: Schedule): Schedule {
  if (isPaused(stored)) return stored;
  const now = Date.now();
  const earlier = requestOf(stored);
  const runNow = {
    at: now,
    calls: (earlier?.calls ?? 0) + 1,
    runDueAt: earlier?.runDueAt ?? overdueAt(stored) ?? differentFrom(stored.lastRunAt, now),
    ruleDueAt: "at" in stored.rule ? null : ruleDueAt(stored),
  };
  return { ...stored, dueAt: now, retryAt: null, runNow };
}

/** The due time of a run that is in progress, or waits for a process or for a retry. */
function overdueAt(schedule: Schedule): number | undefined {
  const { dueAt, failures } = schedule;
  if (dueAt === null || nextRunAt(schedule) === null) return undefined;
  return dueAt <= Date.now() || failures > 0 ? dueAt : undefined;
}

/** A due time is a run's idempotency key, so a run gets another than the one before it, even within one millisecond. */
const differentFrom = (previous: number | null, time: number): number =>
  time === previous ? time + 1 : time;

/** One second, doubling with each failure, up to an hour. */
const retryDelay = (failures: number): number => Math.min(1000 * 2 ** (failures - 1), 3_600_000);

/**
 * The schedule after an attempt. `ran` is the record that the attempt started from. `stored` is the current one, which
 * may have been changed or removed meanwhile, or may already include this outcome.
 */
export function afterAttempt(
  stored: Schedule | undefined,
  ran: Schedule,
  outcome: Outcome,
  retries: number,
): Schedule | undefined {
  return stored && keepingPause(stored, (schedule) => applyOutcome(schedule, ran, outcome, retries));
}

function applyOutcome(
  stored: Schedule,
  ran: Schedule,
  { startedAt, error }: Outcome,
  retries: number,
): Schedule {
  const withOutcome = { ...stored, lastRunAt: startedAt, lastError: error?.slice(0, ERROR_CAP) ?? null };
  const dueAt = runDueAt(ran) as number;
  // The two differ if `runNow` was called just before this run fell due, and stored its request just after it began.
  const isStillAwaited = dueAt === runDueAt(stored) || dueAt === ruleDueAt(stored);
  if (!isStillAwaited || (error !== null && stored.failures !== ran.failures)) return withOutcome;

  const request = requestOf(stored);
  const newRequest = request?.calls === requestOf(ran)?.calls ? undefined : request;
  const failures = stored.failures + 1;
  if (error !== null && failures <= retries) {
    if (!newRequest) return { ...withOutcome, failures, retryAt: Date.now() + retryDelay(failures) };
    return { ...withOutcome, failures, retryAt: null, runNow: { ...newRequest, runDueAt: dueAt } };
  }

  const wasRulesOwn = dueAt === ruleDueAt(stored);
  const next = wasRulesOwn ? nextDue(stored.rule, dueAt, Date.now()) : ruleDueAt(stored);
  // A time of the rule that has passed goes first, or calls that keep coming would keep it from its run.
  const isNextOverdue = next !== null && next <= Date.now() && !isAfterEnd(stored.rule, next);
  const runNow = newRequest && {
    ...newRequest,
    runDueAt: isNextOverdue ? next : Math.max(newRequest.at, Math.floor(dueAt) + 1),
  };
  return withRuleDueAt({ ...withOutcome, ...NO_FAILURES, runNow }, next);
}
