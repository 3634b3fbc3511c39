import { type AbortWaiter, stopWaiting } from "../callbacks/abort.ts";
import { isThenable, type Report } from "../callbacks/guard.ts";
import type { ManagedSubscriber } from "./subscriber-list.ts";
import type { IntervalCallback, RunOptions, UnsubscribeFunction } from "./types.ts";

/** Stands for no `times`. `Infinity` would be a boxed number in every subscription. */
const UNLIMITED = -1;

/** A subscription with options, as one small object. Those without options pay for none of this. */
export class Subscription implements ManagedSubscriber, AbortWaiter {
  /** Unsubscribes. */
  abort!: UnsubscribeFunction;
  previous: AbortWaiter | undefined;
  next: AbortWaiter | undefined;
  /** Set while `fullDelay` holds the first call back. It says whether this tick may be it. */
  isRipe: (() => boolean) | undefined;
  /** Unset at the end, so that nothing that outlives the subscription keeps the callback. */
  #callback: IntervalCallback | undefined;
  #left: number;
  #overlap: "allow" | "idle" | "busy";
  /** What to do when a promise settles. Made at the first, and kept, as closures per call doubled a tick's cost. */
  #settlers: [fulfilled: () => void, rejected: Report] | undefined;

  constructor(callback: IntervalCallback, { times = Infinity, overlap }: RunOptions) {
    this.#callback = callback;
    this.#left = times === Infinity ? UNLIMITED : times;
    this.#overlap = overlap === "skip" ? "idle" : "allow";
  }

  notify(report: Report): void {
    if (this.isRipe?.() === false) return;
    this.isRipe = undefined;
    this.call(report);
  }

  call(report: Report): void {
    const callback = this.#callback;
    if (!callback || this.#overlap === "busy") return;
    // Before the last call, which therefore sees itself unsubscribed.
    if (this.#left !== UNLIMITED && --this.#left === 0) this.abort();
    try {
      const result = callback();
      if (!isThenable(result)) return;
      if (this.#overlap === "allow") result.then(undefined, report);
      else this.#waitFor(result, report);
    } catch (error) {
      report(error);
    }
  }

  release(): void {
    this.#callback = this.isRipe = undefined;
    stopWaiting(this);
  }

  #waitFor(result: PromiseLike<unknown>, report: Report): void {
    this.#settlers ??= this.#createSettlers(report);
    // Adopted, so that a thenable that throws or answers twice cannot leave this busy, or idle too soon.
    Promise.resolve(result).then(this.#settlers[0], this.#settlers[1]);
    this.#overlap = "busy";
  }

  #createSettlers(report: Report): [() => void, Report] {
    return [
      () => {
        this.#overlap = "idle";
      },
      (error) => {
        this.#overlap = "idle";
        report(error);
      },
    ];
  }
}
