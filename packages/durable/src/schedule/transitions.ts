// How registrations and attempts change a schedule.
import { keepingPause } from "./pause.ts";
import { firstDue, nextDue, sameRule } from "./rule.ts";
import type { Outcome, Registration, Schedule } from "./schedule.ts";

/** The most characters of an error's message that are stored. */
const ERROR_CAP = 1000;

/** The schedule after a registration: the stored one itself, unless the rule is new. */
export function afterRegistration(
  stored: Schedule | undefined,
  { name, rule, immediate }: Registration,
): Schedule {
  if (stored && sameRule(stored.rule, rule)) return stored;
  const dueAt = immediate && !stored ? Date.now() : firstDue(rule, Date.now());
  const fresh = { name, rule, dueAt, failures: 0, retryAt: null };
  if (!stored) return { lastRunAt: null, lastError: null, ...fresh };
  return keepingPause(stored, (schedule) => ({ ...schedule, ...fresh }));
}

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
  if (stored.dueAt === null || stored.dueAt !== ran.dueAt) return withOutcome;
  if (error !== null && stored.failures !== ran.failures) return withOutcome;
  const failures = stored.failures + 1;
  if (error !== null && failures <= retries)
    return { ...withOutcome, failures, retryAt: Date.now() + retryDelay(failures) };
  return {
    ...withOutcome,
    failures: 0,
    retryAt: null,
    dueAt: nextDue(stored.rule, stored.dueAt, Date.now()),
  };
}
