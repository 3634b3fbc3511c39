import type { BucketInfo } from "@tickpool/core";
import { useMemo, useSyncExternalStore } from "react";
import { useIntervalPool } from "./use-interval-pool.ts";

const NONE: BucketInfo[] = [];

/** The pool's `inspect()`, kept current. The component renders on every event of the pool, ticks included. */
export function usePoolStats(): BucketInfo[] {
  const pool = useIntervalPool();
  const [subscribe, read] = useMemo(() => {
    let stats: BucketInfo[] | undefined;
    const subscribe = (onChange: () => void): (() => void) => {
      // Sibling effects may have subscribed since the render.
      stats = undefined;
      return pool.observe(() => {
        stats = undefined;
        onChange();
      });
    };
    return [subscribe, (): BucketInfo[] => (stats ??= pool.inspect())] as const;
  }, [pool]);
  return useSyncExternalStore(subscribe, read, () => NONE);
}
