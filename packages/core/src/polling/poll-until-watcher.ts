import { abortReason, onAbort } from "../callbacks/abort.ts";
import { isThenable } from "../callbacks/guard.ts";
import { shorten, show } from "../input/show.ts";
import { INTERNALS } from "../pool/internals.ts";
import { Deadline } from "../time/deadline.ts";
import { toMilliseconds } from "../time/duration.ts";
import { TimeoutError } from "../time/timeout-error.ts";
import type { PollEngine } from "./engine.ts";
import { backoffWait } from "./key/backoff.ts";
import { fixedInterval, wantedInterval } from "./key/durations.ts";
import { hashKey } from "./key/hash.ts";
import { NOT_SHARED } from "./key/key-sharing.ts";
import type { Poll } from "./key/poll.ts";
import { askRetryAfter } from "./key/request.ts";
import { restarted, type State } from "./key/state.ts";
import { IS_WAIT } from "./key/watchers.ts";
import { JOIN_MAX_AGE, type JoinOptions, withDefaults } from "./options.ts";
import type { Poller } from "./poller.ts";
import type { WatchOptions } from "./types.ts";

/** One call of `pollUntil`. It watches a key until a new reply passes, or it has to give up. */
export class PollUntilWatcher {
  readonly #engine: PollEngine;
  readonly #poll: Poll;
  readonly #terms: Terms;
  /** The watcher's options, with the poller's defaults. */
  readonly #options: WatchOptions<unknown>;
  readonly #calledAt: number;
  /**
   * Which request the key last showed. Clocks can be too coarse to tell a request from just before the call from one
   * just after.
   */
  #seen: "old request" | "no request" | "new request";
  #isWatching = false;
  /** The interval that the key was last given. */
  #interval = FALLBACK_INTERVAL;
  /** The last answer of the interval function that was not off. */
  #lastAnswer = 0;
  /** What to undo at the end. Unset once it has ended. */
  #cleanUps: Array<() => void> | undefined = [];
  /** The last failure since a good reply, which a `TimeoutError` names. */
  #lastFailure: { error: unknown } | undefined;
  /** The key's `failureCount` when this wait last dealt with a failure. */
  #failures = 0;
  /** Whether the key has called this wait's `retryAfter` since then. */
  #wasAsked = false;
  /**
   * Holds the key to this wait's backoff limit, since the key itself goes by the options of its newest watcher. The key's
   * plan cannot do that: in a tab that follows it plans nothing, and only a refresh reaches the leader.
   */
  readonly #retryTimer = new Deadline({ tick: () => this.#retry() });

