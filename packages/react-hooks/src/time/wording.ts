import { invalid } from "@tickpool/core/internal";
import type { Distance } from "./relative-time.ts";

export type Wording = (distance: Distance) => string;

/** Making a formatter takes far longer than rendering a label, so all labels of one kind share theirs. */
const wordings = new Map<string, Wording>();

function createWording(
  locale: Intl.LocalesArgument,
  { numeric, style }: Intl.RelativeTimeFormatOptions,
): Wording {
  const usual = new Intl.RelativeTimeFormat(locale, { numeric, style });
  const plain = new Intl.RelativeTimeFormat(locale, { numeric: "always", style });
  return (distance) => (distance.numeric ? plain : usual).format(distance.amount || -0, distance.unit);
}

/** The same function for the same locale and options. Throws for a bad locale. */
export function wordingFor(locale: Intl.LocalesArgument, options: Intl.RelativeTimeFormatOptions): Wording {
  const key = `${options.numeric} ${options.style} ${typeof locale} ${locale}`;
  let wording = wordings.get(key);
  if (wording) return wording;
  try {
    // Intl takes a number or `true` for an empty list.
    if (locale !== undefined && typeof locale !== "string" && typeof locale !== "object")
      throw new TypeError();
    wording = createWording(locale, options);
  } catch (error) {
    if (!Intl.RelativeTimeFormat) throw error;
    throw invalid("locale", 'a language tag like "en-GB", or a list of them', locale, RangeError);
  }
  wordings.set(key, wording);
  return wording;
}
