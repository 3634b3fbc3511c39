import { checkOptions } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { Deadline } from "../time/deadline.ts";
import { type DurationInput, toMilliseconds } from "../time/duration.ts";
import { asCustomInterval } from "./backend.ts";
import type { CustomInterval } from "./custom-interval.ts";
import { startSteady } from "./steady.ts";

/**
 * A backend that ticks when `(Date.now() - offset) % delay` is 0, so tabs and processes agree and clocks flip on
 * the second. The grid starts at midnight UTC on 1 January 1970, and the first tick can come at once.
 */
export function alignedInterval(options: { offset?: DurationInput } = {}): CustomInterval {
  checkOptions(options, { offset: toMilliseconds });
  const offset = toMilliseconds(options.offset ?? 0);
  if (offset === Infinity) throw invalid("offset", "finite", offset);
  return asCustomInterval((listener, period, first, keepAlive) =>
    // Zero and Infinity make no grid.
    period > 0 && period < Infinity
      ? new Deadline(listener, period).keepAlive(keepAlive).at((offset % period) - period)
      : startSteady(listener, period, first, keepAlive),
  );
}
