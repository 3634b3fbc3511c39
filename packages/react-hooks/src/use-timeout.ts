import type { DurationInput } from "@tickpool/core";
import { isDate, toWait } from "@tickpool/core/internal";
import { createTimeout, type Timer } from "@tickpool/core/timers";
import { useEffect, useMemo, useRef } from "react";
import { isOff, type Off } from "./off.ts";
import { useLatestCallback } from "./use-latest.ts";

/**
 * Calls the newest `callback` once, after a whole `delay` of any length or at a `Date`; `null`, `undefined` or `false` is off.
 * A negative delay or a past `Date` fires at once. `reset` starts the wait over, also after it has fired.
 */
export function useTimeout(
  callback: () => unknown,
  delay: DurationInput | Date | Off,
): { reset(): void; clear(): void } {
  const latest = useLatestCallback(callback);
  const atDate = isDate(delay);
  const read = atDate ? Number : toWait;
  const time = isOff(delay) ? undefined : read(delay);
  const timer = useRef<Timer | undefined>(undefined);
  // Unset while off or unmounted, so that a late `reset` starts nothing.
  const start = useRef<(() => Timer) | undefined>(undefined);

  const controls = useMemo(() => {
    const clear = (): void => timer.current?.clear();
    const reset = (): void => {
      clear();
      timer.current = start.current?.();
    };
    return { reset, clear };
  }, []);

  useEffect(() => {
    if (time === undefined) return;
    start.current = () => createTimeout(() => latest.current.call(undefined), atDate ? new Date(time) : time);
    controls.reset();
    return () => {
      start.current = undefined;
      controls.clear();
    };
  }, [time, atDate, controls, latest]);

  return controls;
}
