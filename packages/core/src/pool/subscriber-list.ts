import { isThenable, type Report } from "./guard.ts";
import type { IntervalCallback, UnsubscribeFunction } from "./types.ts";

interface Subscription {
  /** Unset once ended, so that a kept unsubscribe function holds on to nothing. */
  list: SubscriberList | undefined;
  /** The place in both of the list's arrays. */
  index: number;
}

function unsubscribe(this: Subscription): void {
  this.list?.remove(this);
}

/**
 * Callbacks in subscription order, in a dense array, because a tick is then as fast as a bare loop.
 *
 * - `#callbacks[i]` belongs to `#subscriptions[i]`, whose `index` is `i`. Leaving turns both into holes.
 * - Nothing moves during a dispatch. At any other time at most half of the places, plus a few, are holes.
 */
export class SubscriberList {
  size = 0;
  /** Apart from the subscriptions, so that a tick reads one run of memory. */
  readonly #callbacks: Array<IntervalCallback | undefined> = [];
  readonly #subscriptions: Array<Subscription | undefined> = [];
  /** A depth, because a callback can advance fake timers or a hand-driven backend. */
  #dispatching = 0;
  readonly #onRemove: () => void;

  constructor(onRemove: () => void) {
    this.#onRemove = onRemove;
  }

  /** Marks the present end: a dispatch up to it leaves out whoever is added later. Each `open` needs a `dispatch`. */
  open(): number {
    this.#dispatching++;
    return this.#callbacks.length;
  }

  add(callback: IntervalCallback): UnsubscribeFunction {
    const subscription: Subscription = { list: this, index: this.#callbacks.length };
    this.#callbacks.push(callback);
    this.#subscriptions.push(subscription);
    this.size++;
    // A bound function is one allocation, where a closure is two.
    return unsubscribe.bind(subscription);
  }

  remove(subscription: Subscription): void {
    subscription.list = undefined;
    this.#callbacks[subscription.index] = this.#subscriptions[subscription.index] = undefined;
    this.size--;
    this.#compactIfSparse();
    this.#onRemove();
  }

  /** Ends every subscription, without telling `onRemove`. */
  clear(): void {
    for (const subscription of this.#subscriptions) if (subscription) subscription.list = undefined;
    this.#callbacks.length = this.#subscriptions.length = this.size = 0;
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

  #compactIfSparse(): void {
    const callbacks = this.#callbacks;
    if (callbacks.length <= 2 * this.size + 8 || this.#dispatching) return;
    const subscriptions = this.#subscriptions;
    let kept = 0;
    for (let index = 0; index < subscriptions.length; index++) {
      const subscription = subscriptions[index];
      if (subscription === undefined) continue;
      callbacks[kept] = callbacks[index];
      subscriptions[kept] = subscription;
      subscription.index = kept++;
    }
    callbacks.length = subscriptions.length = kept;
  }
}
