import type { DurationInput } from "@tickpool/core";
import { checkedElsewhere, checkFunction, checkOptions } from "@tickpool/core/internal";
import { useCallback, useEffect, useRef } from "react";
import { useLatest } from "../use-latest.ts";
import { toCountedTime } from "./epoch.ts";
import { checkServerNow } from "./server-now.ts";
import { toStep } from "./step.ts";
import { NOTHING, useWallValue } from "./use-wall-value.ts";
import type { Reading } from "./wall-value.ts";

/** The options of `useCountdown`. */
export interface UseCountdownOptions {
  /** What the time left is rounded up to. Default: 1 s. */
  step?: DurationInput;
  /** Called once per target when it is reached, also if it had passed already. */
  onEnd?: () => void;
  /** The time on the server and while hydrating. Without it the result is `null` there. */
  serverNow?: number;
}

const CHECKS = { step: checkedElsewhere, onEnd: checkFunction, serverNow: checkServerNow };

function timeLeft(target: number, step: number, now: number): Reading<number | null> {
  if (!Number.isFinite(target)) return NOTHING;
  if (target <= now) return { value: 0, until: Infinity };
  const steps = Math.ceil((target - now) / step);
  return { value: steps * step, until: Math.max(now + 1, Math.ceil(target - (steps - 1) * step)) };
}

/**
 * The milliseconds until `target`, rounded up to `step`, down to 0; `null` for a missing or invalid target. It flips on
 * the target's own boundaries and follows the wall clock. All countdowns share one timer.
 *
 * @example
 * ```tsx
 * import { useCountdown } from "tickpool/react-hooks";
 *
 * const Offer = ({ endsAt }: { endsAt: Date }) => <p>{(useCountdown(endsAt) ?? 0) / 1000} s left</p>;
 * ```
 */
export function useCountdown(
  target: Date | number | string | null | undefined,
  options: UseCountdownOptions = {},
): number | null {
  checkOptions(options, CHECKS);
  const time = toCountedTime(target, "target");
  const step = toStep(options.step);

  const readAt = useCallback((now: number) => timeLeft(time, step, now), [time, step]);
  const left = useWallValue(readAt, options.serverNow);

  const onEnd = useLatest(options.onEnd);
  const endedAt = useRef<number | undefined>(undefined);
  useEffect(() => {
    // While hydrating, a 0 is the server's word.
    if (left !== 0 || Date.now() < time || endedAt.current === time) return;
    endedAt.current = time;
    onEnd.current?.call(undefined);
  }, [left, time, onEnd]);
  return left;
}
