import { canonicalCron, isFixedTime, nextMatch } from "./cron.ts";

/** When a schedule is due. Times are epoch milliseconds. */
export type Rule =
  | { every: number; startAt?: number; endAt?: number }
  | { cron: string; timezone?: string; startAt?: number; endAt?: number }
  | { at: number };

/** The first and the last time at which a rule can be due, if it has them. */
export const spanOf = (rule: Rule): { startAt?: number; endAt?: number } => ("at" in rule ? {} : rule);

export const isAfterEnd = (rule: Rule, time: number): boolean => time > (spanOf(rule).endAt ?? Infinity);

/** A string that is equal for two rules that mean the same, however they are spelt. */
function canonicalForm(rule: Rule): string {
  if ("at" in rule) return `at ${rule.at}`;
  return "cron" in rule ? canonicalCron(rule) : `every ${rule.every}`;
}

/** Whether the time that one rule has next also holds under the other, unless that has ended by then. */
export function sameRhythm(a: Rule, b: Rule): boolean {
  if (JSON.stringify(a) === JSON.stringify(b)) return true;
  return spanOf(a).startAt === spanOf(b).startAt && canonicalForm(a) === canonicalForm(b);
}

/** Whether two rules have the same rhythm and the same end, and do the same when clocks change. */
export function sameRule(a: Rule, b: Rule): boolean {
  if (!sameRhythm(a, b) || spanOf(a).endAt !== spanOf(b).endAt) return false;
  return !("cron" in a && "cron" in b) || a.cron === b.cron || isFixedTime(a) === isFixedTime(b);
}

/** The first due time of a rule that is registered at `now`. It can be after the rule's end. */
export function firstDue(rule: Rule, now: number): number | null {
  return "at" in rule ? rule.at : nextDue(rule, now, now);
}

/** The due time that follows `dueAt`, skipping any that are not after `now`. It can be after the rule's end. */
export function nextDue(rule: Rule, dueAt: number, now: number): number | null {
  if ("at" in rule) return null;
  const after = Math.max(dueAt, now);
  const { startAt = -Infinity } = rule;
  if ("cron" in rule) return nextMatch(rule, Math.max(after, startAt - 1));
  if (startAt > after) return startAt;
  const origin = rule.startAt ?? dueAt;
  const periods = Math.floor((after - origin) / rule.every) + 1;
  const next = origin + periods * rule.every;
  // With a fraction in the interval, rounding can give `after` itself.
  return next > after ? next : origin + (periods + 1) * rule.every;
}
