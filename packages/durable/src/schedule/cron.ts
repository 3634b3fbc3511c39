// All that the package asks of croner.
import { shorten } from "@tickpool/core/internal";
import { Cron, CronPattern } from "croner";

type CronRule = { cron: string; timezone?: string };

/**
 * By default croner takes only a pattern with one time of day for a fixed time. It would skip or double the 02:30 of
 * `30 2,14 * * *` when clocks change, and not that of `30 2 * * *`.
 */
const OPTIONS = { fixedTimeRule: "no-wildcard" } as const;

/** The first time after `after` that a cron rule matches, if there is one. Throws for a bad pattern or time zone. */
export function nextMatch(rule: CronRule, after: number): number | null {
  try {
    return askCroner(rule, after);
  } catch (error) {
    // croner's errors quote all of a pattern or zone.
    const isShort = [rule.cron, String(rule.timezone)].every((text) => shorten(text) === text);
    throw isShort ? error : new Error(shorten((error as Error).message));
  }
}

function askCroner({ cron, timezone }: CronRule, after: number): number | null {
  const pattern = new Cron(cron, { ...OPTIONS, timezone });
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
export function checkCron({ cron, timezone }: CronRule): void {
  checkOnce(goodPatterns, cron, { cron });
  checkOnce(goodZones, timezone, { cron: "* * * * *", timezone });
}

const goodPatterns = new Set<unknown>();
const goodZones = new Set<unknown>();
const MAX_REMEMBERED = 10_000;

function checkOnce(good: Set<unknown>, part: unknown, rule: CronRule): void {
  if (good.has(part)) return;
  nextMatch(rule, Date.now());
  if (good.size >= MAX_REMEMBERED) good.clear();
  good.add(part);
}

/** A string that is equal for two cron rules that name the same times, however they are spelt. */
export function canonicalCron({ cron, timezone }: CronRule): string {
  const zone = timezone && new Intl.DateTimeFormat("en", { timeZone: timezone }).resolvedOptions().timeZone;
  return JSON.stringify({ ...new CronPattern(cron), pattern: undefined, zone });
}

/** Whether a pattern runs once for each of its times of day, also when clocks skip or repeat that time. */
export const isFixedTime = ({ cron }: CronRule): boolean =>
  new CronPattern(cron, undefined, OPTIONS).isFixedTime;
