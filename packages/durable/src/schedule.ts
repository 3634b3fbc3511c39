import type { Job, Outcome } from "./engine.ts";
import { firstDue, nextDue, type Rule } from "./rule.ts";

const VERSION = 1;

/** What is stored for one name, by either engine. Times are epoch milliseconds. */
export interface Schedule {
  name: string;
  rule: Rule;
  /** Moves on only once its run is over, which is why a run that a crash cut off is repeated. */
  dueAt: number | null;
  /** Failed attempts at `dueAt`, and when the next may start. */
  failures: number;
  retryAt: number | null;
  lastRunAt: number | null;
  lastError: string | null;
}

export const serialize = (schedule: Schedule): string =>
  `${JSON.stringify({ version: VERSION, ...schedule })}\n`;

function isSchedule({ name, rule, dueAt, failures, retryAt, lastRunAt, lastError }: Schedule): boolean {
  const { every, cron, at } = Object(rule);
  return (
    typeof name === "string" &&
    (every > 0 ? Number.isFinite(every) : typeof cron === "string" || Number.isFinite(at)) &&
    [dueAt, retryAt, lastRunAt].every((time) => time === null || Number.isFinite(time)) &&
    Number.isInteger(failures) &&
    (lastError === null || typeof lastError === "string")
  );
}

/** Reads stored text. The error for a damaged or newer one names `place`. */
export function parse(text: string, place: string): Schedule {
  let stored = {} as Schedule & { version: number };
  try {
    stored = Object(JSON.parse(text));
  } catch {
    // Reported below, like any other damage.
  }
  const { version, ...schedule } = stored;
  if (version === VERSION && isSchedule(schedule)) return schedule;
  throw new Error(
    version > VERSION
      ? `${place} has format version ${version}, and this release reads ${VERSION}. Upgrade @tickpool/durable`
      : `${place} is damaged. Restore it, or delete it to start the schedule over`,
  );
}

const sameRule = (a: Rule, b: Rule): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The schedule after registering `job`: the stored one itself, unless the rule is new. */
export function registered(stored: Schedule | undefined, { name, rule, immediate }: Job): Schedule {
  if (stored && sameRule(stored.rule, rule)) return stored;
  const dueAt = immediate && !stored ? Date.now() : firstDue(rule, Date.now());
  return { lastRunAt: null, lastError: null, ...stored, name, rule, dueAt, failures: 0, retryAt: null };
}

/** One second, doubling with each failure, up to an hour. */
export const retryDelay = (failures: number): number => Math.min(1000 * 2 ** (failures - 1), 3_600_000);

/** The schedule after an attempt at `ran`. It may have been changed or removed in the meantime. */
export function attempted(
  stored: Schedule | undefined,
  ran: Schedule,
  { startedAt, error }: Outcome,
  retries: number,
): Schedule | undefined {
  if (!stored) return stored;
  const noted = { ...stored, lastRunAt: startedAt, lastError: error };
  if (stored.dueAt === null || stored.dueAt !== ran.dueAt) return noted;
  const failures = stored.failures + 1;
  if (error !== null && failures <= retries)
    return { ...noted, failures, retryAt: Date.now() + retryDelay(failures) };
  return { ...noted, failures: 0, retryAt: null, dueAt: nextDue(stored.rule, stored.dueAt, Date.now()) };
}

export const nextRunAt = ({ retryAt, dueAt }: Schedule): number | null => retryAt ?? dueAt;
