import type { IntervalCallback, RunOptions } from "@tickpool/core";
import {
  isHidden,
  isThenable,
  LABEL,
  type Labelled,
  onActivityChange,
  type PoolEngine,
  SKIPPED,
  Stopwatch,
  subscribe,
} from "@tickpool/core/internal";

/** The options of `useInterval`. */
export interface UseIntervalOptions {
  /** Names it to the pool's `onError`, and to a tracer. */
  name?: string;
  /** Also calls just after mounting, and after the delay or an option changes. */
  immediate?: boolean;
  /** Stops after this many calls. The count outlasts a pause, and starts over when the delay or an option changes. */
  times?: number;
  /** `"skip"` misses ticks while the last returned promise is pending, whatever changes meanwhile. Default: `"allow"`. */
  overlap?: "allow" | "skip";
  /** Passes over shared ticks until one whole delay has gone by. */
  fullDelay?: boolean;
  /** `"own"` ticks as `setInterval` does, first one whole delay after mounting. Default: `"shared"`, or `"own"` with a `restartKey`. */
  phase?: "shared" | "own";
  /** `"pause"` holds no subscription in a hidden tab, and makes one call on return if one was missed. Default: `"run"`. */
  whenHidden?: "run" | "pause";
  /** The interval starts over whenever this changes, as `Object.is` sees it. Giving it makes `"own"` the default `phase`. */
  restartKey?: unknown;
}

/** The part of a `useInterval` that lasts as long as its component, whatever happens to the delay and the options. */
export interface Caller {
  callback: { readonly current: IntervalCallback };
  /** Set by `pause` at once, so that no call slips in before the render that unsubscribes. */
  held: boolean;
  /** Whether a promise of the callback is pending, under `overlap: "skip"`. */
  busy: boolean;
}

/**
 * A `useInterval` for as long as its delay and options stay the same. It unsubscribes for a pause and subscribes again
 * afterwards, and keeps its count of calls meanwhile.
 */
export class IntervalRun {
  readonly #caller: Caller;
  readonly #delay: number;
  readonly #options: UseIntervalOptions;
  readonly #stopwatch = new Stopwatch();
  #calls = 0;
  /** When the next call is due, which only `whenHidden: "pause"` needs to know. */
  #dueAt = 0;
  #unsubscribe: (() => void) | undefined;

  constructor(caller: Caller, delay: number, options: UseIntervalOptions) {
    this.#caller = caller;
    this.#delay = delay;
    this.#options = options;
  }

  /** Subscribes to the pool, or waits for the page to be shown if the options say so. Returns how to stop. */
  start(pool: PoolEngine, naming: Pick<RunOptions, "name"> & Labelled): () => void {
    // The pool would forget the count of calls and a pending promise at each pause, so `#call` applies these two options.
    const { times: _, overlap: __, restartKey: ___, whenHidden, ...rest } = this.#options;
    const options = { ...rest, ...naming, immediate: rest.immediate && !this.#calls };
    if (whenHidden !== "pause") {
      this.#subscribe(pool, options);
      return this.#stop;
    }
    const joinsTick = options.phase !== "own" && !options.fullDelay;
    const wait = (joinsTick ? pool.remaining(this.#delay) : undefined) ?? this.#delay;
    this.#dueAt = this.#stopwatch.now() + (options.immediate ? 0 : wait);
    if (!isHidden()) this.#subscribe(pool, options);
    const unlisten = onActivityChange(() => {
      if (isHidden()) this.#stop();
      else if (!this.#unsubscribe) this.#resumeWhenShown(pool, options);
    });
    return () => {
      unlisten();
      this.#stop();
    };
  }

  #resumeWhenShown(pool: PoolEngine, options: RunOptions): void {
    const left = this.#dueAt - this.#stopwatch.now();
    const hasMissedCall = left <= 0;
    const awaitsFullDelay = options.fullDelay && !this.#calls;
    if (hasMissedCall) this.#subscribe(pool, { ...options, immediate: true, fullDelay: false });
    else if (awaitsFullDelay) this.#subscribe(pool, options);
    else this.#subscribe(pool, { ...options, immediate: false, fullDelay: false }, left);
  }

  /**
   * If the subscription starts a new phase, `first` is the wait for its first tick. `IntervalPool.run` has no such option,
   * so then the engine is called directly.
   */
  #subscribe(pool: PoolEngine, options: RunOptions & Labelled, first?: number): void {
    if (this.#calls === this.#options.times) return;
    this.#unsubscribe =
      pool.publicApi && first === undefined
        ? pool.publicApi.run(this.#delay, this.#call, options)
        : subscribe(pool, this.#delay, this.#call, options, options[LABEL], first);
  }

  readonly #stop = (): void => {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  };

  readonly #call = (): unknown => {
    const caller = this.#caller;
    const { times, overlap, whenHidden } = this.#options;
    if (caller.held) return;
    if (caller.busy && overlap === "skip") return SKIPPED;
    if (whenHidden === "pause") {
      // The page can be hidden before its event is delivered.
      if (isHidden()) return;
      this.#dueAt = this.#stopwatch.now() + this.#delay;
    }
    this.#calls++;
    if (this.#calls === times) this.#stop();
    const result = caller.callback.current.call(undefined);
    if (overlap !== "skip" || !isThenable(result)) return result;
    caller.busy = true;
    return Promise.resolve(result).finally(() => {
      caller.busy = false;
    });
  };
}
