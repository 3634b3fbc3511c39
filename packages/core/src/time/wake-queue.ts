import { type DueEntry, DueQueue } from "./due-queue.ts";

/** The entries that share one timer. That timer waits for those that are nearly due, so that they share a wake-up too. */
export class WakeQueue<T extends WakeEntry> extends DueQueue<T> {
  /** When the first entry is due, or `Infinity` if there is none. */
  get firstDue(): number {
    return this.first?.due ?? Infinity;
  }

  /** When the timer is to fire: once the first entry is due, and all that are due by `limit` can be woken with it. */
  wakeUpTime(limit: number): number {
    let time = this.firstDue;
    this.forEachDueBy(limit, (entry) => {
      time = Math.max(time, entry.opensAt);
    });
    return time;
  }
}

export interface WakeEntry extends DueEntry {
  /** From when it can be woken together with another. */
  readonly opensAt: number;
}
