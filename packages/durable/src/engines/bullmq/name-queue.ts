import { randomUUID } from "node:crypto";
import { createRedisBackend, Queue, type Job as QueueJob, Worker } from "bullmq";
import type Redis from "ioredis";
import { CLAIM_TTL, type Claim } from "../../dispatch/store.ts";
import type { Schedule } from "../../schedule/schedule.ts";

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
  readonly #queue: Queue;
  readonly #worker: Worker;
  readonly #token = randomUUID();

  constructor(id: string, connection: Redis, prefix: string) {
    this.#redis = connection;
    const options = { connection, prefix, skipVersionCheck: true };
    this.#queue = new Queue(id, { ...options, streams: { events: { maxLen: 100 } } }).on("error", ignore);
    // Without this backend factory, the worker would open a blocking connection of its own.
    this.#worker = new Worker(id, null, { ...options, ...STALLS }, (name, opts) =>
      createRedisBackend(name, opts),
    ).on("error", ignore);
  }

  /** Adds the job for `dueAt` and takes it. This queue closes itself if the job cannot be taken, or when the claim ends. */
  async claim(dueAt: number): Promise<Claim | undefined> {
    let claim: Claim | undefined;
    try {
      await this.#queue.setGlobalConcurrency(1);
      await this.#queue.add("run", { dueAt }, { ...JOB_OPTIONS, jobId: `due-${dueAt}` });
      const job = (await this.#take(dueAt)) ?? (await this.#unblock(dueAt).then(() => this.#take(dueAt)));
      if (!job) return undefined;
      // Clear BullMQ's count of stalls, or each retry of the job would report the same crash again.
      if (job.stalledCounter) await this.#redis.hdel(this.#queue.toKey(`${job.id}`), "stc");
      claim = {
        followsCrash: job.stalledCounter > 0,
        renew: () => this.#renew(job),
        release: (schedule) => this.#release(job, schedule),
        abandon: () => this.close().catch(ignore),
      };
      return claim;
    } finally {
      if (!claim) await this.close();
    }
  }

  /** Deletes the queue's keys, unless a run is in progress. In that case they are deleted when its claim is released. */
  async discard(): Promise<void> {
    // BullMQ removes an active job only if its lock has expired, so a refusal means a live run.
    for (const id of await this.#queue.getRanges(["active"])) if (!(await this.#queue.remove(id))) return;
    // `obliterate` pauses the queue first, and fails if a run has begun meanwhile. Then the pause must be undone.
    await this.#queue.obliterate().catch(() => this.#queue.resume());
  }

  async close(): Promise<void> {
    await Promise.all([this.#worker.close(true), this.#queue.close()]);
  }

  async #renew({ id, processedOn }: QueueJob): Promise<boolean> {
    const keys = [`${id}`, `${id}:lock`, "active", "stalled"].map((name) => this.#queue.toKey(name));
    return (
      (await this.#redis.eval(
        RENEW,
        keys.length,
        ...keys,
        `${id}`,
        this.#token,
        CLAIM_TTL,
        `${processedOn}`,
      )) === 1
    );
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
      queue.getJobState(`due-${dueAt}`),
    ]);
    // The queue is left paused when a process dies in the middle of `discard`.
    if (paused) await queue.resume();
    // A process on 0.1 delays a retry by BullMQ's count of attempts, which can put it later than the record's
    // `retryAt`.
    if (state === "delayed") await (await queue.getJob(`due-${dueAt}`))?.promote().catch(ignore);
  }

  async #release(job: QueueJob, schedule: Schedule | undefined): Promise<void> {
    // Keep the job, delayed, while its run still awaits a retry. Otherwise a process on 0.1 would add it again and run it
    // before `retryAt`.
    const isStillDue = schedule && schedule.dueAt === job.data.dueAt;
    const move = (): Promise<unknown> =>
      isStillDue
        ? job.moveToDelayed(schedule.retryAt ?? Date.now(), this.#token)
        : job.moveToCompleted(null, this.#token, false);
    await move().catch(async (error) => {
      // The lock may have expired while a handler blocked, so renew it and try again. If the job is lost, there is
      // nothing to release.
      if (await this.#renew(job)) await move().catch(() => Promise.reject(error));
    });
    if ((schedule?.dueAt ?? null) === null) await this.discard();
    await this.close();
  }
}

/**
 * Like BullMQ's `extendLock`, but also retakes an expired lock if nobody has touched the job since: it is still active,
 * with the same start time. So a process that was blocked keeps its run, unless another has taken it over.
 */
const RENEW = `
  local job, lock, active, stalled = unpack(KEYS)
  local id, token, lasts, startedAt = unpack(ARGV)
  local holder = redis.call("GET", lock)
  local isUntouched = not holder and redis.call("LINDEX", active, 0) == id and redis.call("HGET", job, "processedOn") == startedAt
  if holder ~= token and not isUntouched then return 0 end
  redis.call("SET", lock, token, "PX", lasts)
  redis.call("SREM", stalled, id)
  return 1`;

/**
 * Drops BullMQ's `error` events: the shared connection reports an outage once for all names, and any other error
 * rejects its own call.
 */
function ignore(): void {}
