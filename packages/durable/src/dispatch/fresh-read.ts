import { performance } from "node:perf_hooks";

/** How many milliseconds old a read may be, beyond its own round trip, for a handler to start on it. */
const MAX_AGE = 25;

/** A read of a record, which knows when it has become too old to start a handler on, and can then be made again. */
export class FreshRead<T> {
  readonly #read: () => Promise<T>;
  #result: Promise<T>;
  /** Unset while the store has yet to answer. */
  #answeredAt: number | undefined;

  /** Starts the first read. */
  constructor(read: () => Promise<T>) {
    this.#read = read;
    this.#result = this.#start();
  }

  get result(): Promise<T> {
    return this.#result;
  }

  get isStale(): boolean {
    return this.#answeredAt !== undefined && performance.now() - this.#answeredAt > MAX_AGE;
  }

  /** Resolves when the latest read has ended, with success or not. */
  async settled(): Promise<void> {
    await Promise.allSettled([this.#result]);
  }

  renewIfStale(): void {
    if (this.isStale) this.#result = this.#start();
  }

  #start(): Promise<T> {
    this.#answeredAt = undefined;
    const activeBefore = activeTime();
    const result = this.#read();
    result.then(
      () => {
        // While the event loop was busy, as in another handler, the answer may have been waiting in the socket.
        this.#answeredAt = performance.now() - (activeTime() - activeBefore);
      },
      // Whoever awaits `result` gets the error.
      () => {},
    );
    return result;
  }
}

/** How long the event loop has spent running code, and not waiting. */
const activeTime = (): number => performance.eventLoopUtilization().active;
