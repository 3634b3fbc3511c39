import { monotonicNow } from "../host/clock.ts";

/**
 * Time that has really passed. It follows whichever clock has gone further: the monotonic one can stand still while
 * the machine sleeps, and the wall clock can be set back.
 */
export class Stopwatch {
  /** The reading and both clocks at the last `set`. The first call of `now` makes the first `set`. */
  #base = 0;
  #monotonic = NaN;
  #wall = NaN;
  #last = 0;

  /** Milliseconds since the first reading. It never goes back. */
  now(): number {
    const monotonic = monotonicNow() - this.#monotonic;
    const wall = Date.now() - this.#wall;
    const now = this.#base + Math.max(monotonic, wall);
    // Both clocks go back when fake timers are replaced, and are NaN at the first reading.
    if (!(now >= this.#last)) this.set(this.#last);
    else if (Math.abs(monotonic - wall) >= MAX_SKEW) this.set(now);
    else this.#last = now;
    return this.#last;
  }

  /** Makes `now` the present reading, and counts on from there. */
  set(now: number): void {
    this.#base = this.#last = now;
    this.#monotonic = monotonicNow();
    this.#wall = Date.now();
  }
}

/** If the two clocks differ by more than this, the machine has slept or someone has set the time. */
const MAX_SKEW = 1000;
