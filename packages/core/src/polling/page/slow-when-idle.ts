import { announceChange } from "../../host/activity-source.ts";
import { idleInterval, setIdleInterval } from "../../host/idle-interval.ts";
import { checkedElsewhere, checkOptions } from "../../input/check.ts";
import { invalid } from "../../input/invalid.ts";
import { type DurationInput, toMilliseconds } from "../../time/duration.ts";
import { watchIdleness } from "./watch-idleness.ts";

/**
 * Slows polls down while nobody uses the page: that is, while it is visible and has had no pointer, key, wheel or touch
 * input for `after`. A poll that is faster than `interval` then runs once per `interval`, through either adapter, `Poller`
 * and `usePolling`. At the first input the polls that were held back go out at once. A poll that is set to run in the
 * background is not slowed.
 *
 * A second call replaces the first. With no page it does nothing. Returns how to end it.
 *
 * @example
 * ```ts
 * import { slowWhenIdle } from "tickpool";
 *
 * slowWhenIdle({ after: "2m", interval: "1m" });
 * ```
 */
export function slowWhenIdle(options: { after: DurationInput; interval: DurationInput }): () => void {
  checkOptions(options, { after: checkedElsewhere, interval: checkedElsewhere });
  const after = toFinite(options.after, "after");
  const interval = toFinite(options.interval, "interval");
  if (!globalThis.document) return () => {};

  endCurrent?.();
  const unwatch = watchIdleness(after, (isIdle) => slowTo(isIdle ? interval : 0));
  function end(): void {
    if (endCurrent !== end) return;
    endCurrent = undefined;
    unwatch();
    slowTo(0);
  }
  endCurrent = end;
  return end;
}

let endCurrent: (() => void) | undefined;

function toFinite(duration: unknown, name: string): number {
  const milliseconds = toMilliseconds(duration, name);
  if (milliseconds === Infinity) throw invalid(name, "finite", duration);
  return milliseconds;
}

function slowTo(interval: number): void {
  if (interval === idleInterval()) return;
  setIdleInterval(interval);
  announceChange();
}
