import { invalid, isDate, parseDuration } from "@tickpool/core/internal";

/** A date and time as databases print them, which WebKit does not read: "2026-12-18 10:00:00 UTC", or with "+0000". */
const SQL_STYLE =
  /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|GMT)?(?:([+-]\d\d):?(\d\d)?(?: [A-Z]{3,5})?)?$/i;

function parseDate(text: string): number {
  const [, date, time, utc, hours, minutes = "00"] = SQL_STYLE.exec(text.trim()) ?? [];
  const zone = hours ? `${hours}:${minutes}` : utc && "Z";
  return Date.parse(date ? `${date}T${time}${zone ?? ""}` : text);
}

/** Epoch milliseconds, or `NaN` for a missing or invalid time. Other things throw an error that says what is `accepted`. */
export function toEpoch(time: unknown, name: string, accepted: string): number {
  if (time === null || time === undefined) return NaN;
  if (typeof time === "string") return parseDate(time);
  if (typeof time === "number" || isDate(time)) return Number(time);
  throw invalid(name, accepted, time);
}

/** `toEpoch` for the time that a hook counts to or from. */
export function toCountedTime(time: unknown, name: string): number {
  const accepted = "a Date or epoch milliseconds, or a date as text";
  // A duration is a likely mistake, and as a date it would give null in silence.
  if (typeof time === "string" && !Number.isNaN(parseDuration(time))) throw invalid(name, accepted, time);
  return toEpoch(time, name, accepted);
}
