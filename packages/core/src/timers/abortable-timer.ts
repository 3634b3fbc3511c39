import { abortReason, onAbort } from "../callbacks/abort.ts";
import {
  type Check,
  checkBoolean,
  checkCount,
  checkFunction,
  checkOptions,
  checkSignal,
} from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { type DurationInput, toMilliseconds, toWait } from "../time/duration.ts";
import { clearTimer, TimerHandle } from "./handle.ts";

/** The options of `delay`. */
export interface DelayOptions {
  /** Stops the timer when it aborts. */
  signal?: AbortSignal;
  /** `false` lets the process exit while the timer runs. Default: `true`. */
  persistent?: boolean;
}

/** The options of `timeout`, `times` and `Timeout`. */
export interface TimeoutOptions<Args extends unknown[] = []> extends DelayOptions {
  /** The callback's arguments. */
  args?: Args;
}

/** The options of `interval` and `Interval`. */
export interface IntervalOptions<Args extends unknown[] = []> extends TimeoutOptions<Args> {
  /** Stops after this many calls. Default: never. */
  times?: number;
}

/** The options as the last parameter, which must be there, with `args`, when the callback needs arguments. */
export type OptionsFor<Args extends unknown[], Options> = [] extends Args
  ? [options?: Options]
  : [options: Options & { args: Args }];

export const DELAY_CHECKS: Record<string, Check> = { signal: checkSignal, persistent: checkBoolean };
const TIMEOUT_CHECKS: Record<string, Check> = {
  ...DELAY_CHECKS,
  args(value, name) {
    if (!Array.isArray(value)) throw invalid(name, "an array", value, TypeError);
  },
};

/** What `Timeout` and `Interval` share: a timeout is an interval that runs once. */
export class AbortableTimer {
  /** Unset once it has stopped. */
  #call: (() => void) | undefined;
  readonly #delay: number;
  readonly #times: number;
  readonly #signal: AbortSignal | undefined;
  #persistent: boolean;
  #timer: TimerHandle | undefined;
  #runs = 0;
  #abort: { reason: unknown } | undefined;
  #aborted: Promise<unknown> | undefined;
  #resolveAborted: ((reason: unknown) => void) | undefined;
  #unlisten: (() => void) | undefined;

  constructor(
    callback: (...args: never) => unknown,
    delay: DurationInput,
    repeat: boolean,
    options: IntervalOptions<unknown[]> = {},
  ) {
    checkFunction(callback, "callback");
    this.#delay = (repeat ? toMilliseconds : toWait)(delay);
    checkOptions(options, repeat ? { ...TIMEOUT_CHECKS, times: checkCount } : TIMEOUT_CHECKS);
    const { signal, persistent = true, args = [], times = repeat ? Infinity : 1 } = options;
    this.#call = () => callback(...(args as never));
    this.#times = times;
    this.#signal = signal;
    this.#persistent = persistent;
  }

  /** Resolves, with the reason, when the timer is aborted. It never rejects. */
  get aborted(): Promise<unknown> {
    this.#listen();
    this.#aborted ??= new Promise((resolve) => {
      this.#resolveAborted = resolve;
      if (this.#abort) resolve(this.#abort.reason);
    });
    return this.#aborted;
  }

  /** Whether `abort` was called, or the signal aborted before the timer had stopped. */
  get isAborted(): boolean {
    return !!this.#abort || (!!this.#call && !!this.#signal?.aborted);
  }

  /** Whether the timer keeps the process alive. */
  get persistent(): boolean {
    return this.#timer?.hasRef() ?? this.#persistent;
  }

  /** The handle that `run` returned. */
  get timer(): TimerHandle | undefined {
    return this.#timer;
  }

  /** Whether the callback has been called. */
  get ran(): boolean {
    return this.#runs > 0;
  }

  /** Whether a call is still to come. */
  get running(): boolean {
    return !!this.#timer && !!this.#call;
  }

  protected get calls(): number {
    return this.#runs;
  }

  /** Starts the timer. Throws when it is running, has run, or is aborted. */
  run(): TimerHandle {
    if (this.isAborted) throw new Error("Cannot run a timer that is aborted");
    if (this.#timer)
      throw new Error(`Cannot run a timer that ${this.running ? "is already running" : "has already run"}`);
    const tick = (): void => {
      const call = this.#call;
      if (++this.#runs === this.#times) clearTimer(this.#timer);
      call?.();
    };
    const timer = new TimerHandle(tick, this.#delay, this.#times > 1, () => this.#stop());
    this.#timer = this.#persistent ? timer : timer.unref();
    // It is over already with `times: 0`, or if a stubbed `setTimeout` has called back at once.
    if (this.#runs < this.#times) this.#listen();
    else clearTimer(timer);
    return timer;
  }

  /** Stops the timer for good, and resolves `aborted`. */
  abort(reason?: unknown): void {
    this.#abort ??= { reason };
    this.#resolveAborted?.(reason);
    this.#stop();
    clearTimer(this.#timer);
  }

  /** Keeps the process alive while the timer runs. */
  ref(): this {
    this.#persistent = true;
    this.#timer?.ref();
    return this;
  }

  /** Lets the process exit while the timer runs. */
  unref(): this {
    this.#persistent = false;
    this.#timer?.unref();
    return this;
  }

  /** Also keeps Vue from wrapping a timer in a proxy. */
  get [Symbol.toStringTag](): string {
    return "AbortableTimer";
  }

  /** Not done at construction, so that a timer that is never run leaves nothing on the signal. */
  #listen(): void {
    const signal = this.#signal;
    if (!this.#call || !signal) return;
    if (signal.aborted) this.abort(abortReason(signal));
    else this.#unlisten ??= onAbort(signal, () => this.abort(abortReason(signal)));
  }

  #stop(): void {
    this.#call = undefined;
    this.#unlisten?.();
  }
}
