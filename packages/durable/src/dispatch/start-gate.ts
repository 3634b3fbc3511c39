import { setImmediate as nextTurn } from "node:timers/promises";
import { promisify } from "node:util";
import { FreshRead, MAX_AGE } from "./fresh-read.ts";

/** For how many milliseconds handlers are started in a row, before the event loop gets a turn. */
const SLICE = 5;
/** How often one turn reads. In a process that is always busy no read stays fresh, and its runs must still start. */
const MAX_READS = 3;

const afterMicrotasks = promisify(process.nextTick);

/**
 * Lets handlers start one by one, and yields to the event loop in between once they have used up a slice. Otherwise
 * handlers that block would run back to back, and starve the timer that renews their claims.
 *
 * A handler starts only on a fresh read of its record, since another process may remove or pause the schedule while the
 * run waits for its turn.
 */
export class StartGate {
  /** The runs that have lined up. `ahead` resolves once all before that run have left. */
  readonly #line = new Map<object, { ahead: Promise<void>; leave(): void }>();
  #endOfLine: Promise<void> = Promise.resolve();
  #last: Promise<void> = Promise.resolve();
  #sliceEndsAt = 0;
  /** The reads of the runs that are waiting in `pass`. */
  readonly #reads = new Set<FreshRead<unknown>>();

  /** Has `run` start after all that lined up before it, so that a quick claim cannot overtake a run that was due earlier. */
  lineUp(run: object): void {
    const ahead = this.#endOfLine;
    const left = new Promise<void>((leave) => this.#line.set(run, { ahead, leave }));
    this.#endOfLine = ahead.then(() => left);
  }

  /** Call when `run` has started, or never will. */
  leave(run: object): void {
    this.#line.get(run)?.leave();
    this.#line.delete(run);
  }

  /** Resolves when `run` may start its handler, with what `read` has just returned. */
  async pass<T>(run: object, read: () => Promise<T>): Promise<T> {
    const own = new FreshRead(read);
    this.#reads.add(own);
    try {
      await this.#line.get(run)?.ahead;
      this.#last = this.#last.then(() => this.#takeTurn(own));
      await this.#last;
      return await own.result();
    } finally {
      this.#reads.delete(own);
    }
  }

  async #takeTurn(own: FreshRead<unknown>): Promise<void> {
    // By then the previous handler has run up to its first real wait.
    await afterMicrotasks();
    if (performance.now() >= this.#sliceEndsAt) {
      await nextTurn();
      this.#sliceEndsAt = performance.now() + SLICE;
    }
    for (let reads = 0; reads < MAX_READS; reads++) {
      // The runs behind this one read at the same time, so that they do not cost a round trip each.
      const mustRead = own.isStale;
      if (mustRead) for (const read of this.#reads) read.renewIfStale();
      await Promise.allSettled([own.result()]);
      // The slice is for handlers. If reading used it up, the next run would yield, and find its read stale again.
      if (mustRead) this.#sliceEndsAt = performance.now() + SLICE;
      if (!own.isStale) return;
    }
    await this.#settleForStaleReads();
  }

  /**
   * The process is always busy, so the waiting runs would do no better with more reads of their own. They start on the
   * reads that they have, in one slice that lasts as long as a fresh read would.
   */
  async #settleForStaleReads(): Promise<void> {
    // The answers for the other runs have come in the same turn.
    await afterMicrotasks();
    for (const read of this.#reads) read.acceptAsFresh();
    this.#sliceEndsAt = performance.now() + MAX_AGE;
  }
}
