import { inspect } from "node:util";
import { type DurationInput, toMilliseconds } from "@tickpool/core";
import { checkBoolean, checkText, isDate, isObject, shorten, show } from "@tickpool/core/internal";
import { nextMatch } from "./cron.ts";
import { checkLength, LONGEST } from "./limits.ts";
import { type Rule, spanOf } from "./rule.ts";
import type { Registration, Schedule } from "./schedule.ts";

/** When a schedule runs, as `add` takes it. */
export type RuleInput =
  | { at: Date }
  | { every: DurationInput; immediate?: boolean; startAt?: Date; endAt?: Date }
  | { cron: string; timezone?: string; startAt?: Date; endAt?: Date };

/** The options of `every` and `cron` that limit when a schedule is due. */
export interface SpanOptions {
  /**
   * The first time at which a run can be due. An `every` rule counts from it, also if it has passed, and then nothing runs
   * at once. Default: none.
   */
  startAt?: Date;
  /** The last time at which a run can be due. After that the schedule stays stored, as finished. Default: none. */
  endAt?: Date;
}

/** Unless `ok`, throws an error that says what `name` must be and what was given. */
export function checkArgument(
  ok: boolean,
  name: string,
  accepted: string,
  value: unknown,
  Kind: ErrorConstructor = TypeError,
): void {
  if (!ok) throw new Kind(`${name} must be ${accepted}, got ${quote(value)}`);
}

/** A value as Node prints it. Node would go through all of a large one, so of that only the start is shown. */
function quote(value: unknown): string {
  const start = show(value);
  const isLarge = start.endsWith("…") || typeof value === "bigint";
  return isLarge ? start : shorten(inspect(value));
}

/** Whether `value` is an object whose keys can be listed. An array or a typed array can have billions. */
function hasNamedFields(value: unknown): boolean {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return isObject(value) && !(isList && "length" in value && value.length);
}

/**
 * Refuses options that are not `known`. Core's `checkOptions` would also refuse inherited ones, which the scheduler has
 * always let pass.
 */
export function checkOptionNames(options: object, ...known: string[]): void {
  checkArgument(hasNamedFields(options), "options", "an object", options);
  for (const name of Object.keys(options))
    checkArgument(known.includes(name), "option", `one of ${known.join(", ")}`, name);
}

/** The rule for `every`. Like `cronRule` and `atRule`, it throws for bad input. */
export function everyRule(interval: DurationInput, name = "interval"): Rule {
  const every = toMilliseconds(interval, name);
  const fits = !Number.isNaN(new Date(Date.now() + every).getTime());
  checkArgument(
    every >= 1 && fits,
    name,
    "at least 1 ms, and within the range of a Date",
    interval,
    RangeError,
  );
  return { every };
}

function isZone(timeZone: string | undefined): boolean {
  if (timeZone && timeZone.length > LONGEST.timezone) return false;
  try {
    return timeZone === undefined || !!new Intl.DateTimeFormat("en", { timeZone });
  } catch {
    return false;
  }
}

export function cronRule(cron: string, timezone: string | undefined, name = "pattern"): Rule {
  checkText(cron, name);
  if (timezone !== undefined) checkText(timezone, "timezone");
  checkArgument(isZone(timezone), "timezone", 'a zone like "Europe/Oslo"', timezone, RangeError);
  // Such a pattern takes long to parse. It is refused later, unless it is stored already, and then it is valid.
  if (cron.length > LONGEST.pattern) return { cron, timezone };
  const accepted = 'a cron pattern that has a next date, like "0 3 * * *"';
  let next: number | null;
  try {
    // croner would read text with a colon as a date, not as a pattern.
    next = cron.includes(":") ? null : nextMatch({ cron, timezone }, Date.now());
  } catch (cause) {
    throw new RangeError(`${name} must be ${accepted}, got ${quote(cron)}. ${(cause as Error).message}`, {
      cause,
    });
  }
  checkArgument(next !== null, name, accepted, cron, RangeError);
  return { cron, timezone };
}

export function atRule(date: Date, name = "date"): Rule {
  return { at: toTime(date, name) };
}

/** Gives an `every` or a cron rule its start and its end. */
export function withSpan(rule: Rule, { startAt, endAt }: SpanOptions): Rule {
  const span = {
    ...(startAt !== undefined && { startAt: toTime(startAt, "startAt") }),
    ...(endAt !== undefined && { endAt: toTime(endAt, "endAt") }),
  };
  if (startAt && endAt)
    checkArgument(
      startAt <= endAt,
      "startAt",
      `no later than endAt (${endAt.toJSON()})`,
      startAt,
      RangeError,
    );
  return { ...rule, ...span };
}

function toTime(date: Date, name: string): number {
  checkArgument(isDate(date), name, "a Date", date);
  checkArgument(!Number.isNaN(date.getTime()), name, "a valid Date", date, RangeError);
  return date.getTime();
}

/** Checks the arguments that every way of storing a schedule has. */
export function toRegistration(name: string, rule: Rule, immediate = false): Registration {
  checkText(name, "name");
  checkBoolean(immediate, "immediate");
  if (immediate && spanOf(rule).startAt !== undefined)
    throw new TypeError("immediate and startAt each say when the first run is. Give only one of them");
  return { name, rule, immediate };
}

/** Whether a registration's name or pattern is too long for a new schedule. */
export const isOverlong = ({ name, rule }: Registration): boolean =>
  name.length > LONGEST.name || patternOf(rule).length > LONGEST.pattern;

/** Refuses a name or a pattern that is too long, unless `stored` has it. Earlier releases stored them at any length. */
export function checkLengths({ name, rule }: Registration, stored: Schedule | undefined): void {
  if (!stored) checkLength(name, "name", LONGEST.name);
  const pattern = patternOf(rule);
  if (!stored || patternOf(stored.rule) !== pattern) checkLength(pattern, "pattern", LONGEST.pattern);
}

const patternOf = (rule: Rule): string => ("cron" in rule ? rule.cron : "");

type AllRuleFields = SpanOptions & {
  at?: Date;
  every?: DurationInput;
  immediate?: boolean;
  cron?: string;
  timezone?: string;
};

/** The registration for `add`. A key whose value is `undefined` counts as absent. */
export function parseRuleInput(name: string, input: RuleInput): Registration {
  const given = hasNamedFields(input) ? Object.entries(input).filter(([, value]) => value !== undefined) : [];
  const { at, every, immediate, cron, timezone, ...span } = Object.fromEntries(given) as AllRuleFields;
  const hasOnly = (...keys: string[]): boolean => given.every(([key]) => keys.includes(key));
  if (at !== undefined && hasOnly("at")) return toRegistration(name, atRule(at, "at"));
  if (every !== undefined && hasOnly("every", "immediate", "startAt", "endAt"))
    return toRegistration(name, withSpan(everyRule(every, "every"), span), immediate);
  const isCron = cron !== undefined && hasOnly("cron", "timezone", "startAt", "endAt");
  const spanHint = span.startAt || span.endAt ? ", of which only the last two take startAt and endAt" : "";
  const forms = `{ at }, { every, immediate? } or { cron, timezone? }${spanHint}`;
  checkArgument(isCron, "rule", forms, input);
  return toRegistration(name, withSpan(cronRule(cron as string, timezone, "cron"), span));
}
