import type { DueEntry } from "@tickpool/core/internal";
import { delay } from "@tickpool/core/timers";
import { UnreadableRecord } from "../schedule/record.ts";
import { afterAttempt, afterRegistration, nextRunAt, type Schedule } from "../schedule/schedule.ts";
import type { Job, Report, Work } from "./engine.ts";
import { type Lease, startLease } from "./lease.ts";
import { CLAIM_TTL, type Claim, type Snapshot, type Store } from "./store.ts";

/** How soon to look again while another process has the run: often at first, since most runs are short. */
const BUSY_RETRY = { step: 100, max: 2000 };
/** How soon to try again after the store has failed. */
const ERROR_RETRY = 1000;
/** How long `rm -rf store/*` is given to finish, before a missing record counts as removed. */
const WIPE_GRACE = 250;

/** One name in this process: what is known of its record, and the running of what is due. */
export class TrackedSchedule implements DueEntry {
  due = 0;
  position = -1;
  order = 0;
  /** Set if it was registered here, and not only found by its prefix. */
  job: Job | undefined;
  snapshot: Snapshot | undefined;
  readonly name: string;
  readonly id: string;
  readonly #owner: ScheduleOwner;
  /** How many looks in a row have found the run taken, and the last damage that was reported. */
  #busyCount = 0;
  #reportedDamage: string | undefined;
  #stage: Stage | undefined;
  /** Set while the record is missing, but `reading` is kept in case the whole store turns out to be lost. */
  #missingSince: number | undefined;

  constructor(name: string, id: string, owner: ScheduleOwner) {
    this.name = name;
    this.id = id;
    this.#owner = owner;
  }

  get nextRunAt(): number | null {
    return this.snapshot?.schedule ? nextRunAt(this.snapshot.schedule) : null;
  }

  get stage(): Stage | undefined {
    return this.#stage;
  }

  /** Says whether that has settled what is stored. If not, a look must follow. */
  reread(): Promise<boolean> {
    return this.#read().then(
      () => this.#missingSince === undefined,
      () => false,
    );
  }

  async register(job: Job): Promise<void> {
    await this.#update((stored) => afterRegistration(stored, job));
  }

  /** Runs the job if it is due, and gives the time at which to look again, if any. It never rejects. */
  async runIfDue(): Promise<number | null> {
    try {
      this.#enter("claiming");
      const schedule = await this.#read();
      const busy = !!this.#work && isDue(schedule) && !(await this.#claimAndRun(schedule));
      this.#busyCount = busy ? this.#busyCount + 1 : 0;
      this.#reportedDamage = undefined;
      if (this.#missingSince !== undefined) return Date.now() + WIPE_GRACE;
      return busy ? Date.now() + Math.min(BUSY_RETRY.step * this.#busyCount, BUSY_RETRY.max) : this.nextRunAt;
    } catch (error) {
      const damage = error instanceof UnreadableRecord ? error.message : undefined;
      if (!damage || damage !== this.#reportedDamage) this.#report(error);
      this.#reportedDamage = damage;
      return Date.now() + (damage ? this.#owner.store.checkEvery : ERROR_RETRY);
    } finally {
      this.#enter(undefined);
    }
  }

  get #work(): Work | undefined {
    return this.#owner.workFor(this);
  }

  #enter(stage: Stage | undefined): void {
    const before = this.#stage;
    this.#stage = stage;
    this.#owner.onStageChange(before, stage);
  }

  #report(error: unknown): void {
    if (!this.#owner.closed.aborted) this.#owner.report(error, this.name);
  }

  async #read(): Promise<Schedule | undefined> {
    const last = this.snapshot;
    const snapshot = await this.#owner.store.read(this.id, last);
    if (this.#shouldRestore(snapshot, last)) return this.#update((stored) => stored);
    // A registration that ended meanwhile is the newer.
    return this.snapshot === last ? this.#adopt(snapshot) : this.snapshot?.schedule;
  }

  #shouldRestore(stored: Snapshot, last: Snapshot | undefined): boolean {
    return !!(stored.lost && last?.schedule && this.#work);
  }

  #adopt(snapshot: Snapshot): Schedule | undefined {
    const since = this.#missingSince ?? performance.now();
    const keepsOldSnapshot =
      snapshot.mayBeLost && !!this.snapshot?.schedule && performance.now() - since < WIPE_GRACE;
    this.#missingSince = keepsOldSnapshot ? since : undefined;
    if (!keepsOldSnapshot) this.snapshot = snapshot;
    return snapshot.schedule;
  }

  /** Where the store has lost the schedule, `change` is given the one in memory. */
  async #update(
    change: (stored: Schedule | undefined) => Schedule | undefined,
  ): Promise<Schedule | undefined> {
    const last = this.snapshot;
    let restored = false;
    const restore = (stored: Snapshot): Schedule | undefined => {
      restored = this.#shouldRestore(stored, last);
      return change(restored ? last?.schedule : stored.schedule);
    };
    const schedule = this.#adopt(await this.#owner.store.update(this.id, restore, last));
    if (restored) this.#report(new Error("The store had lost this schedule. It was restored from memory"));
    return schedule;
  }

  /** Gives `false` when another process has the run, or it was cut off. */
  async #claimAndRun(due: Schedule): Promise<boolean> {
    const claim = await this.#owner.store.claim(this.id, due.dueAt as number);
    if (!claim) return false;
    this.#enter("starting");
    const lease = startLease(claim, (error) => this.#report(error));
    try {
      // Another process may have done the run between the look and the claim.
      const schedule = await this.#read();
      await this.#owner.waitForOwnTurn();
      const work = this.#work;
      const isStillDue = isDue(schedule) && schedule.dueAt === due.dueAt;
      if (!work || !isStillDue) return true;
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
    for (let waited = 0; waited < CLAIM_TTL; waited += ERROR_RETRY) {
      try {
        return await claim.release(this.snapshot?.schedule);
      } catch (error) {
        if (this.#owner.closed.aborted) break;
        if (!waited) this.#report(error);
        await Promise.allSettled([delay(ERROR_RETRY, { signal: this.#owner.closed })]);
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
        await this.#update((stored) => afterAttempt(stored, schedule, outcome, work.retries));
        return true;
      } catch (error) {
        this.#report(error);
        this.#enter("retryingWrite");
        await delay(ERROR_RETRY, { signal: this.#owner.closed });
      }
    }
  }
}

/** The stages of a look. From `starting` on it has the claim, and `holding` is for an outcome that the store refuses. */
export type Stage = "claiming" | "starting" | "handling" | "storing" | "retryingWrite";

export interface ScheduleOwner {
  store: Store;
  report: Report;
  /** Aborts when closing waits no longer. */
  closed: AbortSignal;
  /** Gives nothing once the name is removed, or the scheduler is closing. A run in progress goes on. */
  workFor(tracked: TrackedSchedule): Work | undefined;
  /** Resolves in a turn of the event loop in which no other run starts. */
  waitForOwnTurn(): Promise<unknown>;
  onStageChange(from: Stage | undefined, to: Stage | undefined): void;
}

const isDue = (schedule: Schedule | undefined): schedule is Schedule =>
  !!schedule && (nextRunAt(schedule) ?? Infinity) <= Date.now();
