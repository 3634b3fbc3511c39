import type { DueEntry } from "@tickpool/core/internal";
import { delay } from "@tickpool/core/timers";
import { UnreadableRecord } from "../schedule/record.ts";
import { nextRunAt, runDueAt, type Schedule } from "../schedule/schedule.ts";
import { afterAttempt } from "../schedule/transitions.ts";
import type { Change, Job, Report, Work } from "./engine.ts";
import { type Lease, startLease } from "./lease.ts";
import { CLAIM_TTL, type Claim, type Snapshot, type Store } from "./store.ts";

/** How soon to retry while another process has the run. The wait starts short and grows, since most runs are short. */
const BUSY_RETRY = { first: 100, factor: 3, max: 2000 };
/** How soon to try again after the store has failed. */
const ERROR_RETRY = 1000;
/** How long `rm -rf store/*` is given to finish, before a missing record counts as removed. */
const WIPE_GRACE = 250;

/** One schedule as this process knows it: the last snapshot of its record, and the steps that claim and run it. */
export class TrackedSchedule implements DueEntry {
  due = 0;
  position = -1;
  order = 0;
  /** Set if the name was registered in this process. Unset if it was only found by a prefix. */
  job: Job | undefined;
  snapshot: Snapshot | undefined;
  readonly name: string;
  readonly id: string;
  readonly #owner: ScheduleOwner;
  /** How many dispatches in a row have found the run claimed by another process. */
  #busyCount = 0;
  /** The last error reported for an unreadable record, so that it is not reported again at every check. */
  #reportedDamage: string | undefined;
  #stage: Stage | undefined;
  /**
   * Set while the record is missing but the old `snapshot` is kept, to restore from if the whole store proves to be
   * lost.
   */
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

  /**
   * Refreshes `snapshot`. Resolves with `false` if the read failed or was inconclusive, and then a dispatch must
   * follow.
   */
  reread(): Promise<boolean> {
    return this.#read().then(
      () => this.#missingSince === undefined,
      () => false,
    );
  }

  /**
   * Reads the record, and claims and runs it if it is due. Resolves with when to call this again, if ever. Never
   * rejects.
   */
  async runIfDue(): Promise<number | null> {
    try {
      this.#enter("claiming");
      const busy = (await this.#isStillClaimed()) || !(await this.#readAndRun());
      this.#busyCount = busy ? this.#busyCount + 1 : 0;
      this.#reportedDamage = undefined;
      if (this.#missingSince !== undefined) return Date.now() + WIPE_GRACE;
      const { first, factor, max } = BUSY_RETRY;
      return busy ? Date.now() + Math.min(first * factor ** (this.#busyCount - 1), max) : this.nextRunAt;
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
    this.#owner.onStageChange(this, before, stage);
  }

  #report(error: unknown): void {
    if (!this.#owner.closed.aborted) this.#owner.report(error, this.name);
  }

  async #read(): Promise<Schedule | undefined> {
    const last = this.snapshot;
    const snapshot = await this.#owner.store.read(this.id, last);
    if (this.#shouldRestore(snapshot, last)) return this.update((stored) => stored);
    // If a registration replaced the snapshot during the read, its snapshot is newer than this one.
    return this.snapshot === last ? this.#adopt(snapshot) : this.snapshot?.schedule;
  }

  #shouldRestore(stored: Snapshot, last: Snapshot | undefined): boolean {
    return !!(stored.lost && last?.schedule && this.#work);
  }

  /** Replaces `snapshot`, unless the record has just gone missing and the old one may be needed to restore it. */
  #adopt(snapshot: Snapshot): Schedule | undefined {
    const since = this.#missingSince ?? performance.now();
    const keepsOldSnapshot =
      snapshot.mayBeLost && !!this.snapshot?.schedule && performance.now() - since < WIPE_GRACE;
    this.#missingSince = keepsOldSnapshot ? since : undefined;
    if (!keepsOldSnapshot) this.snapshot = snapshot;
    return snapshot.schedule;
  }

  /** Updates the record. If the store has lost it, `change` gets the copy in memory, which restores it. */
  async update(change: Change): Promise<Schedule | undefined> {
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

  /** Whether the process that had this run at the last try still has it. */
  async #isStillClaimed(): Promise<boolean> {
    const schedule = this.snapshot?.schedule;
    if (!this.#busyCount || !isDue(schedule)) return false;
    return !!(await this.#owner.store.isClaimed?.(this.id, schedule.dueAt as number));
  }

  /** Resolves with `false` if another process has the claim, or the run was cut off. */
  async #readAndRun(): Promise<boolean> {
    const schedule = await this.#read();
    return !this.#work || !isDue(schedule) || this.#claimAndRun(schedule);
  }

  async #claimAndRun(due: Schedule): Promise<boolean> {
    const claim = await this.#owner.store.claim(this.id, due.dueAt as number);
    if (!claim) return false;
    this.#enter("starting");
    const lease = startLease(claim, (error) => this.#report(error));
    try {
      // Since the first read, another process may have done the run, or removed or paused the schedule.
      const schedule = await this.#owner.waitForOwnTurn(this, () => this.#read());
      const work = this.#work;
      // The snapshot shows a pause that this process has made while the run waited for its turn.
      const isStillDue =
        isDue(schedule) && runDueAt(schedule) === runDueAt(due) && isDue(this.snapshot?.schedule);
      if (!work || !isStillDue) return true;
      // Report before the handler starts, since the handler may crash this process too.
      if (claim.followsCrash)
        this.#report(
          new Error(
            `The run due at ${new Date(runDueAt(due) as number).toISOString()} was cut off by a crash, or lost its lock. It is being repeated`,
          ),
        );
      return await this.#attempt(work, schedule, claim, lease);
    } finally {
      lease.end();
      this.#enter("storing");
      if (!lease.lost.aborted) await this.#release(claim);
    }
  }

  /** An unreleased claim blocks the name until it expires, so a failed release is retried for that long. */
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
    // The handler has ended. Keep the claim until the store accepts the outcome, or the run would be repeated over and
    // over.
    for (;;) {
      try {
        await this.update((stored) => afterAttempt(stored, schedule, outcome, work.retries));
        return true;
      } catch (error) {
        this.#report(error);
        this.#enter("retryingWrite");
        await delay(ERROR_RETRY, { signal: this.#owner.closed });
      }
    }
  }
}

/**
 * The stages of a dispatch. The claim is held from `starting` on. `retryingWrite` follows when the store refuses an
 * outcome.
 */
export type Stage = "claiming" | "starting" | "handling" | "storing" | "retryingWrite";

/** What a tracked schedule needs from its dispatcher. */
export interface ScheduleOwner {
  store: Store;
  report: Report;
  /** Aborts once `close` has stopped waiting for dispatches. */
  closed: AbortSignal;
  /**
   * The schedule's handler, or `undefined` once the name is removed or the scheduler is closing. A run in progress goes
   * on.
   */
  workFor(tracked: TrackedSchedule): Work | undefined;
  /** Resolves when the handler may start, with what `read` has just returned. */
  waitForOwnTurn<T>(tracked: TrackedSchedule, read: () => Promise<T>): Promise<T>;
  onStageChange(tracked: TrackedSchedule, from: Stage | undefined, to: Stage | undefined): void;
}

const isDue = (schedule: Schedule | undefined): schedule is Schedule =>
  !!schedule && (nextRunAt(schedule) ?? Infinity) <= Date.now();
