import { monotonicNow } from "@tickpool/core/internal";

/**
 * The interval that an interval function last gave the poller, and when. The hook compares it with the function's
 * answer after each render.
 */
export class IntervalAnswer {
  readonly interval: number;
  readonly #givenAt = monotonicNow();

  constructor(interval: number) {
    this.interval = interval;
  }

  /**
   * Whether a new answer should replace this one. A shorter answer does only if, counted from now, it ends sooner.
   * Otherwise it may be the time left to the same deadline, and as a new interval it would fire halfway there. After
   * a failure the backoff has put the request past any such deadline, so every other answer counts.
   */
  isOutdatedBy(interval: number, failureCount: number): boolean {
    if (interval >= this.interval || failureCount) return interval !== this.interval;
    const left = this.#givenAt + this.interval - monotonicNow();
    // A countdown may be rounded to seconds.
    return interval < left - Math.min(1000, this.interval / 4);
  }
}
