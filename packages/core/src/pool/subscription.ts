import { type AbortWaiter, stopWaiting } from "../callbacks/abort.ts";
import { isThenable, type Report } from "../callbacks/guard.ts";
import type { ManagedSubscriber } from "./subscriber-list.ts";
import type { IntervalCallback, RunOptions, UnsubscribeFunction } from "./types.ts";

/** Stands for no `times`. `Infinity` would be a boxed number in every subscription. */
const UNLIMITED = -1;

/** `overlap: "skip"` for one subscription. Its handlers are made once, as closures per call doubled a tick's cost. */
class Overlap {
  busy = false;
  readonly #fulfilled = (): void => {
    this.busy = false;
  };
  readonly #rejected: Report;

  constructor(report: Report) {
    this.#rejected = (error) => {
      this.busy = false;
      report(error);
    };
  }

  waitFor(result: PromiseLike<unknown>): void {
    // Adopted, so that a thenable that throws or answers twice cannot leave this busy, or idle too soon.
    Promise.resolve(result).then(this.#fulfilled, this.#rejected);
    this.busy = true;
  }
}

/** A subscription with options, as one small object. Those without options pay for none of this. */
export class Subscription implements ManagedSubscriber, AbortWaiter {
  /** Unsubscribes. */
  abort!: UnsubscribeFunction;
  previous: AbortWaiter | undefined;
  next: AbortWaiter | undefined;
  /** Set while `fullDelay` holds the first call back. It says whether this tick may be it. */
  isReady: (() => boolean) | undefined;
  /** Unset at the end, so that nothing that outlives the subscription keeps the callback. */
  #callback: IntervalCallback | undefined;
  #left: number;
  /** `"skip"` until the first promise. */
  #overlap: "skip" | Overlap | undefined;

  constructor(callback: IntervalCallback, { times = Infinity, overlap }: RunOptions) {
    this.#callback = callback;
    this.#left = times === Infinity ? UNLIMITED : times;
    this.#overlap = overlap === "skip" ? overlap : undefined;
  }

  /** Whether `overlap: "skip"` would now miss a tick. */
  get isBusy(): boolean {
    return typeof this.#overlap === "object" && this.#overlap.busy;
  }

  notify(report: Report): void {
    if (this.isReady?.() === false) return;
    this.isReady = undefined;
    this.call(report);
  }

  call(report: Report): void {
    const callback = this.#callback;
    if (!callback || this.isBusy) return;
    // Before the last call, which therefore sees itself unsubscribed.
    if (this.#left !== UNLIMITED && --this.#left === 0) this.abort();
    try {
      const result = callback();
      if (!isThenable(result)) return;
      if (this.#overlap === "skip") this.#overlap = new Overlap(report);
      if (this.#overlap) this.#overlap.waitFor(result);
      else result.then(undefined, report);
    } catch (error) {
      report(error);
    }
  }

  release(): void {
    this.#callback = this.isReady = undefined;
    stopWaiting(this);
  }
}

/** One whose errors are reported with its name. */
export class NamedSubscription extends Subscription {
  readonly #name: string | undefined;
  #report: Report | undefined;

  constructor(callback: IntervalCallback, options: RunOptions) {
    super(callback, options);
    this.#name = options.name;
  }

  override call(report: Report): void {
    this.#report ??= (error) => report(error, this.#name);
    super.call(this.#report);
  }
}
