import type { DurationInput } from "@tickpool/core";
import { isDate, onActivityChange, toWait } from "@tickpool/core/internal";
import { createTimeout, type Timer } from "@tickpool/core/timers";
import { useEffect, useMemo, useRef } from "react";
import { isOff, type Off } from "./off.ts";
import { useLatestCallback } from "./use-latest.ts";

/** One timeout of a component. It outlasts its effect, so that showing an `<Activity>` again revives nothing. */
class ComponentTimeout {
  readonly #callback: () => unknown;
  readonly #when: number | Date;
  /** Whether it has fired or been cleared. */
  #isOver = false;
  #isMounted = false;
  #timer: Timer | undefined;

  constructor(callback: () => unknown, when: number | Date) {
    this.#callback = callback;
    this.#when = when;
  }

  /** Returns how to unmount. */
  mount(): () => void {
    this.#isMounted = true;
    this.#start();
    // Timers stand still in the back/forward cache, and the date does not.
    const unlisten = isDate(this.#when) ? onActivityChange(() => this.#start()) : undefined;
    return () => {
      this.#isMounted = false;
      this.#start();
      unlisten?.();
    };
  }

  set(isOver: boolean): void {
    this.#isOver = isOver;
    this.#start();
  }

  /** Replaces the timer with the one that there should be, if any. */
  #start(): void {
    this.#timer?.clear();
    if (this.#isOver || !this.#isMounted) return;
    this.#timer = createTimeout(() => {
      this.#isOver = true;
      return this.#callback();
    }, this.#when);
  }
}

/**
 * Calls the newest `callback` once, after a whole `delay` of any length or at a `Date`; `null`, `undefined` or `false` is
 * off. A negative delay or a past `Date` fires at once. `reset` starts the wait over, also after it has fired.
 *
 * @example
 * ```ts
 * import { useTimeout } from "tickpool/react-hooks";
 *
 * const useSessionEnd = (expiresAt: Date, signOut: () => void) => useTimeout(signOut, expiresAt);
 * ```
 */
export function useTimeout(
  callback: () => unknown,
  delay: DurationInput | Date | Off,
): { reset(): void; clear(): void } {
  const latest = useLatestCallback(callback);
  const atDate = isDate(delay);
  const read = atDate ? Number : toWait;
  const time = isOff(delay) ? undefined : read(delay);
  const timeout = useMemo(
    () =>
      time === undefined
        ? undefined
        : new ComponentTimeout(() => latest.current.call(undefined), atDate ? new Date(time) : time),
    [time, atDate, latest],
  );
  const current = useRef<ComponentTimeout | undefined>(undefined);
  useEffect(() => {
    current.current = timeout;
    return timeout?.mount();
  }, [timeout]);
  return useMemo(
    () => ({ reset: () => current.current?.set(false), clear: () => current.current?.set(true) }),
    [],
  );
}
