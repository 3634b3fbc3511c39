import { monotonicNow } from "../host/clock.ts";

/** Clocks that are further apart than this have been parted by sleep, or by someone setting the time. */
const APART = 1000;

/**
 * Time that has really passed. It follows whichever clock has gone further: the monotonic one can stand still while
 * the machine sleeps, and the wall clock can be set back.
 */
export class Stopwatch {
  /** The reading, and both clocks, when it was last set. It is set by the first reading. */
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
    else if (Math.abs(monotonic - wall) >= APART) this.set(now);
    else this.#last = now;
    return this.#last;
  }

  /** Goes on from the reading `now`. */
  set(now: number): void {
    this.#base = this.#last = now;
    this.#monotonic = monotonicNow();
    this.#wall = Date.now();
  }
}
