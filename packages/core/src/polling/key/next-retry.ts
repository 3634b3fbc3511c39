import { backoffWait } from "./backoff.ts";
import { timeLimit } from "./durations.ts";
import { hasLoaded } from "./load.ts";
import type { DueWindow, ScheduleInput } from "./schedule-input.ts";
import type { KeyRecord } from "./state.ts";

/** The base of the backoff of a key that has never loaded. */
const FIRST_LOAD_BACKOFF = 1000;
/** How many more tries such a key gets when its interval is off. */
const FIRST_LOAD_TRIES = 3;
/** A retry takes a shared tick that comes up to this long before the retry is due. */
const RETRY_EARLY_BY = 1000;
/** Opens a retry's window a moment late, so that a tick which comes a whole interval before the retry is left out. */
const WINDOW_MARGIN = 0.01;

/**
 * When a key that has failed is to be asked again. Returns nothing if the key has not failed, or if its usual rhythm
 * decides.
 */
export function nextRetry(
  record: KeyRecord,
  settledAt: number,
  interval: number,
  input: ScheduleInput,
): Retry {
  if (!record.state.failureCount) return undefined;
  if (interval === Infinity) return retryWithIntervalOff(record, settledAt, input);
  if (record.history.reconnected) return "now";
  return input.options.backoff === false ? undefined : retryWithBackoff(record, settledAt, interval, input);
}

type Retry = DueWindow | "now" | undefined;

/** With the interval off, only a first load is retried, and not if its failure is what turned the interval off. */
function retryWithIntervalOff({ state, history }: KeyRecord, settledAt: number, input: ScheduleInput): Retry {
  if (hasLoaded(history.load) || !input.wasOff) return undefined;
  if (history.reconnected) return "now";
  const tries = history.tries ?? state.failureCount;
  if (tries > FIRST_LOAD_TRIES) return undefined;
  return dueExactlyAt(settledAt + waitAfter(tries, FIRST_LOAD_BACKOFF, Infinity, input), input);
}

function retryWithBackoff(
  { state, history }: KeyRecord,
  settledAt: number,
  interval: number,
  input: ScheduleInput,
): Retry {
  const startsQuickly = !hasLoaded(history.load) && typeof input.options.interval !== "function";
  const base = startsQuickly ? Math.min(interval, FIRST_LOAD_BACKOFF) : interval;
  const failures = Math.max(state.failureCount, history.tries ?? 0);
  const wait = waitAfter(failures, base, interval, input);
  // A wait of exactly one interval is the usual rhythm.
  if (wait === interval) return undefined;

  const idealAt = settledAt + wait;
  if (isFoundOverdue(idealAt, input)) return "now";
  const ticksAreFrequent = interval <= RETRY_EARLY_BY;
  return {
    opensAt: idealAt - Math.min(interval, RETRY_EARLY_BY) + WINDOW_MARGIN,
    idealAt,
    closesAt: ticksAreFrequent ? Infinity : idealAt,
  };
}

function waitAfter(
  failures: number,
  base: number,
  interval: number,
  { options, jitter }: ScheduleInput,
): number {
  const max = timeLimit(options.backoff ? options.backoff.max : undefined, interval);
  return backoffWait(base, failures, max, jitter());
}

/** A request that is due at `time`, and takes no shared tick. */
export function dueExactlyAt(time: number, input: ScheduleInput): DueWindow | "now" {
  return isFoundOverdue(time, input) ? "now" : { opensAt: time, idealAt: time, closesAt: -Infinity };
}

/** Whether a new watcher, or the page showing again, finds that `time` has passed. It then does not wait for a timer. */
function isFoundOverdue(time: number, { now, trigger }: ScheduleInput): boolean {
  return typeof trigger === "object" && time <= now;
}
