import { monotonicNow } from "@tickpool/core/internal";

/** What an interval function has answered the poller, for judging what it answers after a render. */
export class IntervalAnswer {
  readonly interval: number;
  readonly #givenAt = monotonicNow();

  constructor(interval: number) {
    this.interval = interval;
  }

  /**
   * A shorter answer counts only if, from now, it ends sooner than this one does. Otherwise it may be the time left to
   * the same deadline, and as an interval that would end halfway there.
   */
  isOutdatedBy(interval: number): boolean {
    if (interval >= this.interval) return interval > this.interval;
    const left = this.#givenAt + this.interval - monotonicNow();
    // A countdown may be rounded to seconds.
    return interval < left - Math.min(1000, this.interval / 4);
  }
}
