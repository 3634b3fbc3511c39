import { guard, type Report } from "../../callbacks/guard.ts";
import { Deadline } from "../../time/deadline.ts";
import { toMilliseconds } from "../../time/duration.ts";
import { TimeoutError } from "../../time/timeout-error.ts";
import type { Conditions } from "../page/status.ts";
import type { Alarm, Sleeper } from "../timing/alarm.ts";
import type { PollClock } from "../timing/clock.ts";
import type { NarrowedPollState, WatchOptions } from "../types.ts";
import { limit } from "./durations.ts";
import { backoffWait } from "./next-request.ts";
import { type State, withError } from "./state.ts";

/** How a request ended. `wait` is `retryAfter`'s answer, with `Infinity` for a stop. */
export type Outcome = { data: unknown } | { error: unknown; wait: number | undefined };

/** What a request needs from its key. */
export interface Requester {
  readonly state: State;
  /** The newest watcher's. */
  readonly options: WatchOptions<unknown> | undefined;
  readonly report: Report;
}

/** Asks `retryAfter` about a failure. One that throws, or gives no duration, leaves it to the backoff. */
export function askRetryAfter({ options, report }: Requester, failed: State): number | undefined {
  let wait: number | undefined;
  guard(() => {
    const answer = options?.retryAfter?.call(undefined, failed as NarrowedPollState<unknown>);
    if (answer !== undefined) wait = answer === null ? Infinity : toMilliseconds(answer, "retryAfter");
  }, report);
  return wait;
}

/** What a request needs from its poller. */
export interface RequestTiming {
  readonly clock: PollClock;
  /** Wakes requests for their next attempt. It is one alarm, so that those that failed together retry together. */
  readonly attempts: Alarm;
  readonly conditions: Conditions;
  jitter(): number;
}

/** The wait before an attempt that the browser cancelled is made again. Most pages have left by then. */
const AFTER_LOSS = 1000;
/** How long a failure is held while the page may be leaving, as requests are cancelled just before `pagehide`. */
const BEFORE_PAGEHIDE = 200;

/**
 * One request of a key, in as many attempts as `retries` allows. `onSettled` is called once at most, never during
 * `start`, and never after `abort`.
 */
export class PollRequest implements Sleeper {
  /** The start of the latest attempt. */
  startedAt: number;
  readonly #key: Requester;
  readonly #timing: RequestTiming;
  readonly #interval: number;
  readonly #onSettled: (outcome: Outcome) => void;
  #options: WatchOptions<unknown>;
  #retries = 0;
  /** How often the page had departed when the attempt began, and its failure while that is being held. */
  #departures = 0;
  #held: { error: unknown } | undefined;
  #aborted = false;
  #stopAttempt: (() => void) | undefined;

  constructor(
    key: Requester,
    timing: RequestTiming,
    interval: number,
    onSettled: (outcome: Outcome) => void,
  ) {
    this.startedAt = timing.clock.now();
    this.#key = key;
    this.#timing = timing;
    this.#options = key.options as WatchOptions<unknown>;
    this.#interval = interval;
    this.#onSettled = onSettled;
  }

  /** Makes an attempt. */
  start(): void {
    if (this.#aborted) return;
    const { fetcher, key, timeout } = this.#options;
    this.#departures = this.#timing.conditions.departures.count;
    const controller = new AbortController();
    const { signal } = controller;
    const allowed = limit(timeout, this.#interval);
    const tick = (): void => {
      const error = new TimeoutError(`Request timed out after ${allowed} milliseconds`);
      controller.abort(error);
      this.#fail(error);
    };
    const deadline = new Deadline({ tick }).after(allowed);
    this.#stopAttempt = () => {
      deadline.stop();
      controller.abort();
    };
    const unlessAborted = (then: (value: unknown) => void) => (value: unknown) => {
      deadline.stop();
      if (!signal.aborted) then(value);
    };
    new Promise((resolve) => resolve(fetcher({ signal, key }))).then(
      unlessAborted((data) => this.#onSettled({ data })),
      unlessAborted((error) => this.#fail(error)),
    );
  }

  /** A wait is over. */
  wake(): void {
    this.#timing.attempts.set(this, undefined);
    if (this.#held) {
      this.#fail(this.#held.error);
      return;
    }
    this.#options = this.#key.options ?? this.#options;
    this.startedAt = this.#timing.clock.now();
    this.start();
  }

  /** The page has been away. WebKit may never settle an attempt from before that, and its reply would be old. */
  renew(): void {
    if (this.#departures === this.#timing.conditions.departures.count) return;
    this.#stopAttempt?.();
    this.#held = undefined;
    this.wake();
  }

  abort(): void {
    this.#aborted = true;
    this.#timing.attempts.set(this, undefined);
    this.#stopAttempt?.();
  }

  /** An attempt that fails because its page is leaving is lost, not failed: it is made again if the page is still there. */
  #fail(error: unknown): void {
    if (this.#aborted) return;
    const verdict = this.#timing.conditions.departures.judge(error, this.#departures);
    const isLost = verdict === "lost";
    this.#held = verdict === "unsure" && !this.#held ? { error } : undefined;
    if (isLost || this.#held) this.#wakeIn(isLost ? AFTER_LOSS : BEFORE_PAGEHIDE);
    else this.#retryOrSettle(error);
  }

  #retryOrSettle(error: unknown): void {
    const wait = askRetryAfter(this.#key, withError(this.#key.state, error));
    // `retryAfter` is users' code, and may have refreshed or reset the key.
    if (this.#aborted) return;
    if (wait !== undefined || this.#retries >= (this.#options.retries ?? 0)) this.#onSettled({ error, wait });
    // After about 1, 2, 4 s, and at most a minute or the interval.
    else
      this.#wakeIn(
        Math.min(backoffWait(500, ++this.#retries, 60_000, this.#timing.jitter()), this.#interval),
      );
  }

  #wakeIn(wait: number): void {
    const { clock, attempts } = this.#timing;
    const at = clock.now() + wait;
    attempts.revive();
    attempts.set(this, { opensAt: at, idealAt: at });
  }
}
