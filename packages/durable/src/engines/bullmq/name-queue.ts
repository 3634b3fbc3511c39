import { randomUUID } from "node:crypto";
import { createRedisBackend, Queue, type Job as QueueJob, Worker } from "bullmq";
import type Redis from "ioredis";
import { CLAIM_TTL, type Claim } from "../../dispatch/store.ts";
import type { Schedule } from "../../schedule/schedule.ts";

/** What released processes, which run a worker on each queue, expect of a job. The stored count of failures ends the retries. */
const JOB_OPTIONS = {
  attempts: Number.MAX_SAFE_INTEGER,
  backoff: { type: "custom" },
  removeOnComplete: true,
  removeOnFail: true,
};
/** A dead process's run comes back two checks after its lock has run out. */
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
    // Without the factory, a worker opens a blocking connection of its own.
    this.#worker = new Worker(id, null, { ...options, ...STALLS }, (name, opts) =>
      createRedisBackend(name, opts),
    ).on("error", ignore);
  }

  /** Takes the job of `dueAt`. The lane closes itself when there is none to take, or the claim is released. */
  async claim(dueAt: number): Promise<Claim | undefined> {
    let claim: Claim | undefined;
    try {
      await this.#queue.setGlobalConcurrency(1);
      await this.#queue.add("run", { dueAt }, { ...JOB_OPTIONS, jobId: `due-${dueAt}` });
      const job = (await this.#take(dueAt)) ?? (await this.#unblock(dueAt).then(() => this.#take(dueAt)));
      if (!job) return undefined;
      // BullMQ's count of stalls is cleared, or the job's retries would tell of the same crash again.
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

  /** Deletes the queue's keys, unless a run is in progress. That run's release then does it. */
  async discard(): Promise<void> {
    // Only a job whose lock has run out can be removed.
    for (const id of await this.#queue.getRanges(["active"])) if (!(await this.#queue.remove(id))) return;
    // This pauses the queue first, and fails if a run has begun meanwhile.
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
    // A process died in the middle of `discard`.
    if (paused) await queue.resume();
    // A released process reckons a retry's time from BullMQ's count of attempts, which can be later than the record's.
    if (state === "delayed") await (await queue.getJob(`due-${dueAt}`))?.promote().catch(ignore);
  }

  async #release(job: QueueJob, schedule: Schedule | undefined): Promise<void> {
    // A job that is still owed stays, or a released process would add it again and run it before its time.
    const isStillDue = schedule && schedule.dueAt === job.data.dueAt;
    const move = (): Promise<unknown> =>
      isStillDue
        ? job.moveToDelayed(schedule.retryAt ?? Date.now(), this.#token)
        : job.moveToCompleted(null, this.#token, false);
    await move().catch(async (error) => {
      // The lock may have run out under a handler that blocked. If the job is lost, there is nothing to give back.
      if (await this.#renew(job)) await move().catch(() => Promise.reject(error));
    });
    if ((schedule?.dueAt ?? null) === null) await this.discard();
    await this.close();
  }
}

/**
 * BullMQ's `extendLock`, which also takes back a lock that has run out, provided that nobody has touched the job since:
 * it is still active, from the same start. So a process that was blocked, with nobody to take over, keeps its run.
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

/** The shared connection reports outages once for all names, and other errors reject the call that met them. */
function ignore(): void {}
