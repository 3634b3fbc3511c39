import { type Job as Delivery, Queue, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { digest } from "../digest.ts";
import type { Job, Report } from "../engine.ts";
import { attempted, registered, retryDelay, type Schedule } from "../schedule.ts";
import type { RedisStore } from "./store.ts";

/** Together these bring a dead process's run back within about 20 s. */
const STALLS = { lockDuration: 10_000, stalledInterval: 5000, maxStalledCount: Number.MAX_SAFE_INTEGER };

/**
 * One name's queue and worker. A queue per name keeps runs from processes without the handler, and lets BullMQ's global
 * concurrency forbid overlap.
 *
 * Each due time is one delayed job, whose id makes adding it idempotent. BullMQ's job schedulers are not used: they
 * move a first run that was missed to the present, which loses the phase, and parse cron patterns their own way.
 */
export class Lane {
  job: Job;
  readonly #store: RedisStore;
  readonly #report: (error: unknown) => void;
  readonly #queue: Queue;
  readonly #worker: Worker;
  /** What to put back if Redis comes back empty. */
  #known: Schedule | undefined;
  #lost: AbortController | undefined;

  constructor(job: Job, store: RedisStore, connection: Redis, prefix: string, report: Report) {
    this.job = job;
    this.#store = store;
    this.#report = (error) => report(error, job.name);
    const name = digest(job.name);
    const settings = { backoffStrategy: retryDelay };
    this.#queue = new Queue(name, { connection, prefix });
    this.#worker = new Worker(name, (delivery) => this.#process(delivery), {
      connection,
      prefix,
      settings,
      autorun: false,
      ...STALLS,
    });
    // The shared connection reports outages once for all names.
    const onError = (error: unknown): unknown => connection.status === "ready" && this.#report(error);
    this.#queue.on("error", onError);
    this.#worker.on("error", onError);
    this.#worker.on("lockRenewalFailed", () => this.#lost?.abort(new Error("The run's lock was lost")));
  }

  async register(job: Job): Promise<void> {
    const schedule = await this.#store.update(job.name, (stored) => registered(stored, job));
    this.job = job;
    await this.#enqueue(schedule);
    if (!this.#worker.isRunning() && !this.#worker.closing) this.#worker.run().catch(this.#report);
  }

  /** Makes sure that the schedule is stored and its next run is queued. */
  async heal(): Promise<Schedule | undefined> {
    let restored = false;
    const schedule = await this.#store.update(this.job.name, (stored, unknown) => {
      restored = unknown && !!this.#known;
      return unknown ? this.#known : stored;
    });
    if (restored) this.#report(new Error("Redis had lost this schedule. It was restored from memory"));
    await this.#enqueue(schedule);
    return schedule;
  }

  async close(drain: boolean): Promise<void> {
    await Promise.all([this.#worker.close(!drain), this.#queue.close()]);
  }

  async #enqueue(schedule: Schedule | undefined): Promise<void> {
    const stale = this.#known?.dueAt;
    const dueAt = schedule?.dueAt ?? null;
    this.#known = schedule;
    // Only tidiness: a job for another due time does nothing when it is delivered, and one that is running stays.
    if (typeof stale === "number" && stale > Date.now() && stale !== dueAt)
      await this.#queue.remove(`due-${stale}`);
    if (dueAt === null) return;
    await this.#queue.setGlobalConcurrency(1);
    await this.#queue.add(
      "run",
      { dueAt },
      {
        jobId: `due-${dueAt}`,
        delay: Math.max(0, Math.ceil(dueAt - Date.now())),
        // The stored count of failures ends the retries, since it outlives a job and leaves out crashes.
        attempts: Number.MAX_SAFE_INTEGER,
        backoff: { type: "custom" },
        removeOnComplete: true,
        removeOnFail: true,
      },
    );
  }

  async #process(delivery: Delivery<{ dueAt: number }>): Promise<void> {
    const { job } = this;
    const schedule = await this.heal();
    if (schedule?.dueAt !== delivery.data.dueAt) return;
    this.#lost = new AbortController();
    const outcome = await job.attempt(schedule, this.#lost.signal);
    if (!outcome) throw new Error("The run was cut off");
    const next = await this.#store.update(job.name, (stored, unknown) =>
      attempted(unknown ? schedule : stored, schedule, outcome, job.retries),
    );
    await this.#enqueue(next);
    if (next?.dueAt === schedule.dueAt) throw new Error(outcome.error ?? "");
  }
}
