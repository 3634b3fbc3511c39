import { Stopwatch } from "@tickpool/core/internal";
import { useCallback, useEffect, useMemo, useState } from "react";
import { NOTHING, useWallValue } from "./use-wall-value.ts";
import type { Reading } from "./wall-value.ts";

/**
 * The time that a stopwatch or a timer has counted while it was not paused. `read` says what to show for that time, and must
 * keep its identity for as long as its answers stay the same.
 */
export function useCount(
  autoStart: boolean,
  read: (counted: number, now: number) => Reading<number>,
): { value: number; count: Count; controls: CountControls } {
  // Unlike `Date.now()`, this clock does not go back when the user's is set back.
  const [clock] = useState(() => new Stopwatch());
  const [count, setCount] = useState<Count>({ paused: !autoStart, held: 0, round: 0 });

  const { start, ...actions } = useMemo(() => {
    const action = (transition: Transition) => (): void => {
      // Read at the call, since React may run the updater later, or twice.
      const time = clock.now();
      clock.set(time);
      setCount((last) => transition(last, time));
    };
    return { start: action(started), pause: action(paused), resume: action(resumed), reset: action(reset) };
  }, [clock]);
  // The clock is first read in an effect, so that the server and the first render both show the beginning.
  useEffect(start, [start]);

  const { held, since } = count;
  const readAt = useCallback(
    (now: number): Reading<number | null> =>
      since === undefined ? NOTHING : read(held + clock.now() - since, now),
    [clock, held, since, read],
  );
  const value = useWallValue(readAt, undefined) ?? read(held, 0).value;
  return { value, count, controls: { paused: count.paused, ...actions } };
}

/** The part of their result that `useStopwatch` and `useTimer` have in common. */
export interface CountControls {
  /** Whether it is paused. */
  paused: boolean;
  /** Stops the counting, and keeps what has been counted. */
  pause(): void;
  /** Goes on counting. It also starts one that began paused. */
  resume(): void;
  /** Goes back to the beginning, and leaves `paused` as it is. */
  reset(): void;
}

interface Count {
  paused: boolean;
  /** The milliseconds that were counted before the last pause. */
  held: number;
  /** The clock's time when the counting last began. Unset during a pause, and before the component has mounted. */
  since?: number;
  /** How many resets there have been. */
  round: number;
}

type Transition = (count: Count, time: number) => Count;

const started: Transition = (count, time) =>
  count.paused || count.since !== undefined ? count : { ...count, since: time };

const paused: Transition = (count, time) =>
  count.paused
    ? count
    : { paused: true, held: count.held + time - (count.since ?? time), round: count.round };

const resumed: Transition = (count, time) =>
  count.paused ? { ...count, paused: false, since: time } : count;

const reset: Transition = (count, time) =>
  started({ paused: count.paused, held: 0, round: count.round + 1 }, time);
