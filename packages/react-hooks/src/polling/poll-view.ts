import {
  checkPollOptions,
  guard,
  JOIN_MAX_AGE,
  type JoinOptions,
  PENDING,
  type Poll,
  type PollEngine,
  wantedInterval,
  withInitialData,
} from "@tickpool/core/internal";
import { hashKey, type PollKey, type PollState, type WatchOptions } from "@tickpool/core/polling";
import { warnOfDisabledRefresh } from "./disabled-refresh-warning.ts";
import { IntervalAnswer } from "./interval-answer.ts";
import { TrackedResult } from "./tracked-result.ts";

/** What `usePolling` returns. */
export interface UsePollingResult<T> extends PollState<T> {
  /** Whether `data` is the last key's, shown through `keepPreviousData`. */
  isPreviousData: boolean;
  /** The poller's `refresh` for the newest key. It also starts a `manual` hook, and turns a hook back on after `clear`. */
  refresh(): Promise<void>;
}

/** A hold on a key, which keeps its state from expiring. */
interface Hold {
  poll: Poll;
  release(): void;
}

/** The hook's options that say whether it polls. */
interface Switches {
  enabled: boolean;
  manual: boolean;
}

function hold(engine: PollEngine, key: PollKey, onChange: () => void): Hold {
  const poll = engine.open(hashKey(key), key);
  return { poll, release: poll.hold(onChange) };
}

/** One component's view of one key. */
export class PollView<T> {
  /**
   * The newest options that were rendered with this key. A new key gets a new view, so its fetcher is never called for
   * this one.
   */
  options: WatchOptions<T>;
  /** The result before any request. Server rendering shows it too. */
  readonly initial: UsePollingResult<T>;
  readonly #engine: PollEngine;
  readonly #refresh: () => Promise<void>;
  readonly #tracked: TrackedResult<UsePollingResult<T>>;
  /** The state and previous data that the result was last built from. */
  #state: PollState<T> | undefined;
  #previousData: T | undefined;
  /** `reset` and `clear` drop these two, since they may belong to the user who has signed out. */
  #initialData: T | undefined;
  #previousKey: PollKey | undefined;
  /** Set by the poller's `clear`. The hook then shows pending and does not poll until its `refresh` is called. */
  #cleared = false;
  #switches: Switches = { enabled: true, manual: false };
  #wasRefreshed = false;
  /** These three are set while the component is subscribed. */
  #hold: Hold | undefined;
  #previousHold: Hold | undefined;
  #onChange: (() => void) | undefined;
  /**
   * Set while the hook is enabled: the options' schedule key, how to stop watching, and the interval function's last
   * answer.
   */
  #scheduleKey: string | undefined;
  #unwatch: (() => void) | undefined;
  #answer: IntervalAnswer | undefined;

  /** `previous` is the last key's view, whose data is shown until this key has its own. */
  constructor(
    engine: PollEngine,
    options: WatchOptions<T>,
    refresh: () => Promise<void>,
    previous: PollView<T> | undefined,
  ) {
    this.options = options;
    this.#engine = engine;
    this.#refresh = refresh;
    this.#initialData = options.initialData;
    if (previous && previous.#engine === engine && !previous.#cleared)
      this.#previousKey = previous.#previousKey ?? previous.options.key;
    this.#tracked = new TrackedResult(
      this.#fields(withInitialData(PENDING, options.initialData)),
      "pausedBy",
    );
    this.initial = this.#tracked.result;
  }

  /** Takes the options of a render that is being committed. */
  commit(options: WatchOptions<T>, switches: Switches): void {
    this.options = options;
    this.#switches = switches;
  }

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#onChange = onChange;
    this.#hold = hold(this.#engine, this.options.key, onChange);
    if (this.#previousKey !== undefined)
      this.#previousHold = hold(this.#engine, this.#previousKey, () => onChange());
    return () => {
      this.#hold?.release();
      this.#previousHold?.release();
      this.#hold = this.#previousHold = this.#onChange = undefined;
      this.#stopWatching();
    };
  };

