import { isPageHidden } from "../host/page-events.ts";
import type { Check } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { Deadline } from "../time/deadline.ts";

/**
 * The replies to one tick's polls. They are handed to their library together: when the last is in, or when one has waited
 * as long as it may.
 *
 * To its library, a held reply's request is still out. So `cancelQueries` drops the reply, and an invalidation that starts
 * no new request is satisfied by it. Both happen with a slow server too, and the next poll makes up for them.
 */
export class ReplyBatch {
  #requestsOut = 0;
  /** How to release each reply that is held, in the order in which they came. */
  readonly #held: Array<() => void> = [];
  readonly #timer = new Deadline({ tick: () => this.release() });

  /**
   * Counts a request that has just gone out, in the batch of all that go out before the next microtask. Call `hold` or
   * `skip` when the request ends.
   */
  static join(): ReplyBatch {
    if (!openBatch) {
      openBatch = new ReplyBatch();
      Promise.resolve().then(() => {
        openBatch = undefined;
      });
    }
    openBatch.#requestsOut++;
    return openBatch;
  }

  /** One reply is in. The promise resolves when that reply may be stored, which is within `maxWait`. */
  hold(maxWait: number): Promise<void> {
    return new Promise((release) => {
      const isFirst = !this.#held.length;
      this.#held.push(release);
      this.#countDown();
      const isHeld = this.#held.length > 0;
      if (isHeld && (isFirst || maxWait < this.#timer.remaining())) this.#timer.after(maxWait);
    });
  }

  /** One request has ended with nothing to hold, as when it has failed. */
  skip(): void {
    this.#countDown();
  }

  /** Releases the replies that are in. */
  release(): void {
    this.#timer.cancel();
    for (const release of this.#held.splice(0)) release();
  }

  #countDown(): void {
    this.#requestsOut--;
    const isLastReply = this.#requestsOut === 0;
    // In a hidden page nobody sees the commits, and the timer could be throttled.
    if (isLastReply || isPageHidden()) this.release();
  }
}

let openBatch: ReplyBatch | undefined;

/**
 * How long a poll's reply may be held. The next wait cannot start until the reply is stored, and half an interval after
 * the reply that wait may have to end.
 */
export const longestHold = (gatherMs: number, interval: number): number => Math.min(gatherMs, interval / 2);

export const DEFAULT_GATHER_MS = 250;

export const checkGatherMs: Check = (value, name) => {
  if (!Number.isFinite(value) || (value as number) < 0) throw invalid(name, "milliseconds, 0 or more", value);
};
