import { isPageHidden } from "../host/page-events.ts";

/** The furthest that any poll is moved toward a tick, in milliseconds. */
const MAX_MOVE = 5000;

/** How far a poll of this interval may be moved from its due time, either way. */
export const maxMove = (interval: number): number => Math.min(interval / 2, MAX_MOVE);

/** When a poll is due, and the interval whose ticks it is moved toward. */
export interface Due {
  at: number;
  interval: number;
}

/**
 * Puts a poll off while the page is idle. The idle interval counts from the last poll, because counted from the start of
 * the wait it would never end for a query that keeps being updated.
 */
export function slowedIfIdle(usual: Due, lastPollAt: number, idleInterval: number): Due {
  const slowed = { at: lastPollAt + idleInterval, interval: idleInterval };
  const earliest = ({ at, interval }: Due): number => at - maxMove(interval);
  return slowed.interval > usual.interval && earliest(slowed) > earliest(usual) ? slowed : usual;
}

/**
 * When a timer of the poll's own must send it, or `undefined` if a tick will. `toTick` is the distance from the due time
 * to the nearest tick, if that is known.
 */
export function ownTimerAt(due: Due, toTick: number | undefined, now: number): number | undefined {
  if (due.at <= now) return now;
  const reach = maxMove(due.interval);
  const isHidden = isPageHidden();
  // Where the tick's time is not known, a visible page waits for it for as long as it may.
  const wantedMove = toTick ?? (isHidden ? 0 : Infinity);
  const sendAt = due.at + Math.max(-reach, Math.min(wantedMove, reach));

  const isAlwaysNearATick = due.interval <= 2 * MAX_MOVE;
  const reachesTick = isAlwaysNearATick || Math.abs(wantedMove) <= reach;
  // A hidden page's ticks may be throttled to one a minute. A timer that was set as a reply came in is not.
  return reachesTick && sendAt > now && !isHidden ? undefined : sendAt;
}
