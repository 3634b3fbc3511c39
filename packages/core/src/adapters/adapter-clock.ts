import { currentHost, monotonicNow } from "../host/clock.ts";
import type { Host } from "../host/host.ts";

/**
 * The time by which the adapters' polls are due. It is the host's monotonic clock, moved on whenever a timer proves that
 * more time has passed than that clock shows. Fake timers that leave `performance` alone would otherwise get no polls.
 */
export class AdapterClock {
  readonly #host: Host;
  /** How far the timers have run ahead of the host's clock. */
  #ahead = 0;

  /** The clock of the present global timers. All polls share it, so that they can compare their times. */
  static current(): AdapterClock {
    const host = currentHost();
    if (!current || current.#host !== host) current = new AdapterClock(host);
    return current;
  }

  constructor(host: Host) {
    this.#host = host;
  }

  now(): number {
    return this.#host.now() + this.#ahead;
  }

  /** Whether this is the clock of a test's fake timers, and those have since been removed or replaced. */
  get isAbandoned(): boolean {
    return !!this.#host.isFake && Math.abs(this.#host.now() - monotonicNow()) > 1;
  }

  /** Call this as a timer starts. When the timer fires, call the result with how long the timer has waited. */
  startMeasuring(): (waited: number) => void {
    const hostStart = this.#host.now();
    const start = this.now();
    return (waited) => {
      const shown = this.#host.now() - hostStart;
      // A clock that has gone back was reset between tests, and proves nothing.
      const lags = shown >= 0 && waited - shown > Math.min(waited / 2, MAX_ROUNDING);
      if (lags) this.#ahead += Math.max(0, start + waited - this.now());
    };
  }
}

let current: AdapterClock | undefined;

/** Browsers round their clocks by up to this many milliseconds, so a smaller difference is not taken for lag. */
const MAX_ROUNDING = 100;
