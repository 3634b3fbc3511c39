import { checkOptions } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { Deadline, type TickListener } from "../time/deadline.ts";
import { type DurationInput, parseDuration, toMilliseconds } from "../time/duration.ts";
import { asCustomInterval } from "./backend.ts";
import type { CustomInterval } from "./custom-interval.ts";
import { startSteady } from "./steady.ts";

/**
 * A backend that ticks when `(Date.now() - offset) % delay` is 0, so tabs and processes agree and clocks flip on
 * the second. The grid starts at midnight UTC on 1 January 1970, and the first tick can come at once.
 *
 * @example
 * ```ts
 * import { alignedInterval, IntervalPool } from "tickpool";
 *
 * new IntervalPool({ interval: alignedInterval() }).run("1m", () => console.log("on the minute"));
 * ```
 */
export function alignedInterval(options: { offset?: DurationInput } = {}): CustomInterval {
  checkOptions(options, { offset: toOffset });
  const offset = toOffset(options.offset ?? 0);
  return asCustomInterval((listener, period, first, keepAlive) =>
    startAligned(listener, period, first, keepAlive, offset),
  );
}

export function startAligned(
  listener: TickListener,
  period: number,
  first: number,
  keepAlive: boolean,
  offset = 0,
): Deadline {
  // Zero and Infinity make no grid.
  if (period === 0 || period === Infinity) return startSteady(listener, period, first, keepAlive);
  return new Deadline(listener, period).keepAlive(keepAlive).at((offset % period) - period);
}

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

function toOffset(given: unknown): number {
  const offset = parseDuration(given);
  if (Math.abs(offset) === Infinity) throw invalid("offset", "finite", offset);
  if (!(offset < 0)) return toMilliseconds(given, "offset");
  // Midnight east of UTC is the usual reason to give one.
  const inDay = ((offset % DAY) + DAY) % DAY;
  const remedy = inDay % (HOUR / 4) ? `${inDay} ms` : `${inDay / HOUR} hours`;
  const error = invalid("offset", "0 or more", given);
  error.message += `. Add the delay to a negative offset: for a delay of a day, give ${remedy}`;
  throw error;
}
