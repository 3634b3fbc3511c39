import { Stopwatch } from "../../time/stopwatch.ts";

/** A poller's time, in milliseconds. It goes on through sleep, and never goes back. */
export class PollClock extends Stopwatch {
  /** A timer has waited `wait` since `from`. If the clocks stood still, as under a hand-driven backend, it is right. */
  catchUp(from: number, wait: number): void {
    if (wait > 2 && this.now() - from < wait / 10) this.set(from + wait);
  }
}
