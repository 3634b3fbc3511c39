import { captureContext, SharedAlarm } from "@tickpool/core/internal";

/** Timeouts of any length, on one host timer. Like native ones, they stay with the timers that set them. */
export class Timeouts {
  readonly #context = captureContext();
  #alarm = new SharedAlarm(LEEWAY);

  /** Returns how to clear it. */
  add(callback: () => void, wait: number): () => void {
    this.#checkTimers();
    const ticker = this.#alarm.add({ tick: () => void callback() }, wait, wait, true, true);
    return () => {
      this.#checkTimers();
      ticker.stop();
    };
  }

  /** A test may have dropped its fake timers, which ends their timeouts, or replaced the timers, which leaves them be. */
  #checkTimers(): void {
    const { deadline } = this.#alarm;
    if (deadline.id === undefined || deadline.host.ensureLive(deadline, this.#context)) return;
    if (deadline.host.isPresent) deadline.stop();
    this.#alarm = this.#context(() => new SharedAlarm(LEEWAY)) as SharedAlarm;
  }
}

/** Timeouts that end within this many milliseconds share a task, so queries that failed together retry together. */
const LEEWAY = 50;
