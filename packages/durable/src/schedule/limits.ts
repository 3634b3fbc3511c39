import { invalid } from "@tickpool/core/internal";

/** The most characters in each kind of text. */
export const LONGEST = {
  name: 100_000,
  pattern: 10_000,
  timezone: 200,
  redisPrefix: 10_000,
  directory: 4096,
};

/** Throws if `text`, known to the caller as `name`, has more than `limit` characters. */
export function checkLength(text: string, name: string, limit: number): void {
  if (text.length > limit) throw invalid(name, `at most ${limit} characters long`, text, RangeError);
}
