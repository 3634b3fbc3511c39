import { type Duration, type IntervalCallback, toMilliseconds } from "@tickpool/core";
import { useEffect, useMemo, useRef, useState } from "react";
import { useIntervalPool } from "./use-interval-pool.ts";
import { useLatest, useLatestCallback } from "./use-latest.ts";

export interface UseIntervalOptions {
  /** Also calls just after mounting, and after the delay or an option changes. */
  immediate?: boolean;
  /** Stops after this many calls. The count outlasts a pause, and starts over when the delay or an option changes. */
  times?: number;
  /** `"skip"` misses ticks while the last returned promise is pending. Default: `"allow"`. */
  overlap?: "allow" | "skip";
  /** Passes over ticks until one whole delay has gone by. */
  fullDelay?: boolean;
}

/**
 * Calls the newest `callback` on each of the pool's ticks of `delay`; `null` or `undefined` is off. The component joins
 * the running phase, on mounting and on `resume`, so its first call can come sooner than `delay`.
 */
export function useInterval(
  callback: IntervalCallback,
  delay: Duration | null | undefined,
  options: UseIntervalOptions = {},
): { paused: boolean; pause(): void; resume(): void } {
  const pool = useIntervalPool();
  const latest = useLatestCallback(callback);
  const latestOptions = useLatest(options);
  const milliseconds = delay === null || delay === undefined ? undefined : toMilliseconds(delay);
  const { immediate, times, overlap, fullDelay } = options;
  const [paused, setPaused] = useState(false);
  // Holds calls back between `pause` and the render that unsubscribes.
  const held = useRef(false);
  const run = useMemo(
    () => ({ milliseconds, immediate, times, overlap, fullDelay, calls: 0 }),
    [milliseconds, immediate, times, overlap, fullDelay],
  );

  useEffect(() => {
    if (paused || run.milliseconds === undefined) return;
    const call = (): unknown => {
      if (held.current) return;
      run.calls++;
      return latest.current.call(undefined);
    };
    const left = run.calls ? { immediate: false, times: run.times && run.times - run.calls } : {};
    return pool.run(run.milliseconds, call, { ...latestOptions.current, ...left });
  }, [pool, run, paused, latest, latestOptions]);

  const controls = useMemo(() => {
    const hold = (value: boolean) => (): void => {
      held.current = value;
      setPaused(value);
    };
    return { pause: hold(true), resume: hold(false) };
  }, []);
  return useMemo(() => ({ paused, ...controls }), [paused, controls]);
}
