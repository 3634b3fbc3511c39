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

/**
 * Subscribers in subscription order, in a dense array, because a tick is then as fast as a bare loop.
 *
 * - Ids rise by one with each subscription, and are never reused. Leaving makes the subscriber a hole.
 * - `#ids` has the ids of the subscribers that the last compaction moved to the front. Those added since are in
 *   unbroken id order, so subscribing stores no id.
 * - Nothing moves during a dispatch. At any other time at most half of the places, plus a few, are holes.
 */
export abstract class SubscriberList {
  size = 0;
  /** Both start as `NONE`, since most lists stay short, and an empty array's first `push` makes room for 17. */
  #subscribers: Array<Subscriber | undefined> = NONE;
  #ids: number[] = NONE;
  #nextId = 0;
  /** Spares plain lists a look at each leaving callback, which is a cache miss. */
  #hasManaged = false;
  /** A depth, because a callback can advance fake timers or a hand-driven backend. */
  #dispatching = 0;
  /**
   * Bound to an id, this is an unsubscribe function, and the only object that a subscription allocates. With a node
   * per subscription as well, the heap was 106 bytes each against a native timer's 120. The first does without it.
   */
  #unsubscribe: ((this: number) => void) | undefined;

  /** Called after each unsubscribe. */
  protected abstract onLeave(): void;

  /** Marks the present end: a dispatch up to it leaves out whoever is added later. Each `open` needs a `dispatch`. */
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

  /** Calls everyone before `end`. This is `guard` written out, as a call per subscriber shows in the benchmark. */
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

  /** The place of `id`, or -1 when compaction or `clear` has dropped it. */
  #indexOf(id: number): number {
    const ids = this.#ids;
    const index = this.#subscribers.length - (this.#nextId - id);
    if (index >= ids.length) return index;
    let low = 0;
    for (let span = ids.length; span > 1; span -= span >> 1) {
      // Arithmetic instead of a branch, which would be mispredicted half of the time.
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
    if (subscribers.length <= 2 * this.size + 8 || this.#dispatching) return;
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