  constructor(options: WatchOptions<unknown>, terms: Terms) {
    const { poller, signal, isPrivate, giveUpAfter, reject } = terms;
    const engine = poller[INTERNALS];
    this.#engine = engine;
    this.#terms = terms;
    this.#options = withDefaults(options, engine.defaults);
    this.#poll = engine.open(hashKey(options.key), options.key, isPrivate ? () => NOT_SHARED : undefined);
    this.#calledAt = engine.clock.now();
    this.#seen = this.#poll.state.isFetching ? "old request" : "no request";

    const limit = new Deadline({ tick: () => this.#end(reject, this.#timeoutError()) });
    for (const timer of [limit, this.#retryTimer])
      this.#cleanUps?.push(timer.keepAlive(engine.pool.keepAlive).stop.bind(timer));
    this.#cleanUps?.push(
      onAbort(signal, () => this.#end(reject, abortReason(signal as AbortSignal))),
      this.#poll.hold(() => this.#guard(this.#onChange)),
      engine.onForget((cause) => {
        if (cause === "clear")
          this.#end(reject, Object.assign(new Error("The poller was cleared"), { name: "AbortError" }));
      }),
    );
    limit.after(giveUpAfter);
    // Begin in a microtask, so that the request starts after every `pollUntil` call of this turn, and counts for them all.
    Promise.resolve().then(() => this.#guard(this.#begin));
  }

  #begin(): void {
    const poll = this.#poll;
    const options = this.#options;
    const interval = fixedInterval(options) ?? Infinity;
    if (interval < Infinity) this.#interval = interval;
    if (!poll.options && poll.state.failureCount) poll.adopt(restarted(poll.record));
    const own: WatchOptions<unknown> & JoinOptions & { [IS_WAIT]: object } = {
      ...options,
      [IS_WAIT]: this,
      interval: interval < Infinity ? options.interval : (state) => this.#askInterval(state),
      backoff: options.backoff === false ? false : { max: this.#maxBackoff },
      retryAfter: (state) => {
        this.#wasAsked = true;
        const wait = this.#askRetryAfter(state);
        return wait === Infinity ? null : wait;
      },
      whenHidden: options.whenHidden ?? "poll",
      // Fetch at once, unless others watch the key: then it keeps its rhythm.
      [JOIN_MAX_AGE]: poll.options ? undefined : 0,
    };
    const unwatch = this.#terms.poller.watch(own, () => {});
    this.#isWatching = true;
    if (!this.#cleanUps) unwatch();
    else {
      this.#cleanUps.unshift(unwatch);
      if (poll.state.failureCount) this.#onChange();
    }
  }

  /**
   * An interval that is off is replaced, or the wait would stop asking and never end. The last answer stands in for it after a
   * good reply, but an answer like 0 was meant for that reply alone, and one like "30s" says nothing about a failure.
   */
  #askInterval(state: State): number {
    const answer = wantedInterval(this.#options, state);
    if (answer < Infinity) this.#lastAnswer = answer;
    const standIn = state.failureCount ? FALLBACK_INTERVAL : Math.max(this.#lastAnswer, FALLBACK_INTERVAL);
    this.#interval = answer < Infinity ? answer : standIn;
    return this.#interval;
  }

  /** No backoff is shorter than the interval that a function gives, so only a fixed one needs counting here. */
  get #maxBackoff(): number {
    const { backoff } = this.#options;
    const interval = fixedInterval(this.#options) ?? Infinity;
    const byDefault = Math.max(MAX_BACKOFF, interval < Infinity ? interval : 0);
    return toMilliseconds((backoff ? backoff.max : undefined) ?? byDefault);
  }

  /** Whether the key's state comes from a request that started after the call. */
  get #isNewReply(): boolean {
    const { startedAt = -Infinity, edited } = this.#poll.record.history;
    const isLater =
      startedAt > this.#calledAt || (startedAt === this.#calledAt && this.#seen === "new request");
    return isLater && !edited;
  }

  #onChange(): void {
    const { state } = this.#poll;
    if (state.isFetching || !state.failureCount) this.#retryTimer.cancel();
    if (state.isFetching) {
      if (this.#seen === "no request") this.#seen = "new request";
      return;
    }
    if (this.#seen === "old request") this.#seen = "no request";
    if (state.failureCount) {
      if (this.#isWatching && state.failureCount !== this.#failures) this.#onFailure(state);
      return;
    }
    this.#failures = 0;
    if (state.status !== "success" || !this.#isNewReply) return;
    this.#lastFailure = undefined;
    if (this.#passes(state.data)) this.#end(this.#terms.resolve, state.data);
  }

  #passes(data: unknown): unknown {
    const answer = this.#terms.until.call(undefined, data);
    if (!isThenable(answer)) return answer;
    // The TypeError is what the caller needs to hear of.
    answer.then(undefined, () => {});
    throw new TypeError("until must return true or false, got a promise. Await what it needs in the fetcher");
  }

  /** A key asks only its newest watcher's `retryAfter`, in the tab that leads. Whether a wait rejects is up to its own. */
  #onFailure(state: State): void {
    const { retryAt } = this.#poll.record.history;
    const wasAsked = this.#wasAsked;
    const isStopped = retryAt === Infinity;
    this.#failures = state.failureCount;
    this.#wasAsked = false;
    if (!this.#isNewReply) {
      // A failure from before the call must not reject this wait, nor keep it from asking.
      if (isStopped) void this.#poll.refresh();
      else if (retryAt === undefined) this.#retryTimer.after(this.#backoff(state));
      return;
    }
    const wait = wasAsked ? undefined : this.#askRetryAfter(state);
    if (wasAsked ? isStopped : wait === Infinity) this.#end(this.#terms.reject, state.error);
    // A delay that any watcher's `retryAfter` has returned may be the server's, and is not cut short.
    else if (isStopped || retryAt === undefined) this.#retryTimer.after(wait ?? this.#backoff(state));
  }

  #askRetryAfter(state: State): number | undefined {
    this.#lastFailure = { error: state.error };
    return askRetryAfter({ state, options: this.#options, report: this.#poll.report }, state);
  }

  #backoff(state: State): number {
    const interval = this.#interval;
    const failures = this.#options.backoff === false ? undefined : state.failureCount;
    return failures ? backoffWait(interval, failures, this.#maxBackoff, this.#engine.jitter()) : interval;
  }

  #retry(): void {
    const { state, isRequesting } = this.#poll;
    if (state.pausedBy || this.#engine.pool.paused) this.#retryTimer.after(MAX_BACKOFF);
    // The key's own retry is about to go out. Look again soon, since another watcher could still join and put it off.
    else if (this.#isInCharge) this.#retryTimer.after(FALLBACK_INTERVAL);
    else if (!isRequesting) void this.#poll.refresh();
  }

  /** Whether this poller has planned the key's next request, and by this wait's options. */
  get #isInCharge(): boolean {
    const { options, plan } = this.#poll;
    return typeof plan.next === "object" && !!options && IS_WAIT in options && options[IS_WAIT] === this;
  }

  #timeoutError(): TimeoutError {
    const message = `Gave up waiting after ${this.#terms.giveUpAfter} milliseconds`;
    if (!this.#lastFailure) return new TimeoutError(message);
    const cause = this.#lastFailure.error;
    return new TimeoutError(`${message}. The last failure was: ${describe(cause)}`, { cause });
  }

  /** Runs a step that calls users' code, unless the wait has ended. What that throws rejects the wait. */
  #guard(step: (this: PollUntilWatcher) => void): void {
    try {
      if (this.#cleanUps) step.call(this);
    } catch (error) {
      this.#end(this.#terms.reject, error);
    }
  }

  #end(settle: (value: unknown) => void, value: unknown): void {
    const cleanUps = this.#cleanUps;
    if (!cleanUps) return;
    this.#cleanUps = undefined;
    for (const cleanUp of cleanUps) cleanUp();
    if (this.#terms.isPrivate) {
      this.#engine.drop(this.#poll);
      // Stop the key now and not in a microtask, so that no request or timer is left when the promise settles.
      this.#poll.reconsider();
    }
    settle(value);
  }
}

/** What a wait has beyond a watcher's options. */
export interface Terms {
  poller: Poller;
  until(data: unknown): unknown;
  signal: AbortSignal | undefined;
  giveUpAfter: number;
  /** Whether the key is the wait's own, to be forgotten at the end. */
  isPrivate: boolean;
  resolve(data: unknown): void;
  reject(error: unknown): void;
}

/** The shortest interval of a wait whose own interval is off. */
const FALLBACK_INTERVAL = 1000;

/** A wait has a deadline, so by default it backs off no further than this, or than its interval. */
const MAX_BACKOFF = 5000;

/** A failure in a few words. Fetchers throw errors, but also a `Response`, a status or text. */
function describe(failure: unknown): string {
  const { message, status } = Object(failure);
  if (typeof message === "string" && message) return shorten(message);
  return status === undefined ? show(failure) : `status ${show(status)}`;
}
