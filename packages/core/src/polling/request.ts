import { guard, type Report } from "../callbacks/guard.ts";
import { Deadline } from "../time/deadline.ts";
import { toMilliseconds } from "../time/duration.ts";
import { TimeoutError } from "../time/timeout-error.ts";
import type { PollClock } from "./clock.ts";
import { limit } from "./options.ts";
import { type State, withError } from "./state.ts";
import type { NarrowedPollState, WatchOptions } from "./types.ts";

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

/** One request of a key. `onSettled` is called once at most, never during `start`, and never after `abort`. */
export class PollRequest {
  startedAt: number;
  readonly #key: Requester;
  readonly #options: WatchOptions<unknown>;
  readonly #interval: number;
  readonly #onSettled: (outcome: Outcome) => void;
  #aborted = false;
  #stopAttempt: (() => void) | undefined;

  constructor(key: Requester, clock: PollClock, interval: number, onSettled: (outcome: Outcome) => void) {
    this.startedAt = clock.now();
    this.#key = key;
    this.#options = key.options as WatchOptions<unknown>;
    this.#interval = interval;
    this.#onSettled = onSettled;
  }

  start(): void {
    if (this.#aborted) return;
    const { fetcher, key, timeout } = this.#options;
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

  abort(): void {
    this.#aborted = true;
    this.#stopAttempt?.();
  }

  #fail(error: unknown): void {
    if (this.#aborted) return;
    const wait = askRetryAfter(this.#key, withError(this.#key.state, error));
    // `retryAfter` is users' code, and may have refreshed or reset the key.
    if (!this.#aborted) this.#onSettled({ error, wait });
  }
}
