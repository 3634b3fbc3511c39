import type { DurationInput } from "@tickpool/core";
import { checkedElsewhere, checkOptions } from "@tickpool/core/internal";
import { useCallback } from "react";
import { countUp } from "./counting.ts";
import { toCountedTime } from "./epoch.ts";
import { checkServerNow } from "./server-now.ts";
import { toStep } from "./step.ts";
import { NOTHING, useWallValue } from "./use-wall-value.ts";
import type { Reading } from "./wall-value.ts";

/** The options of `useElapsed`. */
export interface UseElapsedOptions {
  /** What the time is rounded down to. Default: 1 s. */
  step?: DurationInput;
  /** The time on the server and while hydrating. Without it the result is `null` there. */
  serverNow?: number;
}

const CHECKS = { step: checkedElsewhere, serverNow: checkServerNow };

/**
 * The milliseconds since a time, rounded down to `step` and never below 0; `null` for a missing or invalid time. It follows
 * the wall clock. A change can wait up to 50 ms, so that it shows in one commit with others.
 *
 * @example
 * ```tsx
 * import { useElapsed } from "tickpool/react-hooks";
 *
 * const Running = ({ startedAt }: { startedAt: Date }) => <p>{(useElapsed(startedAt) ?? 0) / 1000} s</p>;
 * ```
 */
export function useElapsed(
  since: Date | number | string | null | undefined,
  options: UseElapsedOptions = {},
): number | null {
  checkOptions(options, CHECKS);
  const time = toCountedTime(since, "since");
  const step = toStep(options.step);
  const readAt = useCallback(
    (now: number): Reading<number | null> =>
      Number.isFinite(time) ? countUp(now - time, step, now) : NOTHING,
    [time, step],
  );
  return useWallValue(readAt, options.serverNow);
}
