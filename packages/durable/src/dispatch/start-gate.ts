import { setImmediate as nextTurn } from "node:timers/promises";
import { promisify } from "node:util";

/** For how many milliseconds handlers are started in a row, before the event loop gets a turn. */
const SLICE = 5;

const afterMicrotasks = promisify(process.nextTick);

/**
 * Lets handlers start one by one, and yields to the event loop in between once they have used up a slice. Otherwise
 * handlers that block would run back to back, and starve the timer that renews their claims.
 */
export class StartGate {
  #last: Promise<void> = Promise.resolve();
  #sliceEndsAt = 0;

  /** Resolves when the caller may start its handler. */
  pass(): Promise<void> {
    this.#last = this.#last.then(async () => {
      // By then the previous handler has run up to its first real wait.
      await afterMicrotasks();
      if (performance.now() < this.#sliceEndsAt) return;
      await nextTurn();
      this.#sliceEndsAt = performance.now() + SLICE;
    });
    return this.#last;
  }
}
