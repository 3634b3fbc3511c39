import { isList, isObject } from "./check.ts";

/** A sentence to append, on what is wrong with a refused value that was clearly meant as a duration. Empty for other junk. */
export function explainDuration(value: unknown): string {
  if (!isDurationLike(value)) return "";
  const reason = isObject(value) ? explainUnits(value) : explainText(value as string);
  return reason ? `. ${reason}` : "";
}

/** No duration's text is longer, and the time to refuse text grows faster than its length. */
export const LONGEST_TEXT = 100;

/** Matches the names of units, also those that are misspelt, in the singular or of no fixed length. */
const UNIT_LIKE = /^(year|month|quarter|week|day|h(ou)?r|min|sec|milli|[dhms]s?$)/i;

/** Matches a digit, or the star of a cron pattern. */
const DIGIT_OR_CRON = /[\p{Nd}*]/u;

/** Matches one word in lower case that names a unit or a rhythm, like "h", "hours" or "weekly". */
const UNIT_WORD =
  /^((bi)?(year|quarter|month|fortnight|week|day|night|hour|minute|(milli|micro|nano)?second)(s|ly)?|(yr|mo|wk|hr|min|m?sec|milli)s?|ms|[ywdhms]|daily|annual(ly)?)$/;

/** Whether a value was clearly meant as a duration, though it may not be a valid one. */
export function isDurationLike(value: unknown): boolean {
  if (typeof value === "string")
    return value.length > LONGEST_TEXT || DIGIT_OR_CRON.test(value) || namesUnit(value);
  if (!isObject(value) || isList(value)) return false;
  return (
    "asMilliseconds" in value || "seconds" in value || Object.keys(value).some((key) => UNIT_LIKE.test(key))
  );
}

/** Also for the names of constants, like "ONE_HOUR" or "everyMinute". */
function namesUnit(text: string): boolean {
  const words = text.match(/\p{Lu}?\p{Ll}+|\p{Lu}+/gu) ?? [];
  return words.some((word) => UNIT_WORD.test(word.toLowerCase()));
}

function explainText(text: string): string | undefined {
  if (text.length > LONGEST_TEXT) return `Text can have at most ${LONGEST_TEXT} characters`;
  if (/\d\s*(mo|y)|^\s*P[^T]*\dM/i.test(text)) return "Months and years have no fixed length";
  if (/\d\s*M(?![A-Za-z])/.test(text)) return '"M" could be minutes or months';
  if (/\d,\d/.test(text)) return "A comma could be a decimal point";
}

function explainUnits(duration: Record<string, unknown>): string | undefined {
  if (typeof duration.asMilliseconds === "function") {
    const total = duration.asMilliseconds();
    if (total < 0) return "It is negative";
    return total > 0 ? "Months and years have no fixed length" : undefined;
  }
  const isNoUnit = (key: string): boolean =>
    !/^(year|quarter|month|week|day|hour|minute|(milli|micro|nano)?second)s$/.test(key);
  const hasCalendarUnit = duration.years || duration.quarters || duration.months;
  if (hasCalendarUnit || (!duration.isLuxonDuration && Object.keys(duration).some(isNoUnit)))
    return "The units go from milliseconds to weeks, in the plural: months and years have no fixed length";
  const negative = ["weeks", "days", "hours", "minutes", "seconds", "milliseconds"].find(
    (unit) => Number(duration[unit]) < 0,
  );
  return negative && `Its ${negative} are negative`;
}
