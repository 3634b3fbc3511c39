import { type DurationInput, toMilliseconds } from "@tickpool/core";
import { checkFunction, checkOptions } from "@tickpool/core/internal";
import { useMemo, useState, useSyncExternalStore } from "react";
import { checkServerNow } from "./server-now.ts";
import { readClock, watchClock } from "./shared-clock.ts";

const CHECKS = { serverNow: checkServerNow, select: checkFunction };

/** Remembers the last result, since React needs the same snapshot for as long as nothing has changed. */
function cached<T>(select: (now: number) => T): (now: number) => T {
  let last: { now: number; value: T } | undefined;
  return (now) => {
    if (last?.now !== now) last = { now, value: select(now) };
    return last.value;
  };
}

/**
 * The time in epoch milliseconds, rounded down to a multiple of `delay` (default: 1 s) on a grid that starts at midnight
 * UTC. It flips for all components at once, and a `null` or `false` delay stops it. With `select`, the result is `select`'s, and the
 * component renders only when that changes.
 *
 * On the server and while hydrating the time is `serverNow`. Pass `null` there for a static page: the result is then `null`.
 *
 * @example
 * ```tsx
 * import { useNow } from "tickpool/react-hooks";
 *
 * const Clock = () => <time>{new Date(useNow("1s")).toLocaleTimeString()}</time>;
 * ```
 */
export function useNow<T>(
  delay: DurationInput | false | null | undefined,
  options: { serverNow?: number; select: (now: number) => T },
): T;
export function useNow(
  delay?: DurationInput | false | null,
  options?: { serverNow?: number; select?: undefined },
): number;
export function useNow<T>(
  delay: DurationInput | false | null | undefined,
  options: { serverNow?: number | null; select: (now: number) => T },
): T | null;
export function useNow(
  delay: DurationInput | false | null | undefined,
  options: { serverNow?: number | null; select?: undefined },
): number | null;
// Last, because `typeof useNow` stands for its last signature in `ReturnType` and when it is passed as a function.
export function useNow(delay?: DurationInput | false | null, options?: { serverNow?: number }): number;
export function useNow(
  delay: DurationInput | false | null = 1000,
  { serverNow, select }: { serverNow?: number | null; select?: (now: number) => unknown } = {},
): unknown {
  const milliseconds = delay === null || delay === false ? null : toMilliseconds(delay);
  checkOptions({ serverNow, select }, CHECKS);
  const [last] = useState((): { now?: number } => ({}));
  const [subscribe, read] = useMemo(() => {
    if (milliseconds === null) return [() => () => {}, () => (last.now ??= Date.now())] as const;
    return [
      (onChange: () => void) => watchClock(milliseconds, onChange),
      () => (last.now = readClock(milliseconds)),
    ] as const;
  }, [milliseconds, last]);
  const pick = useMemo(() => (select ? cached(select) : (now: number) => now), [select]);
  return useSyncExternalStore(
    subscribe,
    () => pick(read()),
    () => (serverNow === null ? null : pick(serverNow ?? read())),
  );
}
