import { EPSILON } from "../../host/clock.ts";
import { nextRequest } from "./next-request.ts";
import type { DueWindow, NextRequest, ScheduleInput } from "./schedule-input.ts";
import type { KeyRecord } from "./state.ts";

/** Turns a key's next request into what to do now: which shared ticks to be on, and whether to send. */
export function planFor(record: KeyRecord, input: ScheduleInput): TimerPlan {
  const { now, wanted, trigger } = input;
  const next = nextRequest(record, input);
  const due = typeof next === "object" ? next : undefined;
  const needsTicks = typeof wanted === "number" && wanted < Infinity && record.history.retryAt !== Infinity;
  const interval = needsTicks ? wanted : undefined;
  // A new timer's first tick continues the key's rhythm. A retry's time is not part of that rhythm, so it is ignored.
  const left = due && !record.state.failureCount ? due.idealAt - now : Infinity;
  const firstTickIn = Math.max(0, Math.min(left, interval ?? 0));
  if (next === "now") return { interval, firstTickIn, next, send: "between ticks" };
  const isOnTime = due && trigger === "wake" && due.opensAt <= now + EPSILON;
  return isOnTime ? { interval, firstTickIn, next: "now", send: "on time" } : { interval, firstTickIn, next };
}

/** What to do about a key now. */
export interface TimerPlan {
  /** The interval whose shared ticks the key must be on, if any. */
  interval: number | undefined;
  /** The wait for the first tick, if that interval has no timer yet. */
  firstTickIn: number;
  next: NextRequest;
  /** Whether to make a request: on the tick or alarm that has come, or between ticks. */
  send?: "on time" | "between ticks";
}

export const NO_PLAN: TimerPlan = { interval: undefined, firstTickIn: 0, next: "unwatched" };

/**
 * Whether no tick of `interval` falls in a request's window. `tickAt` is the next tick, or `undefined` if the interval
 * has no timer.
 */
export function needsAlarm(
  { opensAt, closesAt }: DueWindow,
  interval: number | undefined,
  tickAt: number | undefined,
): boolean {
  if (interval === undefined) return true;
  const spansAnInterval = closesAt - opensAt >= interval - EPSILON;
  if (spansAnInterval) return tickAt !== undefined && tickAt > closesAt;
  return tickAt === undefined || tickAt > closesAt || closesAt - ((closesAt - tickAt) % interval) < opensAt;
}

/** The time of the tick or the alarm that will start a request. */
export function sendTime(due: DueWindow, interval: number | undefined, tickAt: number | undefined): number {
  if (!interval || tickAt === undefined || needsAlarm(due, interval, tickAt)) return due.idealAt;
  return tickAt + Math.max(0, Math.ceil((due.opensAt - tickAt - EPSILON) / interval)) * interval;
}

/** Whether two plans wait for the same window on the same ticks. */
export function isSamePlan({ interval, next }: TimerPlan, other: TimerPlan): boolean {
  return (
    interval === other.interval &&
    typeof next === "object" &&
    next.opensAt === (other.next as DueWindow).opensAt
  );
}
