import type { Appointment } from "@tickpool/core/internal";
import { delay } from "@tickpool/core/timers";
import { digest } from "./digest.ts";
import type { Job, Report } from "./engine.ts";
import { keep, type Lease } from "./leases.ts";
import { UnreadableRecord } from "./record.ts";
import { attempted, nextRunAt, registered, type Schedule } from "./schedule.ts";
import { CLAIM_LASTS, type Claim, type Reading, type Store, type Watched } from "./store.ts";

/** How soon to look again while another process has the run: often at first, since most runs are short. */
const BUSY = { least: 100, most: 2000 };
/** How soon to try again after the store has failed. */
const AFTER_ERROR = 1000;

export interface RunnerOwner {
  store: Store;
  report: Report;
  /** Aborts when closing waits no longer. */
  closed: AbortSignal;
}

const isDue = (schedule: Schedule | undefined): schedule is Schedule =>
  !!schedule && (nextRunAt(schedule) ?? Infinity) <= Date.now();

/** One name in this process: what is known of its record, and the running of what is due. */
export class Runner implements Appointment, Watched {
  due = 0;
  position = -1;
  order = 0;
  /** Unset once removed or closing. A run in progress goes on. */
  job: Job | undefined;
  /** What it is in the middle of. Closing waits for `storing`. */
  activity: "reading" | "handling" | "storing" | undefined;
  reading: Reading | undefined;
  readonly name: string;
  readonly id: string;
  readonly #owner: RunnerOwner;
  /** How many looks in a row have found the run taken, and the last damage that was reported. */
  #busyLooks = 0;
  #damage: string | undefined;

  constructor(name: string, owner: RunnerOwner) {
    this.name = name;
    this.id = digest(name);
    this.#owner = owner;
  }

  get nextRunAt(): number | null {
    return this.reading?.schedule ? nextRunAt(this.reading.schedule) : null;
  }

  async register(job: Job): Promise<void> {
    await this.#update((stored) => registered(stored, job));
  }

  /** Runs the job if it is due, and gives the time at which to look again, if any. It never rejects. */
  async look(): Promise<number | null> {
    try {
      this.activity = "reading";
      const schedule = await this.#read();
      const busy = !!this.job && isDue(schedule) && !(await this.#run(schedule));
      this.#busyLooks = busy ? this.#busyLooks + 1 : 0;
      this.#damage = undefined;
      return busy ? Date.now() + Math.min(BUSY.least * this.#busyLooks, BUSY.most) : this.nextRunAt;
    } catch (error) {
      const damage = error instanceof UnreadableRecord ? error.message : undefined;
      if (!damage || damage !== this.#damage) this.#report(error);
      this.#damage = damage;
      return Date.now() + (damage ? this.#owner.store.checkEvery : AFTER_ERROR);
    } finally {
      this.activity = undefined;
    }
  }

  #report(error: unknown): void {
    if (!this.#owner.closed.aborted) this.#owner.report(error, this.name);
  }

  async #read(): Promise<Schedule | undefined> {
    const last = this.reading;
    const reading = await this.#owner.store.read(this.name, last);
    if (reading.lost && last?.schedule && this.job) return this.#update((stored) => stored);
    // A registration that ended meanwhile is the newer.
    if (this.reading === last) this.reading = reading;
    return this.reading?.schedule;
  }

  /** Where the store has lost the schedule, `change` is given the one in memory. */
  async #update(
    change: (stored: Schedule | undefined) => Schedule | undefined,
  ): Promise<Schedule | undefined> {
    const last = this.reading;
    let restored = false;
    const restore = ({ schedule, lost }: Reading): Schedule | undefined => {
      restored = !!(lost && last?.schedule && this.job);
      return change(restored ? last?.schedule : schedule);
    };
    this.reading = await this.#owner.store.update(this.name, restore, last);
    if (restored) this.#report(new Error("The store had lost this schedule. It was restored from memory"));
    return this.reading.schedule;
  }

  /** Gives `false` when another process has the run, or it was cut off. */
  async #run(due: Schedule): Promise<boolean> {
    const claim = await this.#owner.store.claim(due);
    if (!claim) return false;
    this.activity = "storing";
    const lease = keep(claim, (error) => this.#report(error));
    try {
      // Another process may have done the run between the look and the claim.
      const schedule = await this.#read();
      const { job } = this;
      return (
        !job ||
        !isDue(schedule) ||
        schedule.dueAt !== due.dueAt ||
        (await this.#attempt(job, schedule, lease))
      );
    } finally {
      lease.end();
      if (!lease.lost.aborted) await this.#release(claim);
    }
  }

  /** A claim that is not given back holds the name up until it runs out, so a failure is tried again for that long. */
  async #release(claim: Claim): Promise<void> {
    for (let waited = 0; waited < CLAIM_LASTS; waited += AFTER_ERROR) {
      try {
        return await claim.release(this.reading?.schedule);
      } catch (error) {
        if (this.#owner.closed.aborted) break;
        if (!waited) this.#report(error);
        await Promise.allSettled([delay(AFTER_ERROR, { signal: this.#owner.closed })]);
      }
    }
    claim.abandon();
  }

  async #attempt(job: Job, schedule: Schedule, { lost }: Lease): Promise<boolean> {
    this.activity = "handling";
    const outcome = await job.attempt(schedule, lost);
    this.activity = "storing";
    if (!outcome) return false;
    // The work is done. Holding on until the store takes the outcome keeps it from being done over and over.
    for (;;) {
      try {
        await this.#update((stored) => attempted(stored, schedule, outcome, job.retries));
        return true;
      } catch (error) {
        this.#report(error);
        await delay(AFTER_ERROR, { signal: this.#owner.closed });
      }
    }
  }
}
