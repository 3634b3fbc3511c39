import { isOlderThan } from "./freshness.ts";
import { owesLoad } from "./load.ts";
import { dueExactlyAt, nextRetry } from "./next-retry.ts";
import type { DueWindow, NextRequest, ScheduleInput } from "./schedule-input.ts";
import type { History, KeyRecord } from "./state.ts";

/** When a key's next request is due, or why none is. It is the first load, a retry, or the next in the usual rhythm. */
export function nextRequest(record: KeyRecord, input: ScheduleInput): NextRequest {
  const { state, history } = record;
  const { settledAt, retryAt } = history;
  const { wanted } = input;

  if (state.isFetching || input.queued) return "in flight";
  // A first load goes out from a paused page too, since the page has nothing to show yet.
  if (wanted === "paused" && isFirstLoadDue(history)) return "now";
  if (typeof wanted !== "number") return wanted;
  if (retryAt === Infinity) return "stopped";
  if (retryAt !== undefined) return dueExactlyAt(retryAt, input);
  if (settledAt === undefined || history.mustFetch) return "now";

  const retry = nextRetry(record, settledAt, wanted, input);
  if (retry) return retry;
  const next = nextInRhythm(record, settledAt, wanted, input);
  const isSlowed = wanted === input.idle && input.usual < wanted;
  return isSlowed && typeof next === "object" ? noSoonerThanUsual(next, record, settledAt, input) : next;
}

function isFirstLoadDue({ load, settledAt, retryAt }: History): boolean {
  const isUnfinished = owesLoad(load) || load === "rechecking";
  return settledAt === undefined || (isUnfinished && retryAt === undefined);
}

/** The next request by the interval: from half an interval to one and a half after the last, on a shared tick. */
function nextInRhythm(
  record: KeyRecord,
  settledAt: number,
  interval: number,
  input: ScheduleInput,
): NextRequest {
  if (isTooOldForArrival(record, settledAt, interval, input)) return "now";
  if (interval === Infinity) return "stopped";
  // The interval counts from the start of the last request. After a slow reply or `setData` it counts from later, so
  // that the window opens at that reply, and the request is ideally half an interval after it.
  const from = Math.max(record.history.startedAt ?? settledAt, settledAt - interval / 2);
  return {
    opensAt: from + interval / 2,
    idealAt: from + interval,
    closesAt: interval ? from + 1.5 * interval : Infinity,
  };
}

/** Whether a new watcher, or the page showing again, finds the data older than its `maxAge` or than the interval. */
function isTooOldForArrival(
  record: KeyRecord,
  settledAt: number,
  interval: number,
  input: ScheduleInput,
): boolean {
  const { trigger: arrival, options, now } = input;
  if (typeof arrival !== "object") return false;
  // No `maxAge` cuts a backoff short, since that protects the server.
  const isBackingOff = record.state.failureCount > 0 && interval < Infinity && options.backoff !== false;
  if (!isBackingOff && isOlderThan(arrival.maxAge, record, now)) return true;
  return now - settledAt > Math.max(interval, arrival.interval ?? 0);
}

/** Slowing down for an idle page must not bring a request forward, as a tick of the slower interval could. */
function noSoonerThanUsual(
  slowed: DueWindow,
  record: KeyRecord,
  settledAt: number,
  input: ScheduleInput,
): DueWindow {
  const usual =
    nextRetry(record, settledAt, input.usual, input) ?? nextInRhythm(record, settledAt, input.usual, input);
  return typeof usual === "object" ? { ...slowed, opensAt: Math.max(slowed.opensAt, usual.idealAt) } : slowed;
}
