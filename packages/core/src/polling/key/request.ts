import { guard, type Report } from "../../callbacks/guard.ts";
import type { CorrectedClock } from "../../time/corrected-clock.ts";
import { Deadline } from "../../time/deadline.ts";
import { toMilliseconds } from "../../time/duration.ts";
import { TimeoutError } from "../../time/timeout-error.ts";
import type { PageStatus } from "../page/page-status.ts";
import type { Alarm, Wakeable } from "../timing/alarm.ts";
import type { NarrowedPollState, WatchOptions } from "../types.ts";
import { backoffWait } from "./backoff.ts";
import { timeLimit } from "./durations.ts";
import { type State, withError } from "./state.ts";

/** The wait before an attempt that the browser cancelled is made again. Most pages have left by then. */
const LOST_RETRY_WAIT = 1000;
/**
 * How long a failure is held back while the page may be leaving, as browsers cancel requests just before `pagehide`.
 */
const PAGEHIDE_WAIT = 200;
/** The waits between the attempts of `retries` double from this, so they are about 1, 2 and 4 s, up to the maximum. */
const ATTEMPT_BACKOFF = { base: 500, max: 60_000 };

/**
 * One request of a key, in as many attempts as `retries` allows. `onSettled` is called once at most, never during
 * `start`, and never after `abort`.
 */
export class PollRequest implements Wakeable {
  /** The start of the latest attempt. */
  startedAt: number;
  /** Set while the fetcher is being called. */
  isStarting = false;
  readonly #key: RequestOwner;
  readonly #timing: RequestTiming;
  readonly #interval: number;
  readonly #onSettled: (outcome: Outcome) => void;
  #options: WatchOptions<unknown>;
  #retries = 0;
  /** `LeavingTracker.count` when the attempt began. */
  #leavingCount = 0;
  /** A failure that is being held back, to see whether `pagehide` follows. */
  #heldFailure: { error: unknown } | undefined;
  #aborted = false;
  #stopAttempt: (() => void) | undefined;

  constructor(
    key: RequestOwner,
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
    this.#leavingCount = this.#timing.page.leaving.count;
    const controller = new AbortController();
    const { signal } = controller;
    const allowed = timeLimit(timeout, this.#interval);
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
    this.isStarting = true;
    new Promise((resolve) => resolve(fetcher({ signal, key }))).then(
      unlessAborted((data) => this.#onSettled({ data })),
      unlessAborted((error) => this.#fail(error)),
    );
    this.isStarting = false;
  }

  /** The wait for the next attempt, or for `pagehide`, is over. */
  wake(): void {
    this.#timing.attempts.set(this, undefined);
    if (this.#heldFailure) {
      this.#fail(this.#heldFailure.error);
      return;
    }
    this.#options = this.#key.options ?? this.#options;
    this.startedAt = this.#timing.clock.now();
    this.start();
  }

  /**
   * The page has thawed. Restarts an attempt from before the freeze, as WebKit may never settle it, and its reply would
   * be old.
   */
  resume(): void {
    if (this.#leavingCount === this.#timing.page.leaving.count) return;
    this.#stopAttempt?.();
    this.#heldFailure = undefined;
    this.wake();
  }

  abort(): void {
    this.#aborted = true;
    this.#timing.attempts.set(this, undefined);
    this.#stopAttempt?.();
  }

  /**
   * An attempt that fails because its page is leaving is lost, not failed: it is repeated if the page turns out to
   * stay.
   */
  #fail(error: unknown): void {
    if (this.#aborted) return;
    const kind = this.#timing.page.leaving.classify(error, this.#leavingCount);
    const isLost = kind === "lost";
    this.#heldFailure = kind === "unsure" && !this.#heldFailure ? { error } : undefined;
    if (isLost || this.#heldFailure) this.#wakeIn(isLost ? LOST_RETRY_WAIT : PAGEHIDE_WAIT);
    else this.#retryOrSettle(error);
  }

  #retryOrSettle(error: unknown): void {
    const wait = askRetryAfter(this.#key, withError(this.#key.state, error));
    // `retryAfter` is users' code, and may have refreshed or reset the key.
    if (this.#aborted) return;
    const hasAttemptsLeft = this.#retries < (this.#options.retries ?? 0);
    if (wait !== undefined || !hasAttemptsLeft) {
      this.#onSettled({ error, wait });
      return;
    }
    this.#retries++;
    const { base, max } = ATTEMPT_BACKOFF;
    this.#wakeIn(Math.min(backoffWait(base, this.#retries, max, this.#timing.jitter()), this.#interval));
  }

  #wakeIn(wait: number): void {
    const { clock, attempts } = this.#timing;
    const at = clock.now() + wait;
    attempts.revive();
    attempts.set(this, { opensAt: at, idealAt: at });
  }
}

/** How a request ended. `wait` is `retryAfter`'s answer, with `Infinity` for a stop. */
export type Outcome = { data: unknown } | { error: unknown; wait: number | undefined };

/** What a request needs from its key. */
export interface RequestOwner {
  readonly state: State;
  /** The newest watcher's options. */
  readonly options: WatchOptions<unknown> | undefined;
  readonly report: Report;
}

/**
 * Calls `retryAfter` for a failure. If that throws, or gives no duration, this returns `undefined` and the backoff
 * decides.
 */
export function askRetryAfter({ options, report }: RequestOwner, failed: State): number | undefined {
  let wait: number | undefined;
  guard(() => {
    const answer = options?.retryAfter?.call(undefined, failed as NarrowedPollState<unknown>);
    if (answer !== undefined) wait = answer === null ? Infinity : toMilliseconds(answer, "retryAfter");
  }, report);
  return wait;
}

/** What a request needs from its poller. */
export interface RequestTiming {
  readonly clock: CorrectedClock;
  /**
   * Wakes requests for their next attempt. They share one alarm, so that requests that failed together retry together.
   */
  readonly attempts: Alarm;
  readonly page: PageStatus;
  jitter(): number;
}
