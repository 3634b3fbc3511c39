import { createTimeout, delay, type Timer } from "@tickpool/core/timers";
import type { Job, Report } from "../engine.ts";
import { attempted, nextRunAt, type Schedule } from "../schedule.ts";
import { type FileStore, hasCode } from "./store.ts";

/** How soon to look again: for another process's changes, while another runs the job, and after a disk error. */
const RECHECK = { idle: 60_000, busy: 250, failed: 2000 };

const isDue = (schedule: Schedule | undefined): schedule is Schedule =>
  !!schedule && (nextRunAt(schedule) ?? Infinity) <= Date.now();

/** Waits for one job's due times, and runs those that this process is first to claim. */
export class Runner {
  /** Settles when no look at the store, and no run, is in progress. */
  idle: Promise<void> = Promise.resolve();
  readonly #store: FileStore;
  readonly #report: (error: unknown) => void;
  #job: Job | undefined;
  #timer: Timer | undefined;
  #closed = false;

  constructor(store: FileStore, name: string, report: Report) {
    this.#store = store;
    this.#report = (error) => report(error, name);
  }

  get assigned(): boolean {
    return !!this.#job;
  }

  /** Starts or replaces the job or, without one, stops. A run in progress goes on. */
  assign(job: Job | undefined): void {
    this.#job = job;
    this.#wakeAt(Date.now());
  }

  close(): void {
    this.#closed = true;
    this.assign(undefined);
  }

  #wakeAt(time: number | null): void {
    this.#timer?.clear();
    if (!this.#job || time === null) return;
    const wake = (): void => {
      this.idle = this.idle.then(async () => this.#wakeAt(await this.#look()));
    };
    const wait = time - Date.now();
    // A short wait is a duration, so that setting the clock back cannot put off a recheck.
    this.#timer = createTimeout(
      wake,
      wait > RECHECK.idle ? RECHECK.idle : wait > RECHECK.failed ? new Date(time) : Math.max(0, wait),
    );
  }

  /** Runs the job if it is due, and gives the time at which to look again. */
  async #look(): Promise<number | null> {
    const job = this.#job;
    if (!job) return null;
    try {
      const schedule = await this.#store.read(job.name);
      if (job !== this.#job) return Date.now();
      if (!isDue(schedule)) return schedule ? nextRunAt(schedule) : null;
      return Date.now() + ((await this.#run(job)) ? 0 : RECHECK.busy);
    } catch (error) {
      if (hasCode(error, "ELOCKED")) return Date.now() + RECHECK.busy;
      this.#report(error);
      return Date.now() + RECHECK.failed;
    }
  }

  /** Gives `false` when the run was cut off. */
  async #run(job: Job): Promise<boolean> {
    const lost = new AbortController();
    const release = await this.#store.claim(job.name, (error) => {
      this.#report(error);
      lost.abort(error);
    });
    try {
      // Another process may have done the run between the look and the claim.
      const schedule = await this.#store.read(job.name);
      if (!isDue(schedule) || job !== this.#job) return true;
      const outcome = await job.attempt(schedule, lost.signal);
      if (!outcome) return false;
      // The work is done. Holding on until the disk takes the outcome keeps it from being done over and over.
      for (;;) {
        try {
          await this.#store.update(job.name, (stored) => attempted(stored, schedule, outcome, job.retries));
          return true;
        } catch (error) {
          if (this.#closed) throw error;
          this.#report(error);
          await delay(RECHECK.failed);
        }
      }
    } finally {
      if (!lost.signal.aborted) await release();
    }
  }
}
