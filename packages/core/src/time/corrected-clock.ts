import { currentHost } from "../host/clock.ts";
import type { Host } from "../host/host.ts";
import { HOST_SLACK } from "./deadline.ts";
import { Stopwatch } from "./stopwatch.ts";

/**
 * A clock that is moved on whenever a timer proves that more time has passed than it shows. Polls are due by such a clock.
 * Otherwise they would never be due under fake timers that leave the clocks alone, or on a backend that a test drives by hand.
 */
export class CorrectedClock<Source extends { now(): number } = { now(): number }> {
  readonly source: Source;
  readonly #lags: LagTest;
  /** How far the timers have run ahead of the source. */
  #ahead = 0;

  constructor(source: Source, lags: LagTest) {
    this.source = source;
    this.#lags = lags;
  }

  now(): number {
    return this.source.now() + this.#ahead;
  }

  /** Call this as a timer of `wait` starts, and the result when it fires: with how much `longer` it has waited, if it has. */
  startMeasuring(wait: number): (longer?: number) => void {
    const sourceStart = this.source.now();
    const start = this.now();
    return (longer = 0) => {
      const waited = wait + longer;
      const passed = this.now() - start;
      if (this.#lags(waited, this.source.now() - sourceStart, passed))
        this.#ahead += Math.max(0, waited - passed);
    };
  }
}

/** Whether to believe a timer that has `waited`, when the source has `shown` that time, and `passed` is that with corrections. */
type LagTest = (waited: number, shown: number, passed: number) => boolean;

/** The monotonic time of the present global timers. All polls of the adapters share it, so that they can compare their times. */
export function hostClock(): CorrectedClock<Host> {
  const host = currentHost();
  if (current?.source !== host) current = new CorrectedClock(host, lagsBeyondRounding);
  return current;
}

let current: CorrectedClock<Host> | undefined;

export const hostNow = (): number => hostClock().now();

/** A clock that has gone back was reset between tests, and proves nothing. */
const lagsBeyondRounding: LagTest = (waited, shown) =>
  shown >= 0 && waited - shown > Math.min(waited / 2, MAX_ROUNDING);

/** Browsers round their clocks by up to this many milliseconds. */
const MAX_ROUNDING = 100;

/**
 * One poller's time, which goes on through sleep and never goes back. It is not the host's clock, because a backend that is
 * driven by hand must move only the pollers that are on it.
 */
export const createPollClock = (): CorrectedClock => new CorrectedClock(new Stopwatch(), hasStoodStill);

/** A backend of the user's own may tick early, and believing it would cut short the wait that a server has asked for. */
const hasStoodStill: LagTest = (waited, _shown, passed) => waited > HOST_SLACK && passed < waited / 10;
