import type { IntervalCallback, IntervalPool, RunOptions } from "@tickpool/core";
import { INTERNALS, isHidden, isThenable, onActivityChange, Stopwatch } from "@tickpool/core/internal";

/** The options of `useInterval`. */
export interface UseIntervalOptions {
  /** Also calls just after mounting, and after the delay or an option changes. */
  immediate?: boolean;
  /** Stops after this many calls. The count outlasts a pause, and starts over when the delay or an option changes. */
  times?: number;
  /** `"skip"` misses ticks while the last returned promise is pending, whatever changes meanwhile. Default: `"allow"`. */
  overlap?: "allow" | "skip";
  /** Passes over shared ticks until one whole delay has gone by. */
  fullDelay?: boolean;
  /** `"own"` ticks as `setInterval` does, first one whole delay after mounting. Default: `"shared"`. */
  phase?: "shared" | "own";
  /** `"pause"` holds no subscription in a hidden tab, and makes one call on return if one was missed. Default: `"run"`. */
  whenHidden?: "run" | "pause";
}

/** What lasts for a component's whole life. */
export interface Caller {
  callback: { readonly current: IntervalCallback };
  /** Holds calls back between `pause` and the render that unsubscribes. */
  held: boolean;
  /** Whether a promise of the callback is pending, under `overlap: "skip"`. */
  busy: boolean;
}

/** One delay with one set of options. It outlasts pauses, and so does its count of calls. */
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

  /** Returns how to stop. */
  start(pool: IntervalPool): () => void {
    // `times` and `overlap` are applied here, because they must outlast a subscription.
    const { times: _, overlap: __, whenHidden, ...rest } = this.#options;
    const options = { ...rest, immediate: rest.immediate && !this.#calls };
    if (whenHidden !== "pause") {
      this.#subscribe(() => pool.run(this.#delay, this.#call, options));
      return this.#stop;
    }
    const joinsTick = options.phase !== "own" && !options.fullDelay;
    const wait = (joinsTick ? pool[INTERNALS].remaining(this.#delay) : undefined) ?? this.#delay;
    this.#dueAt = this.#stopwatch.now() + (options.immediate ? 0 : wait);
    if (!isHidden()) this.#subscribe(() => pool.run(this.#delay, this.#call, options));
    const unlisten = onActivityChange(() => {
      if (isHidden()) this.#stop();
      else if (!this.#unsubscribe) this.#subscribe(() => this.#return(pool, options));
    });
    return () => {
      unlisten();
      this.#stop();
    };
  }

  #return(pool: IntervalPool, options: RunOptions): () => void {
    const left = this.#dueAt - this.#stopwatch.now();
    if (left <= 0)
      return pool.run(this.#delay, this.#call, { ...options, immediate: true, fullDelay: false });
    if (options.fullDelay && !this.#calls) return pool.run(this.#delay, this.#call, options);
    return pool[INTERNALS].join(this.#delay, left, this.#call, options.phase === "own");
  }

  #subscribe(subscribe: () => () => void): void {
    if (this.#calls !== this.#options.times) this.#unsubscribe = subscribe();
  }

  readonly #stop = (): void => {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  };

  readonly #call = (): unknown => {
    const caller = this.#caller;
    const { times, overlap, whenHidden } = this.#options;
    if (caller.held || (caller.busy && overlap === "skip")) return;
    if (whenHidden === "pause") {
      // The page can be hidden before its event is delivered.
      if (isHidden()) return;
      this.#dueAt = this.#stopwatch.now() + this.#delay;
    }
    if (++this.#calls === times) this.#stop();
    const result = caller.callback.current.call(undefined);
    if (overlap !== "skip" || !isThenable(result)) return result;
    caller.busy = true;
    return Promise.resolve(result).finally(() => {
      caller.busy = false;
    });
  };
}
