import { settlesWithin } from "./settles-within.ts";
import { CLOSE_TIMEOUT } from "./store.ts";

/** A scheduler's unfinished calls. Those for one name take effect in the order in which they were made. */
export class CallQueue {
  /** The last call for each name. These promises never reject. */
  readonly #last = new Map<string | undefined, Promise<void>>();
  #settledCount = 0;

  add<T>(name: string | undefined, call: () => Promise<T>): Promise<T> {
    const result = Promise.resolve(this.#last.get(name)).then(call);
    const forget = (): void => {
      this.#settledCount++;
      if (this.#last.get(name) === settled) this.#last.delete(name);
    };
    const settled: Promise<void> = result.then(forget, forget);
    this.#last.set(name, settled);
    return result;
  }

  /** Resolves when the calls made so far have settled. */
  async settled(): Promise<void> {
    await Promise.all(this.#last.values());
  }

  /** Like `settled`, but stops waiting once no call has settled for `CLOSE_TIMEOUT`, as in an outage. */
  async settledOrStuck(): Promise<void> {
    if (!this.#last.size) return;
    const promise = this.settled();
    for (let before = -1; before !== this.#settledCount; ) {
      before = this.#settledCount;
      if (await settlesWithin(promise, CLOSE_TIMEOUT)) return;
    }
  }
}
