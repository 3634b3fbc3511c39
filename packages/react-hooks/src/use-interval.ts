import { type DurationInput, type IntervalCallback, toMilliseconds } from "@tickpool/core";
import { checkedElsewhere, checkOneOf, checkOptions, LABEL, RUN_CHECKS } from "@tickpool/core/internal";
import { useEffect, useMemo, useState } from "react";
import { type Caller, IntervalRun, type UseIntervalOptions } from "./interval-run.ts";
import { isOff, type Off } from "./off.ts";
import { usePoolEngine } from "./provider.ts";
import { useLatest, useLatestCallback } from "./use-latest.ts";

export type { UseIntervalOptions };

const CHECKS = { ...RUN_CHECKS, whenHidden: checkOneOf("run", "pause"), restartKey: checkedElsewhere };

/**
 * Calls the newest `callback` on each of the pool's ticks of `delay`; `null`, `undefined` or `false` is off. The component joins
 * the running phase, on mounting and on `resume`, so its first call can come sooner than `delay` unless `phase` is `"own"`.
 *
 * @example
 * ```ts
 * import { useInterval } from "tickpool/react-hooks";
 *
 * function useAutosave(dirty: boolean, save: () => Promise<void>) {
 *   useInterval(save, dirty ? "10s" : null, { overlap: "skip" });
 * }
 * ```
 */
export function useInterval(
  callback: IntervalCallback,
  delay: DurationInput | Off,
  options: UseIntervalOptions = {},
): { paused: boolean; pause(): void; resume(): void } {
  const pool = usePoolEngine();
  const latest = useLatestCallback(callback);
  const milliseconds = isOff(delay) ? undefined : toMilliseconds(delay);
  const { immediate, times, overlap, fullDelay, whenHidden, restartKey, name } = options;
  // A key of `undefined` counts as given, since it can be one of the values that the key goes through.
  const phase = options.phase ?? ("restartKey" in Object(options) ? "own" : undefined);
  const [paused, setPaused] = useState(false);
  const [caller] = useState((): Caller => ({ callback: latest, held: false, busy: false }));

  // Taken while rendering, since an effect's stack does not lead to the component.
  const naming = useLatest({ [LABEL]: pool.tracing?.label(callback.name) });

  // biome-ignore lint/correctness/useExhaustiveDependencies: the options count by value, so that inline ones start nothing over
  const run = useMemo(() => {
    if (milliseconds === undefined) return undefined;
    checkOptions(options, CHECKS);
    return new IntervalRun(caller, milliseconds, phase ? { ...options, phase } : { ...options });
  }, [caller, milliseconds, immediate, times, overlap, fullDelay, phase, whenHidden, restartKey]);
  useEffect(
    () => (paused ? undefined : run?.start(pool, { ...naming.current, name })),
    [pool, run, paused, name, naming],
  );

  const controls = useMemo(() => {
    const hold = (value: boolean) => (): void => {
      caller.held = value;
      setPaused(value);
    };
    return { pause: hold(true), resume: hold(false) };
  }, [caller]);
  return useMemo(() => ({ paused, ...controls }), [paused, controls]);
}
