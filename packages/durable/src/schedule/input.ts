import { inspect } from "node:util";
import { type DurationInput, toMilliseconds } from "@tickpool/core";
import { isDate, isObject } from "@tickpool/core/internal";
import { nextMatch, type Rule } from "./rule.ts";

/** Unless `ok`, throws an error that says what `name` must be and what was given. */
export function checkArgument(
  ok: boolean,
  name: string,
  accepted: string,
  value: unknown,
  Kind: ErrorConstructor = TypeError,
): void {
  if (!ok) throw new Kind(`${name} must be ${accepted}, got ${inspect(value)}`);
}

export function checkText(value: unknown, name: string): void {
  checkArgument(typeof value === "string" && value !== "", name, "a string that is not empty", value);
}

export function checkOptions(options: object, ...known: string[]): void {
  checkArgument(isObject(options), "options", "an object", options);
  for (const name of Object.keys(options))
    checkArgument(known.includes(name), "option", `one of ${known.join(", ")}`, name);
}

/** The rule for `every`. Like `cronRule` and `atRule`, it throws for bad input. */
export function everyRule(interval: DurationInput): Rule {
  const every = toMilliseconds(interval, "interval");
  const fits = !Number.isNaN(new Date(Date.now() + every).getTime());
  checkArgument(
    every >= 1 && fits,
    "interval",
    "at least 1 ms, and within the range of a Date",
    interval,
    RangeError,
  );
  return { every };
}

function isZone(timeZone: string | undefined): boolean {
  try {
    return timeZone === undefined || !!new Intl.DateTimeFormat("en", { timeZone });
  } catch {
    return false;
  }
}

export function cronRule(cron: string, timezone: string | undefined): Rule {
  checkText(cron, "pattern");
  if (timezone !== undefined) checkText(timezone, "timezone");
  checkArgument(isZone(timezone), "timezone", 'a zone like "Europe/Oslo"', timezone, RangeError);
  const accepted = 'a cron pattern that has a next date, like "0 3 * * *"';
  let next: number | null;
  try {
    // croner would read text with a colon as a date, not as a pattern.
    next = cron.includes(":") ? null : nextMatch({ cron, timezone }, Date.now());
  } catch (cause) {
    throw new RangeError(`pattern must be ${accepted}, got ${inspect(cron)}. ${(cause as Error).message}`, {
      cause,
    });
  }
  checkArgument(next !== null, "pattern", accepted, cron, RangeError);
  return { cron, timezone };
}

export function atRule(date: Date): Rule {
  checkArgument(isDate(date), "date", "a Date", date);
  checkArgument(!Number.isNaN(date.getTime()), "date", "a valid Date", date, RangeError);
  return { at: date.getTime() };
}