  /**
   * Follows `reset` and `clear` for as long as the component exists. A hidden component is not subscribed, and would
   * show the old user's data for a frame when shown again, so this calls `render` for it. Returns how to stop.
   */
  followResets(render: () => void): () => void {
    return this.#engine.onForget((cause, matches) => {
      const isOwn = matches(hashKey(this.options.key));
      if (isOwn) this.#forget(cause === "clear");
      else if (this.#previousKey === undefined || !matches(hashKey(this.#previousKey))) return;
      this.#releasePrevious();
      // In a microtask, when every key has been forgotten.
      Promise.resolve().then(() => (this.#onChange ?? render)());
    });
  }

  readonly snapshot = (): UsePollingResult<T> => {
    const state = this.#cleared ? PENDING : this.#read(this.#hold, this.options.key);
    const hasOwn = state.data !== undefined || state.status === "success" || this.#initialData !== undefined;
    if (hasOwn && this.#previousKey !== undefined) this.#releasePrevious();
    const previousData =
      this.#previousKey === undefined ? undefined : this.#read(this.#previousHold, this.#previousKey).data;
    if (state !== this.#state || previousData !== this.#previousData) {
      this.#state = state;
      this.#previousData = previousData;
      this.#tracked.update(this.#fields(withInitialData(state, this.#initialData)));
    }
    return this.#tracked.result;
  };

  /**
   * Starts, restarts or stops the watch after each render. `scheduleKey` is equal for options that schedule alike, and
   * `undefined` while the hook is disabled.
   */
  sync(scheduleKey: string | undefined): void {
    const changed = scheduleKey !== this.#scheduleKey;
    this.#scheduleKey = scheduleKey;
    if (scheduleKey === undefined || this.#cleared) this.#stopWatching();
    else if (this.#isManualAndIdle) {
      // Bad options throw now, as they would from a watch, and not when the user asks for the data.
      checkPollOptions(this.options);
      this.#stopWatching();
    } else if (changed || !this.#unwatch) this.#watch();
    else if (typeof this.options.interval === "function" && this.#hold)
      this.#askIntervalAgain(this.#hold.poll);
  }

  /** An interval function may read props, so its answer can change at a render. The watch is then started anew. */
  #askIntervalAgain({ state, report }: Poll): void {
    guard(() => {
      if (!this.#answer) return;
      const interval = wantedInterval(this.options, state as PollState<T>);
      if (this.#answer.isOutdatedBy(interval, state.failureCount)) this.#watch();
    }, report);
  }

  refresh(): Promise<void> {
    // Refresh before watching again, so that the new watch makes no request of its own.
    const refreshed = this.#engine.publicApi.refresh(this.options.key);
    const wasOff = this.#cleared || this.#isManualAndIdle;
    this.#cleared = false;
    this.#wasRefreshed = true;
    if (wasOff) {
      if (this.#hold) this.sync(this.#scheduleKey);
      this.#onChange?.();
    }
    if (!this.#switches.enabled) warnOfDisabledRefresh(this.#hold, refreshed);
    return refreshed;
  }

  get #isManualAndIdle(): boolean {
    return this.#switches.manual && !this.#wasRefreshed;
  }

  #read(hold: Hold | undefined, key: PollKey): PollState<T> {
    return ((hold?.poll ?? this.#engine.find(hashKey(key)))?.shown ?? PENDING) as PollState<T>;
  }

  #fields(state: PollState<T>): UsePollingResult<T> {
    const isPreviousData = this.#previousData !== undefined;
    return {
      ...state,
      data: isPreviousData ? this.#previousData : state.data,
      isPreviousData,
      refresh: this.#refresh,
    };
  }

  /** Watches anew before it stops the old watch, so that the key is never without a watcher. */
  #watch(): void {
    const { fetcher, interval, retryAfter } = this.options;
    const options: WatchOptions<T> & JoinOptions = { ...this.options, initialData: this.#initialData };
    // A watch that only changes options must not fetch because of `maxAge`, as a new watcher would.
    if (this.#unwatch) options[JOIN_MAX_AGE] = Infinity;
    // Anything but a function goes through as it is, for the poller to check.
    if (typeof fetcher === "function") options.fetcher = (context) => this.options.fetcher(context);
    if (typeof retryAfter === "function") options.retryAfter = (state) => this.options.retryAfter?.(state);
    if (typeof interval === "function")
      options.interval = (state) => {
        this.#answer = new IntervalAnswer(wantedInterval(this.options, state));
        return this.#answer.interval;
      };
    const unwatch = this.#engine.publicApi.watch(options, ignore);
    this.#stopWatching();
    this.#unwatch = unwatch;
  }

  #stopWatching(): void {
    this.#unwatch?.();
    this.#unwatch = undefined;
  }

  #forget(isClear: boolean): void {
    if (isClear && this.#hold) {
      this.#cleared = true;
      this.#stopWatching();
    }
    this.#initialData = this.#state = undefined;
  }

  #releasePrevious(): void {
    this.#previousHold?.release();
    this.#previousHold = this.#previousKey = undefined;
  }
}

/** The watch needs no listener: the hold reports every change, also while there is no watch. */
function ignore(): void {}
