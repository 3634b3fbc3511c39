import { type DueEntry, DueQueue } from "../../time/due-queue.ts";

/** Counts watchers by their interval, and knows the shortest without a search. */
export class IntervalTally {
  readonly #counts = new Map<number, Count>();
  /** The same counts in order, with the interval as the time at which each is due. */
  readonly #byLength = new DueQueue<Count>();

  get shortest(): number | undefined {
    return this.#byLength.first?.due;
  }

  add(interval: number): void {
    let count = this.#counts.get(interval);
    if (!count) {
      count = { watchers: 0, due: interval, position: -1, order: 0 };
      this.#counts.set(interval, count);
      this.#byLength.set(count, interval);
    }
    count.watchers++;
  }

  /** Returns whether that was the last watcher with this interval. */
  delete(interval: number): boolean {
    const count = this.#counts.get(interval) as Count;
    count.watchers--;
    if (count.watchers > 0) return false;
    this.#counts.delete(interval);
    this.#byLength.delete(count);
    return true;
  }
}

interface Count extends DueEntry {
  watchers: number;
}
