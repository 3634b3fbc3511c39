import { type Duration, toMilliseconds } from "@tickpool/core";
import { useMemo, useSyncExternalStore } from "react";
import { readClock, watchClock } from "./shared-clock.ts";

/**
 * The time in epoch milliseconds, rounded down to a multiple of `delay` (default: 1 s). It flips on the wall clock's
 * boundary, for all components at once. When rendering on a server, pass the same `serverNow` there and on the client.
 */
export function useNow(delay: Duration = 1000, { serverNow }: { serverNow?: number } = {}): number {
  const milliseconds = toMilliseconds(delay);
  if (serverNow !== undefined && !Number.isFinite(serverNow)) {
    throw new TypeError(`serverNow must be epoch milliseconds, got ${String(serverNow)}`);
  }
  const [subscribe, read] = useMemo(
    () =>
      [(onChange: () => void) => watchClock(milliseconds, onChange), () => readClock(milliseconds)] as const,
    [milliseconds],
  );
  return useSyncExternalStore(subscribe, read, () => serverNow ?? read());
}
