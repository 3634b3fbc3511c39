import { shorten } from "@tickpool/core/internal";
import type Redis from "ioredis";
import type { Report } from "../../dispatch/engine.ts";
import { forEachInTurns } from "../../dispatch/in-turns.ts";
import type { Changes, Claim, Snapshot, Store } from "../../dispatch/store.ts";
import { idOf } from "../../schedule/id.ts";
import { ignoreDamaged, LARGEST_RECORD, parse, serialize } from "../../schedule/record.ts";
import { hasRunLeft, type Schedule } from "../../schedule/schedule.ts";
import { checkUsable } from "./connection.ts";
import { NameQueue } from "./name-queue.ts";
import { deleteQueue, isLocked, lockedAmong, queueBase } from "./queue-scripts.ts";
import { isRecord, RecordHash, TOMBSTONE, versionOf } from "./record-hash.ts";

/** The schedules, in one Redis hash. Everything goes over one connection. */
export class RedisStore implements Store {
  readonly checkEvery = 10_000;
  readonly waitsOutOutages = true;
  readonly #redis: Redis;
  readonly #hash: RecordHash;
  readonly #prefix: string;
  readonly #report: Report;
  readonly #disconnect: () => void;
  #usable: Promise<void> | undefined;

  constructor({ redis, disconnect }: { redis: Redis; disconnect(): void }, prefix: string, report: Report) {
    this.#redis = redis;
    this.#hash = new RecordHash(redis, prefix);
    this.#prefix = prefix;
    this.#report = report;
    this.#disconnect = disconnect;
  }

  get needsEarlyCheck(): boolean {
    return this.#hash.needsEarlyCheck;
  }

  prepare(): Promise<void> {
    this.#usable ??= checkUsable(this.#redis, this.#prefix, this.#report);
    return this.#usable;
  }

  async read(id: string, last?: Snapshot): Promise<Snapshot> {
    const stored = await this.#hash.read(id, last);
    return { ...stored, schedule: this.#parse(id, stored.version) };
  }

  async update(
    id: string,
    change: (stored: Snapshot) => Schedule | undefined,
    last?: Snapshot,
  ): Promise<Snapshot> {
    await this.prepare();
    // The first try takes the record to be as the caller last saw it. The write checks that, which saves a read.
    for (let guess = last?.schedule && last; ; guess = undefined) {
      const stored = guess ?? (await this.read(id, last));
      const schedule = change(stored);
      if (schedule && schedule !== stored.schedule) {
        const version = versionOf(Buffer.from(serialize(schedule)));
        const seen = await this.#hash.replace(id, stored.version, version);
        if (seen) return { schedule, version, seen };
      } else if (!guess) return stored;
    }
  }

  async remove(name: string): Promise<boolean> {
    const id = idOf(name);
    const existed = await this.#writeTombstone(id);
    // The record is already removed, so a failure to delete its queue is only reported.
    if (existed)
      await deleteQueue(this.#redis, queueBase(this.#prefix, id)).catch((error) => this.#report(error, name));
    return existed;
  }

  async list(): Promise<Schedule[]> {
    const schedules: Schedule[] = [];
    await forEachInTurns(await this.#hash.all(), ([id, version = ""]) => {
      try {
        const schedule = this.#parse(id, version);
        if (schedule) schedules.push(schedule);
      } catch (error) {
        this.#report(error);
      }
    });
    return schedules;
  }

  scanChanges(ids: string[] | undefined, fromScratch: boolean): Promise<Changes> {
    return this.#hash.scanChanges(ids, fromScratch);
  }

  async claim(id: string, dueAt: number): Promise<Claim | undefined> {
    const claim = await new NameQueue(id, this.#redis, this.#prefix).claim(dueAt);
    if (claim) return claim;
    // The winner may have ended the last run and deleted the queue already, and then this try has made its keys again.
    const { schedule } = await this.read(id);
    if (!hasRunLeft(schedule)) await deleteQueue(this.#redis, queueBase(this.#prefix, id));
    return undefined;
  }

  isClaimed(id: string, dueAt: number): Promise<boolean> {
    return isLocked(this.#redis, queueBase(this.#prefix, id), dueAt);
  }

  claimedAmong(ids: string[]): Promise<string[]> {
    return lockedAmong(this.#redis, this.#prefix, ids);
  }

  close(): void {
    this.#disconnect();
  }

  /**
   * Resolves with whether there was a record. It writes the tombstone even if there was none, because Redis may have just
   * lost the record, and another process would then put it back.
   */
  async #writeTombstone(id: string): Promise<boolean> {
    for (;;) {
      const { version } = await this.#hash.read(id);
      const existed = await new Promise((resolve) => resolve(this.#parse(id, version))).catch(ignoreDamaged);
      if (await this.#hash.replace(id, version, TOMBSTONE)) return !!existed;
    }
  }

  #parse(id: string, version: string): Schedule | undefined {
    if (!isRecord(version)) return undefined;
    const bytes = version.length > LARGEST_RECORD ? undefined : Buffer.from(version, "latin1");
    return parse(bytes, id, `Field ${id} of the Redis hash ${shorten(this.#hash.key)}`);
  }
}
