import { shorten } from "@tickpool/core/internal";
import { Cron, CronPattern } from "croner";

/** When a schedule is due. Times are epoch milliseconds. */
export type Rule = { every: number } | { cron: string; timezone?: string } | { at: number };

/** The first time after `after` that a cron rule matches, if there is one. Throws for a bad pattern or time zone. */
export function nextMatch(rule: { cron: string; timezone?: string }, after: number): number | null {
  try {
    return askCroner(rule, after);
  } catch (error) {
    // croner's errors quote all of a pattern or zone.
    const isShort = [rule.cron, String(rule.timezone)].every((text) => shorten(text) === text);
    throw isShort ? error : new Error(shorten((error as Error).message));
  }
}

function askCroner({ cron, timezone }: { cron: string; timezone?: string }, after: number): number | null {
  const pattern = new Cron(cron, { timezone });
  // When a clock change repeats an hour, croner can return a time in its first pass, which is over. Ask again from 15
  // minutes later.
  for (let from = after; ; from += 900_000) {
    const next = pattern.nextRun(new Date(from))?.getTime() ?? null;
    if (next === null || next > after) return next;
  }
}

/**
 * Throws croner's own explanation for a bad pattern or time zone. It is called for every record that is read, and working
 * out a match in a zone is slow, so patterns and zones are tried apart, and each only once.
 */
export function checkCron({ cron, timezone }: { cron: string; timezone?: string }): void {
  checkOnce(goodPatterns, cron, { cron });
  checkOnce(goodZones, timezone, { cron: "* * * * *", timezone });
}

const goodPatterns = new Set<unknown>();
const goodZones = new Set<unknown>();
const MAX_REMEMBERED = 10_000;

function checkOnce(good: Set<unknown>, part: unknown, rule: { cron: string; timezone?: string }): void {
  if (good.has(part)) return;
  nextMatch(rule, Date.now());
  if (good.size >= MAX_REMEMBERED) good.clear();
  good.add(part);
}

/** A string that is equal for two rules that mean the same, however they are spelt. */
function canonicalForm(rule: Rule): string {
  if ("at" in rule) return `at ${rule.at}`;
  if (!("cron" in rule)) return `every ${rule.every}`;
  const zone =
    rule.timezone && new Intl.DateTimeFormat("en", { timeZone: rule.timezone }).resolvedOptions().timeZone;
  return JSON.stringify({ ...new CronPattern(rule.cron), pattern: undefined, zone });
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
