import type { DueEntry } from "@tickpool/core/internal";
import { delay } from "@tickpool/core/timers";
import { UnreadableRecord } from "../schedule/record.ts";
import { attempted, nextRunAt, registered, type Schedule } from "../schedule/schedule.ts";
import type { Job, Report, Work } from "./engine.ts";
import { keep, type Lease } from "./leases.ts";
import { CLAIM_LASTS, type Claim, type Reading, type Store } from "./store.ts";

/** How soon to look again while another process has the run: often at first, since most runs are short. */
const BUSY = { least: 100, most: 2000 };
/** How soon to try again after the store has failed. */
const AFTER_ERROR = 1000;
/** How long `rm -rf store/*` is given to finish, before a missing record counts as removed. */
const WIPING = 250;

/** The stages of a look. From `starting` on it has the claim, and `holding` is for an outcome that the store refuses. */
export type Activity = "claiming" | "starting" | "handling" | "storing" | "holding";

export interface RunnerOwner {
  store: Store;
  report: Report;
  /** Aborts when closing waits no longer. */
  closed: AbortSignal;
  /** Gives nothing once the name is removed, or the scheduler is closing. A run in progress goes on. */
  workFor(runner: Runner): Work | undefined;
  /** Resolves in a turn of the event loop in which no other run starts. */
  ownTurn(): Promise<unknown>;
  onActivity(from: Activity | undefined, to: Activity | undefined): void;
}

const isDue = (schedule: Schedule | undefined): schedule is Schedule =>
  !!schedule && (nextRunAt(schedule) ?? Infinity) <= Date.now();

/** One name in this process: what is known of its record, and the running of what is due. */
export class Runner implements DueEntry {
  due = 0;
  position = -1;
  order = 0;
  /** Set if it was registered here, and not only found by its prefix. */
  job: Job | undefined;
  reading: Reading | undefined;
  readonly name: string;
  readonly id: string;
  readonly #owner: RunnerOwner;
  /** How many looks in a row have found the run taken, and the last damage that was reported. */
  #busyLooks = 0;
  #damage: string | undefined;
  #activity: Activity | undefined;
  /** Set while the record is missing, but `reading` is kept in case the whole store turns out to be lost. */
  #missingSince: number | undefined;

  constructor(name: string, id: string, owner: RunnerOwner) {
    this.name = name;
    this.id = id;
    this.#owner = owner;
  }

  get nextRunAt(): number | null {
    return this.reading?.schedule ? nextRunAt(this.reading.schedule) : null;
  }

  get activity(): Activity | undefined {
    return this.#activity;
  }

  /** Says whether that has settled what is stored. If not, a look must follow. */
  reread(): Promise<boolean> {
    return this.#read().then(
      () => this.#missingSince === undefined,
      () => false,
    );
  }

  async register(job: Job): Promise<void> {
    await this.#update((stored) => registered(stored, job));
  }

  /** Runs the job if it is due, and gives the time at which to look again, if any. It never rejects. */
  async look(): Promise<number | null> {
    try {
      this.#enter("claiming");
      const schedule = await this.#read();
      const busy = !!this.#work && isDue(schedule) && !(await this.#run(schedule));
      this.#busyLooks = busy ? this.#busyLooks + 1 : 0;
      this.#damage = undefined;
      if (this.#missingSince !== undefined) return Date.now() + WIPING;
      return busy ? Date.now() + Math.min(BUSY.least * this.#busyLooks, BUSY.most) : this.nextRunAt;
    } catch (error) {
      const damage = error instanceof UnreadableRecord ? error.message : undefined;
      if (!damage || damage !== this.#damage) this.#report(error);
      this.#damage = damage;
      return Date.now() + (damage ? this.#owner.store.checkEvery : AFTER_ERROR);
    } finally {
      this.#enter(undefined);
    }
  }

  get #work(): Work | undefined {
    return this.#owner.workFor(this);
  }

  #enter(activity: Activity | undefined): void {
    const before = this.#activity;
    this.#activity = activity;
    this.#owner.onActivity(before, activity);
  }

  #report(error: unknown): void {
    if (!this.#owner.closed.aborted) this.#owner.report(error, this.name);
  }

  async #read(): Promise<Schedule | undefined> {
    const last = this.reading;
    const reading = await this.#owner.store.read(this.id, last);
    if (reading.lost && last?.schedule && this.#work) return this.#update((stored) => stored);
    // A registration that ended meanwhile is the newer.
    return this.reading === last ? this.#take(reading) : this.reading?.schedule;
  }

  #take(reading: Reading): Schedule | undefined {
    const since = this.#missingSince ?? performance.now();
    const mayBeLost = reading.unsure && !!this.reading?.schedule && performance.now() - since < WIPING;
    this.#missingSince = mayBeLost ? since : undefined;
    if (!mayBeLost) this.reading = reading;
    return reading.schedule;
  }

  /** Where the store has lost the schedule, `change` is given the one in memory. */
  async #update(
    change: (stored: Schedule | undefined) => Schedule | undefined,
  ): Promise<Schedule | undefined> {
    const last = this.reading;
    let restored = false;
    const restore = ({ schedule, lost }: Reading): Schedule | undefined => {
      restored = !!(lost && last?.schedule && this.#work);
      return change(restored ? last?.schedule : schedule);
    };
    const schedule = this.#take(await this.#owner.store.update(this.id, restore, last));
    if (restored) this.#report(new Error("The store had lost this schedule. It was restored from memory"));
    return schedule;
  }

  /** Gives `false` when another process has the run, or it was cut off. */
  async #run(due: Schedule): Promise<boolean> {
    const claim = await this.#owner.store.claim(this.id, due.dueAt as number);
    if (!claim) return false;
    this.#enter("starting");
    const lease = keep(claim, (error) => this.#report(error));
    try {
      // Another process may have done the run between the look and the claim.
      const schedule = await this.#read();
      await this.#owner.ownTurn();
      const work = this.#work;
      if (!work || !isDue(schedule) || schedule.dueAt !== due.dueAt) return true;
      // Before the handler, which may well end this process too.
      if (claim.followsCrash)
        this.#report(
          new Error(
            `The run due at ${new Date(due.dueAt as number).toISOString()} was cut off by a crash, or lost its lock. It is being repeated`,
          ),
        );
      return await this.#attempt(work, schedule, claim, lease);
    } finally {
      lease.end();
      this.#enter("storing");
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

  async #attempt(work: Work, schedule: Schedule, claim: Claim, { lost }: Lease): Promise<boolean> {
    this.#enter("handling");
    claim.isHandling = true;
    const outcome = await work.attempt(schedule, lost);
    claim.isHandling = false;
    this.#enter("storing");
    if (!outcome) return false;
    // The work is done. Holding on until the store takes the outcome keeps it from being done over and over.
    for (;;) {
      try {
        await this.#update((stored) => attempted(stored, schedule, outcome, work.retries));
        return true;
      } catch (error) {
        this.#report(error);
        this.#enter("holding");
        await delay(AFTER_ERROR, { signal: this.#owner.closed });
      }
    }
  }
}
