import { checkOptions } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { Deadline } from "../time/deadline.ts";
import { type Duration, toMilliseconds } from "../time/duration.ts";
import type { CustomInterval } from "./custom-interval.ts";
import { steadyInterval } from "./steady.ts";

/**
 * A backend that ticks when `(Date.now() - offset) % delay` is 0, so tabs and processes agree and clocks flip on
 * the second. The grid starts at midnight UTC on 1 January 1970, and the first tick can come at once.
 */
export function alignedInterval(options: { offset?: Duration } = {}): CustomInterval {
  checkOptions(options, { offset: toMilliseconds });
  const offset = toMilliseconds(options.offset ?? 0);
  if (offset === Infinity) throw invalid("offset", "finite", offset);
  return {
    set: (handler: () => void, timeout: number): Deadline =>
      // Zero and Infinity make no grid.
      timeout > 0 && timeout < Infinity
        ? new Deadline(handler, timeout).at(offset, true)
        : steadyInterval.set(handler, timeout),
    clear: steadyInterval.clear,
  };
}
