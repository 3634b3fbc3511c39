import { randomUUID } from "node:crypto";
import { createRedisBackend, Queue, type Job as QueueJob, Worker } from "bullmq";
import type Redis from "ioredis";
import { CLAIM_TTL, type Claim } from "../../dispatch/store.ts";
import { hasRunLeft, type Schedule } from "../../schedule/schedule.ts";
import { deleteQueue, jobIdOf, queueBase, renewLock } from "./queue-scripts.ts";

/**
 * The job options that processes on 0.1, which run a worker on each queue, rely on. BullMQ's attempts are unlimited
 * because the record's count of failures ends the retries.
 */
const JOB_OPTIONS = {
  attempts: Number.MAX_SAFE_INTEGER,
  backoff: { type: "custom" },
  removeOnComplete: true,
  removeOnFail: true,
};
/** BullMQ puts a dead process's job back in the queue two stall checks after its lock has expired. */
const STALLS = { lockDuration: CLAIM_TTL, stalledInterval: 1000, maxStalledCount: Number.MAX_SAFE_INTEGER };

/**
 * One name's queue, opened on the shared connection for as long as one claim takes. A queue per name keeps runs from
 * processes without the handler, and lets BullMQ's global concurrency forbid overlap.
 *
 * Each due time is one job, whose id makes adding it idempotent. It is added when it is due, so an idle schedule has
 * none. BullMQ's job schedulers are not used: they move a first run that was missed to the present, which loses the
 * phase, and parse cron patterns their own way.
 */
export class NameQueue {
  readonly #redis: Redis;
  readonly #base: string;
  readonly #queue: Queue;
  readonly #worker: Worker;
  readonly #token = randomUUID();

  constructor(id: string, connection: Redis, prefix: string) {
    this.#redis = connection;
    const options = { connection, prefix, skipVersionCheck: true };
    // Without this backend factory, the worker would open a blocking connection of its own.
    this.#worker = new Worker(id, null, { ...options, ...STALLS }, (name, opts) =>
      createRedisBackend(name, opts),
    ).on("error", ignore);
    // The queue shares the worker's backend, which is the costly part of either to make.
    const backend = this.#worker.getBackend();
    this.#queue = new Queue(id, { ...options, skipMetasUpdate: true }, () => backend).on("error", ignore);
    this.#base = queueBase(prefix, id);
  }

  /** Adds the job for `dueAt` and takes it. This queue closes itself if the job cannot be taken, or when the claim ends. */
  async claim(dueAt: number): Promise<Claim | undefined> {
    let claim: Claim | undefined;
    try {
      await this.#queue.setGlobalConcurrency(1);
      await this.#queue.add("run", { dueAt }, { ...JOB_OPTIONS, jobId: jobIdOf(dueAt) });
      const job = (await this.#take(dueAt)) ?? (await this.#unblock(dueAt).then(() => this.#take(dueAt)));
      if (!job) return undefined;
      // Clear BullMQ's count of stalls, or each retry of the job would report the same crash again.
      if (job.stalledCounter) await this.#redis.hdel(this.#base + job.id, "stc");
      claim = {
        followsCrash: job.stalledCounter > 0,
        renew: () => this.#renew(job),
        release: (schedule) => this.#release(job, schedule),
        abandon: () => this.#close().catch(ignore),
      };
      return claim;
    } finally {
      if (!claim) await this.#close();
    }
  }

  #close(): Promise<void> {
    return this.#worker.close(true);
  }

  #renew(job: QueueJob): Promise<boolean> {
    return renewLock(this.#redis, this.#base, job, this.#token);
  }

  /** Takes the job for `dueAt`. Jobs of other due times that come first are completed without being run. */
  async #take(dueAt: number): Promise<QueueJob | undefined> {
    for (;;) {
      const job = await this.#worker.getNextJob(this.#token, { block: false });
      if (!job || job.data.dueAt === dueAt) return job;
      await job.moveToCompleted(null, this.#token, false);
    }
  }

  /** Clears what can keep a due job from being taken, other than a live run. */
  async #unblock(dueAt: number): Promise<void> {
    const queue = this.#queue;
    const [, paused, state] = await Promise.all([
      this.#worker.getBackend().moveStalledJobsToWait(),
      queue.isPaused(),
      queue.getJobState(jobIdOf(dueAt)),
    ]);
    // The queue is left paused when a process of an earlier release dies while deleting it.
    if (paused) await queue.resume();
    // A process on 0.1 delays a retry by BullMQ's count of attempts, which can put it later than the record's
    // `retryAt`.
    if (state === "delayed") await (await queue.getJob(jobIdOf(dueAt)))?.promote().catch(ignore);
  }

  async #release(job: QueueJob, schedule: Schedule | undefined): Promise<void> {
    if (hasRunLeft(schedule)) {
      await this.#endJob(job, schedule);
      // BullMQ always writes events. Nothing reads them, and they would be most of what a name keeps in Redis.
      await this.#redis.del(`${this.#base}events`);
    } else await deleteQueue(this.#redis, this.#base, this.#token);
    await this.#close();
  }

  async #endJob(job: QueueJob, schedule: Schedule): Promise<void> {
    // Keep the job, delayed, while its run still awaits a retry. Otherwise a process on 0.1 would add it again and run it
    // before `retryAt`.
    const isStillDue = schedule.dueAt === job.data.dueAt;
    const move = (): Promise<unknown> =>
      isStillDue
        ? job.moveToDelayed(schedule.retryAt ?? Date.now(), this.#token)
        : job.moveToCompleted(null, this.#token, false);
    await move().catch(async (error) => {
      // The lock may have expired while a handler blocked, so renew it and try again. If the job is lost, there is
      // nothing to release.
      if (await this.#renew(job)) await move().catch(() => Promise.reject(error));
    });
  }
}

/**
 * Drops BullMQ's `error` events: the shared connection reports an outage once for all names, and any other error
 * rejects its own call.
 */
function ignore(): void {}
