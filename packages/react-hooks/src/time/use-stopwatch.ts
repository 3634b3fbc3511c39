import type { DurationInput } from "@tickpool/core";
import { checkBoolean, checkedElsewhere, checkOptions } from "@tickpool/core/internal";
import { useCallback } from "react";
import { countUp } from "./counting.ts";
import { toStep } from "./step.ts";
import { type CountControls, useCount } from "./use-count.ts";

/** The options of `useStopwatch`. */
export interface UseStopwatchOptions {
  /** `false` begins paused. Only the first render's counts. Default: `true`. */
  autoStart?: boolean;
  /** What `elapsed` is rounded down to. Default: 1 s. */
  step?: DurationInput;
}

/** What `useStopwatch` returns. */
export interface UseStopwatchResult extends CountControls {
  /** The milliseconds that have been counted, rounded down to `step`. */
  elapsed: number;
}

const CHECKS = { autoStart: checkBoolean, step: checkedElsewhere };

/**
 * Counts up while it is not paused, also through sleep, and loses no fraction at a pause. A change can wait up to 50 ms, so
 * that it shows in one commit with others.
 *
 * @example
 * ```tsx
 * import { useStopwatch } from "tickpool/react-hooks";
 *
 * function Stopwatch() {
 *   const { elapsed, paused, pause, resume } = useStopwatch({ autoStart: false });
 *   return <button onClick={paused ? resume : pause}>{elapsed / 1000} s</button>;
 * }
 * ```
 */
export function useStopwatch(options: UseStopwatchOptions = {}): UseStopwatchResult {
  checkOptions(options, CHECKS);
  const step = toStep(options.step);
  const read = useCallback((counted: number, now: number) => countUp(counted, step, now), [step]);
  const { value, controls } = useCount(options.autoStart ?? true, read);
  return { elapsed: value, ...controls };
}
