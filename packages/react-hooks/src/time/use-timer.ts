import { type DurationInput, toMilliseconds } from "@tickpool/core";
import { checkBoolean, checkedElsewhere, checkFunction, checkOptions } from "@tickpool/core/internal";
import { useCallback, useEffect, useRef } from "react";
import { useLatest } from "../use-latest.ts";
import { countDown } from "./counting.ts";
import { toStep } from "./step.ts";
import { type CountControls, useCount } from "./use-count.ts";

/** The options of `useTimer`. */
export interface UseTimerOptions {
  /** `false` begins paused. Only the first render's counts. Default: `true`. */
  autoStart?: boolean;
  /** What `remaining` is rounded up to. Default: 1 s. */
  step?: DurationInput;
  /** Called once each time that `remaining` reaches 0. */
  onEnd?: () => void;
}

/** What `useTimer` returns. */
export interface UseTimerResult extends CountControls {
  /** The milliseconds that are left, rounded up to `step`. */
  remaining: number;
}

const CHECKS = { autoStart: checkBoolean, step: checkedElsewhere, onEnd: checkFunction };

/**
 * Counts down from `duration` while it is not paused, also through sleep. A new `duration` keeps the time that has been counted,
 * so call `reset` to start over. A change can wait up to 50 ms, so that it shows in one commit with others, but the end is exact.
 *
 * @example
 * ```tsx
 * import { useTimer } from "tickpool/react-hooks";
 *
 * function QuizClock({ onEnd }: { onEnd: () => void }) {
 *   const { remaining, paused, pause, resume } = useTimer("30s", { onEnd });
 *   return <button onClick={paused ? resume : pause}>{remaining / 1000} s left</button>;
 * }
 * ```
 */
export function useTimer(duration: DurationInput, options: UseTimerOptions = {}): UseTimerResult {
  checkOptions(options, CHECKS);
  const total = toMilliseconds(duration, "duration");
  const step = toStep(options.step);
  const read = useCallback(
    (counted: number, now: number) => countDown(total - counted, step, now),
    [total, step],
  );
  const { value: remaining, count, controls } = useCount(options.autoStart ?? true, read);

  const onEnd = useLatest(options.onEnd);
  const endedRound = useRef<number | undefined>(undefined);
  const isOver = remaining === 0;
  // A timer of no length shows 0 from the start, but ends only once it runs.
  const hasRun = count.since !== undefined || count.held > 0;
  useEffect(() => {
    if (!isOver) endedRound.current = undefined;
    else if (hasRun && endedRound.current !== count.round) {
      endedRound.current = count.round;
      onEnd.current?.call(undefined);
    }
  }, [isOver, hasRun, count.round, onEnd]);
  return { remaining, ...controls };
}
