import type { DurationInput } from "@tickpool/core";
import { checkBoolean, checkOptions, isDate, onActivityChange, toWait } from "@tickpool/core/internal";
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
  #isPaused = false;
  #timer: Timer | undefined;

  constructor(callback: () => unknown, when: number | Date) {
    this.#callback = callback;
    this.#when = when;
  }

  /** Returns how to unmount. */
  mount(): () => void {
    this.#setMounted(true);
    // Timers stand still in the back/forward cache, and the date does not.
    const unlisten = isDate(this.#when) ? onActivityChange(() => this.#start()) : undefined;
    return () => {
      this.#setMounted(false);
      unlisten?.();
    };
  }

  set(isOver: boolean): void {
    this.#isOver = isOver;
    this.#start();
  }

  setPaused(isPaused: boolean): void {
    if (isPaused === this.#isPaused) return;
    this.#isPaused = isPaused;
    if (isPaused) this.#timer?.pause();
    // A date stays where it is, and a delay keeps the time that it had left.
    else if (isDate(this.#when)) this.#start();
    else this.#timer?.resume();
  }

  #setMounted(isMounted: boolean): void {
    this.#isMounted = isMounted;
    // A paused timer holds nothing, so it stays, and keeps its time while an `<Activity>` is hidden.
    if (this.#timer?.state() !== "paused") this.#start();
  }

  /** Replaces the timer with the one that there should be, if any. */
  #start(): void {
    this.#timer?.clear();
    if (this.#isOver || !this.#isMounted) return;
    this.#timer = createTimeout(() => {
      this.#isOver = true;
      return this.#callback();
    }, this.#when);
    if (this.#isPaused) this.#timer.pause();
  }
}

/** The options of `useTimeout`. */
export interface UseTimeoutOptions {
  /** Stops the wait, and keeps the time that it had left. A `Date` stays where it is, and fires when the pause ends if it has passed. */
  paused?: boolean;
}

const CHECKS = { paused: checkBoolean };

/**
 * Calls the newest `callback` once, after a whole `delay` of any length or at a `Date`; `null`, `undefined` or `false` is
 * off. A negative delay or a past `Date` fires at once. `reset` starts a delay over, also after it has fired, but does not
 * put off a `Date`.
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
  options: UseTimeoutOptions = {},
): { reset(): void; clear(): void } {
  checkOptions(options, CHECKS);
  const { paused = false } = options;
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
  useEffect(() => timeout?.setPaused(paused), [timeout, paused]);
  return useMemo(
    () => ({ reset: () => current.current?.set(false), clear: () => current.current?.set(true) }),
    [],
  );
}
