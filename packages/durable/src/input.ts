import { inspect } from "node:util";
import { type Duration, toMilliseconds } from "@tickpool/core";
import { nextMatch, type Rule } from "./rule.ts";

export function demand(
  ok: boolean,
  name: string,
  accepted: string,
  value: unknown,
  Kind: ErrorConstructor = TypeError,
): void {
  if (!ok) throw new Kind(`${name} must be ${accepted}, got ${inspect(value)}`);
}

export function demandText(value: unknown, name: string): void {
  demand(typeof value === "string" && value !== "", name, "a string that is not empty", value);
}

export function demandOptions(options: object, ...known: string[]): void {
  demand(typeof options === "object" && options !== null, "options", "an object", options);
  for (const name of Object.keys(options))
    demand(known.includes(name), "option", `one of ${known.join(", ")}`, name);
}

export function everyRule(interval: Duration): Rule {
  const every = toMilliseconds(interval, "interval");
  const fits = !Number.isNaN(new Date(Date.now() + every).getTime());
  demand(
    every >= 1 && fits,
    "interval",
    "at least 1 ms, and within the range of a Date",
    interval,
    RangeError,
  );
  return { every };
}

export function cronRule(cron: string, timezone: string | undefined): Rule {
  demandText(cron, "pattern");
  if (timezone !== undefined) demandText(timezone, "timezone");
  const works = (check: () => unknown): boolean => {
    try {
      return !!check();
    } catch {
      return false;
    }
  };
  demand(
    works(() => new Intl.DateTimeFormat("en", { timeZone: timezone })),
    "timezone",
    'a zone like "Europe/Oslo"',
    timezone,
    RangeError,
  );
  // croner takes text with a colon for a date.
  const matches = !cron.includes(":") && works(() => nextMatch({ cron, timezone }, Date.now()));
  demand(matches, "pattern", 'a cron pattern that has a next date, like "0 3 * * *"', cron, RangeError);
  return { cron, timezone };
}

export function atRule(date: Date): Rule {
  demand(Object.prototype.toString.call(date) === "[object Date]", "date", "a Date", date);
  demand(!Number.isNaN(date.getTime()), "date", "a valid Date", date, RangeError);
  return { at: date.getTime() };
}
