import { isThenable, type Report } from "./guard.ts";
import type { IntervalCallback, UnsubscribeFunction } from "./types.ts";

/**
 * Callbacks in subscription order, in a dense array, because a tick is then as fast as a bare loop.
 *
 * - `#callbacks[i]` has the id `#ids[i]`. Ids only ever rise, and are never reused. Leaving makes the callback a hole.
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
    const id = this.#nextId++;
    this.#callbacks.push(callback);
    this.#ids.push(id);
    this.size++;
    return this.#unsubscribe.bind(id);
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

  #remove(id: number): boolean {
    const ids = this.#ids;
    if (!ids.length) return false;
    // Neighbours differ by at least 1, which bounds the place from both ends. Without gaps, that is the whole search.
    let low = Math.max(0, ids.length - (this.#nextId - id));
    let high = Math.min(ids.length - 1, id - (ids[0] as number));
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ids[middle] as number) < id) low = middle + 1;
      else high = middle;
    }
    if (ids[low] !== id || this.#callbacks[low] === undefined) return false;
    this.#callbacks[low] = undefined;
    this.size--;
    this.#compactIfSparse();
    return true;
  }

  #compactIfSparse(): void {
    const callbacks = this.#callbacks;
    if (callbacks.length <= 2 * this.size + 8 || this.#dispatching) return;
    const ids = this.#ids;
    let kept = 0;
    for (let index = 0; index < callbacks.length; index++) {
      if (callbacks[index] === undefined) continue;
      callbacks[kept] = callbacks[index];
      ids[kept++] = ids[index] as number;
    }
    callbacks.length = ids.length = kept;
  }
}
