import type { IntervalPool } from "@tickpool/core";
import { useMemo, useSyncExternalStore } from "react";
import { useIntervalPool } from "./use-interval-pool.ts";

type Stats = ReturnType<IntervalPool["inspect"]>;

const NONE: Stats = [];

/** The pool's `inspect()`, kept current. The component renders on every event of the pool, ticks included. */
export function usePoolStats(): Stats {
  const pool = useIntervalPool();
  const [subscribe, read] = useMemo(() => {
    let stats: Stats | undefined;
    const subscribe = (onChange: () => void): (() => void) => {
      // Sibling effects may have subscribed since the render.
      stats = undefined;
      return pool.observe(() => {
        stats = undefined;
        onChange();
      });
    };
    return [subscribe, (): Stats => (stats ??= pool.inspect())] as const;
  }, [pool]);
  return useSyncExternalStore(subscribe, read, () => NONE);
}
