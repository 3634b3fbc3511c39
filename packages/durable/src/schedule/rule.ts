import { canonicalCron, nextMatch } from "./cron.ts";

/** When a schedule is due. Times are epoch milliseconds. */
export type Rule = { every: number } | { cron: string; timezone?: string } | { at: number };

/** A string that is equal for two rules that mean the same, however they are spelt. */
function canonicalForm(rule: Rule): string {
  if ("at" in rule) return `at ${rule.at}`;
  return "cron" in rule ? canonicalCron(rule) : `every ${rule.every}`;
}

export function sameRule(a: Rule, b: Rule): boolean {
  return JSON.stringify(a) === JSON.stringify(b) || canonicalForm(a) === canonicalForm(b);
}

export function firstDue(rule: Rule, now: number): number | null {
  if ("at" in rule) return rule.at;
  return "cron" in rule ? nextMatch(rule, now) : now + rule.every;
}

/** The due time that follows `dueAt`, skipping any that are not after `now`. */
export function nextDue(rule: Rule, dueAt: number, now: number): number | null {
  const after = Math.max(dueAt, now);
  if ("at" in rule) return null;
  if ("cron" in rule) return nextMatch(rule, after);
  return dueAt + (Math.floor((after - dueAt) / rule.every) + 1) * rule.every;
}
