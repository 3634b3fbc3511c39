import { isThenable, type Report } from "../callbacks/guard.ts";
import type { IntervalCallback, UnsubscribeFunction } from "./types.ts";

/** A subscription with options. Those without are their callback alone. */
export interface ManagedSubscriber {
  notify(report: Report): void;
  /** Called once, as it leaves the list. */
  release(): void;
}

export type Subscriber = IntervalCallback | ManagedSubscriber;

const NONE: never[] = [];
/** How many holes a list may have beyond half of its places, so that a short list is not compacted at every change. */
const SPARE_HOLES = 8;

/**
 * Subscribers in subscription order, in a dense array, because a tick is then as fast as a bare loop.
 *
 * - Each subscription gets the next id, and no id is used twice. Unsubscribing leaves a hole in the array.
 * - When over half of the array is holes, a compaction moves the remaining subscribers to the front, and notes their ids
 *   in `#ids`, where a binary search finds them.
 * - The subscribers that were added since the last compaction follow those, with consecutive ids. Their place can be
 *   worked out from their id, so subscribing stores no id.
 * - No compaction happens during a dispatch, so the loop over the array can trust its indexes.
 */
export abstract class SubscriberList {
  size = 0;
  /**
   * Both arrays start as the shared `NONE` and are replaced when first needed. Most lists stay short, and V8 makes room for
   * 17 items at the first `push` to an empty array.
   */
  #subscribers: Array<Subscriber | undefined> = NONE;
  #ids: number[] = NONE;
  #nextId = 0;
  /**
   * Whether any subscriber has had options. If none has, unsubscribing need not check the subscriber's type, which would be
   * a cache miss.
   */
  #hasManaged = false;
  /** How many dispatches are running. They can nest, when a callback advances fake timers or drives a backend by hand. */
  #dispatching = 0;
  /**
   * Each subscription's unsubscribe function is this one, with the subscription's id bound as `this`. That bound function
   * is the only object that a subscription allocates; a list node as well would nearly double its memory. This function is
   * made for the second subscriber, so that a list of one does without it.
   */
  #unsubscribe: ((this: number) => void) | undefined;

  /** Called after each unsubscribe. */
  protected abstract onLeave(): void;

  /**
   * Begins a dispatch, and returns the `end` to pass to `dispatch`, which must follow. Subscribers that are added in between
   * are not called.
   */
  open(): number {
    this.#dispatching++;
    return this.#subscribers.length;
  }

  add(subscriber: Subscriber): UnsubscribeFunction {
    this.size++;
    if (typeof subscriber === "object") this.#hasManaged = true;
    if (this.#nextId === 0) {
      this.#nextId++;
      this.#subscribers = [subscriber];
      return this.#removeFirst.bind(this);
    }
    this.#subscribers.push(subscriber);
    this.#unsubscribe ??= this.#createUnsubscribe();
    return this.#unsubscribe.bind(this.#nextId++);
  }

  /** Ends every subscription, without telling `onLeave`. */
  clear(): void {
    for (const subscriber of this.#subscribers) if (typeof subscriber === "object") subscriber.release();
    this.#subscribers.length = this.#ids.length = this.size = 0;
  }

  /**
   * Calls the subscribers before `end`. The loop catches their errors itself, because calling `guard` for each subscriber
   * is measurably slower.
   */
  dispatch(end: number, report: Report): void {
    const subscribers = this.#subscribers;
    for (let index = 0; index < end; index++) {
      const subscriber = subscribers[index];
      if (typeof subscriber !== "function") {
        subscriber?.notify(report);
        continue;
      }
      try {
        const result = subscriber();
        if (typeof result === "object" && isThenable(result)) result.then(undefined, report);
      } catch (error) {
        report(error);
      }
    }
    this.#dispatching--;
    this.#compactIfSparse();
  }

  #createUnsubscribe(): (this: number) => void {
    const list = this;
    return function (this: number): void {
      list.#remove(this);
    };
  }

  #removeFirst(): void {
    this.#remove(0);
  }

  /** The index of the subscriber with this id, or -1 if a compaction or `clear` has dropped it. */
  #indexOf(id: number): number {
    const ids = this.#ids;
    const index = this.#subscribers.length - (this.#nextId - id);
    if (index >= ids.length) return index;
    let low = 0;
    for (let span = ids.length; span > 1; span -= span >> 1) {
      // This moves `low` up by half the span if the id there is not too high. An `if` would be mispredicted half of the time.
      low += (span >> 1) & -Number((ids[low + (span >> 1)] as number) <= id);
    }
    return ids[low] === id ? low : -1;
  }

  #remove(id: number): void {
    const index = this.#indexOf(id);
    const subscriber = index < 0 ? undefined : this.#subscribers[index];
    if (subscriber === undefined) return;
    this.#subscribers[index] = undefined;
    this.size--;
    if (this.#hasManaged && typeof subscriber === "object") subscriber.release();
    this.#compactIfSparse();
    this.onLeave();
  }

  #compactIfSparse(): void {
    const subscribers = this.#subscribers;
    if (subscribers.length <= 2 * this.size + SPARE_HOLES || this.#dispatching) return;
    if (this.#ids === NONE) this.#ids = [];
    const ids = this.#ids;
    const known = ids.length;
    const offset = this.#nextId - subscribers.length;
    let kept = 0;
    for (let index = 0; index < subscribers.length; index++) {
      if (subscribers[index] === undefined) continue;
      subscribers[kept] = subscribers[index];
      ids[kept++] = index < known ? (ids[index] as number) : offset + index;
    }
    subscribers.length = ids.length = kept;
  }
}
