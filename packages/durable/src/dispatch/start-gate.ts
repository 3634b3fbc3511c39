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
  /** The runs that have lined up. `ahead` resolves once all before that run have left. */
  readonly #line = new Map<object, { ahead: Promise<void>; leave(): void }>();
  #endOfLine: Promise<void> = Promise.resolve();
  #last: Promise<void> = Promise.resolve();
  #sliceEndsAt = 0;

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

  /** Resolves when `run` may start its handler. */
  async pass(run: object): Promise<void> {
    await this.#line.get(run)?.ahead;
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
