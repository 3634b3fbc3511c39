import { isThenable, type Report } from "./guard.ts";
import type { IntervalCallback, UnsubscribeFunction } from "./types.ts";

/**
 * Callbacks in subscription order, in a dense array, because a tick is then as fast as a bare loop.
 *
 * - Ids rise by one with each subscription, and are never reused. Leaving makes the callback a hole.
 * - `#ids` has the ids of the callbacks that the last compaction moved to the front. Those added since are in
 *   unbroken id order, so subscribing stores no id.
 * - Nothing moves during a dispatch. At any other time at most half of the places, plus a few, are holes.
 */
export class SubscriberList {
  size = 0;
  readonly #callbacks: Array<IntervalCallback | undefined> = [];
  readonly #ids: number[] = [];
  #nextId = 0;
  /** A depth, because a callback can advance fake timers or a hand-driven backend. */
  #dispatching = 0;
  /**
   * Bound to an id, this is an unsubscribe function, and the only object that a subscription allocates. With a node
   * per subscription as well, the heap was 106 bytes each against a native timer's 120.
   */
  readonly #unsubscribe: (this: number) => void;

  constructor(onRemove: () => void) {
    const list = this;
    this.#unsubscribe = function (this: number): void {
      if (list.#remove(this)) onRemove();
    };
  }

  /** Marks the present end: a dispatch up to it leaves out whoever is added later. Each `open` needs a `dispatch`. */
  open(): number {
    this.#dispatching++;
    return this.#callbacks.length;
  }

  add(callback: IntervalCallback): UnsubscribeFunction {
    this.#callbacks.push(callback);
    this.size++;
    return this.#unsubscribe.bind(this.#nextId++);
  }

  /** Ends every subscription, without telling `onRemove`. */
  clear(): void {
    this.#callbacks.length = this.#ids.length = this.size = 0;
  }

  /** Calls everyone before `end`. This is `guard` written out, as a call per subscriber shows in the benchmark. */
  dispatch(end: number, report: Report): void {
    const callbacks = this.#callbacks;
    for (let index = 0; index < end; index++) {
      const callback = callbacks[index];
      if (callback === undefined) continue;
      try {
        const result = callback();
        if (typeof result === "object" && isThenable(result)) result.then(undefined, report);
      } catch (error) {
        report(error);
      }
    }
    this.#dispatching--;
    this.#compactIfSparse();
  }

  /** The place of `id`, or -1 when compaction or `clear` has dropped it. */
  #indexOf(id: number): number {
    const ids = this.#ids;
    const index = this.#callbacks.length - (this.#nextId - id);
    if (index >= ids.length) return index;
    let low = 0;
    for (let span = ids.length; span > 1; span -= span >> 1) {
      // Arithmetic instead of a branch, which would be mispredicted half of the time.
      low += (span >> 1) & -Number((ids[low + (span >> 1)] as number) <= id);
    }
    return ids[low] === id ? low : -1;
  }

  #remove(id: number): boolean {
    const index = this.#indexOf(id);
    if (index < 0 || this.#callbacks[index] === undefined) return false;
    this.#callbacks[index] = undefined;
    this.size--;
    this.#compactIfSparse();
    return true;
  }

  #compactIfSparse(): void {
    const callbacks = this.#callbacks;
    if (callbacks.length <= 2 * this.size + 8 || this.#dispatching) return;
    const ids = this.#ids;
    const known = ids.length;
    const offset = this.#nextId - callbacks.length;
    let kept = 0;
    for (let index = 0; index < callbacks.length; index++) {
      if (callbacks[index] === undefined) continue;
      callbacks[kept] = callbacks[index];
      ids[kept++] = index < known ? (ids[index] as number) : offset + index;
    }
    callbacks.length = ids.length = kept;
  }
}
