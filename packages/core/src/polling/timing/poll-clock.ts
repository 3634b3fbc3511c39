import { Stopwatch } from "../../time/stopwatch.ts";

/** A poller's time, in milliseconds. It goes on through sleep, and never goes back. */
export class PollClock extends Stopwatch {
  /**
   * Call this when a timer that was set at `from` for `wait` fires. If the clocks stood still meanwhile, as under a
   * hand-driven backend, this trusts the timer and moves the time on.
   */
  catchUp(from: number, wait: number): void {
    if (wait > 2 && this.now() - from < wait / 10) this.set(from + wait);
  }
}
