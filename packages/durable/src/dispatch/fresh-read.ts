import { performance } from "node:perf_hooks";

/** How many milliseconds old a read may be, beyond its own round trip, for a handler to start on it. */
export const MAX_AGE = 25;

/** A run's read of its record. It is made on demand, and made again when it has become too old to start a handler on. */
export class FreshRead<T> {
  readonly #read: () => Promise<T>;
  #result: Promise<T> | undefined;
  /** `Infinity` while the store has yet to answer, and after a failure. */
  #answeredAt = -Infinity;

  constructor(read: () => Promise<T>) {
    this.#read = read;
  }

  get isStale(): boolean {
    return performance.now() - this.#answeredAt > MAX_AGE;
  }

  /** The result of the latest read. If there has been none, this makes one. */
  result(): Promise<T> {
    this.#result ??= this.#start();
    return this.#result;
  }

  /** If the store has answered, counts that answer as having just come. */
  acceptAsFresh(): void {
    if (Number.isFinite(this.#answeredAt)) this.#answeredAt = performance.now();
  }

  renewIfStale(): void {
    if (this.isStale) this.#result = this.#start();
  }

  #start(): Promise<T> {
    this.#answeredAt = Infinity;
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
