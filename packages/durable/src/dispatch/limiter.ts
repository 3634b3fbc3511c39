/** Runs at most `limit` tasks at once. The others wait their turn, in order. */
export class Limiter {
  readonly #waiting = new Map<number, () => void>();
  #free: number;
  /** Keys into `#waiting`: that of the oldest waiting task, and that which the next one gets. */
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
