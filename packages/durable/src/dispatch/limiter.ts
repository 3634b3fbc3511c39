/** Runs at most so many tasks at once. The others wait their turn, in order. */
export class Limiter {
  readonly #waiting = new Map<number, () => void>();
  #free: number;
  /** The tickets of the first that waits, and of the next to come. */
  #first = 0;
  #next = 0;

  constructor(limit: number) {
    this.#free = limit;
  }

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.#free) this.#free--;
    else await new Promise<void>((start) => this.#waiting.set(this.#next++, start));
    try {
      return await task();
    } finally {
      const start = this.#waiting.get(this.#first);
      if (start) this.#waiting.delete(this.#first++);
      else this.#free++;
      start?.();
    }
  }
}
