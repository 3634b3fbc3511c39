import type Redis from "ioredis";
import type { Changes } from "../../dispatch/store.ts";
import { script } from "./script.ts";

/** Left in a removed schedule's place, so that a removal can be told from a Redis that has lost its data. */
export const TOMBSTONE = "removed";
/**
 * A field that is set once any tombstone has been dropped. From then on, a missing record means data loss only if this
 * field is missing too.
 */
const PRUNED = "pruned";
/** The most records that are read with one command. A check that cares about more, or about all, follows the log. */
const BATCH = 1000;
/** Processes on 0.3 expect the changes to a hash of more fields than this to be logged, but start no log themselves. */
const ALWAYS_LOGGED_ABOVE = 1000;
const LOG_KEPT = 5000;
/** Tombstones are listed once the hash has more than `from` fields, and only the newest `kept` of those stay. */
const TOMBSTONES = { from: 100, kept: 500 };
/** How many records a check reads in turn, by how often it comes: every second, or at the store's own rate. */
const PAGE = { often: 15, seldom: 200 };
/** The most that reading in turn costs a process that checks every second, in bytes per millisecond. */
const PAGING_RATE = 3;

/**
 * The Redis hash that holds the records, as bytes, with the change log that spares a check from reading all of it.
 */
export class RecordHash {
  readonly key: string;
  readonly #redis: Redis;
  readonly #logKey: string;
  readonly #tombstonesKey: string;
  /** The last entry of the log that has been read. */
  #readUpTo: string | undefined;
  /** The cursor of a scan that reads one page per check. It finds the changes that earlier releases do not log. */
  #cursor = "0";
  #nextPageAt = 0;
  #readsSinceCheck = 0;

  constructor(redis: Redis, prefix: string) {
    this.#redis = redis;
    this.key = `${prefix}:schedules`;
    this.#logKey = `${prefix}:changes`;
    this.#tombstonesKey = `${prefix}:removed`;
  }

  /** A busy process checks early, or the log could be trimmed past the last entry that it has read. */
  get needsEarlyCheck(): boolean {
    return this.#readsSinceCheck > BATCH;
  }

  async read(id: string): Promise<{ version: string; lost: boolean }> {
    this.#readsSinceCheck++;
    const [bytes, pruned] = await this.#redis.hmgetBuffer(this.key, id, PRUNED);
    return { version: versionOf(bytes), lost: !bytes?.length && !pruned };
  }

  /** Writes `version` only if the record is still `expected`. Resolves with whether it did. */
  async replace(id: string, expected: string, version: string): Promise<boolean> {
    const keys = [this.key, this.#logKey, this.#tombstonesKey];
    const bytes = [expected, version].map((text) => Buffer.from(text, "latin1"));
    return (await COMPARE_AND_SET(this.#redis, keys, id, ...bytes)) === 1;
  }

  /** Reads every record, in pages, so that neither Redis nor this process is blocked. */
  async all(): Promise<Versions> {
    const versions: Versions = new Map();
    let cursor = "0";
    do cursor = await this.#scanPage(cursor, versions, BATCH);
    while (cursor !== "0");
    return versions;
  }

  async scanChanges(ids: string[] | undefined, fromScratch: boolean): Promise<Changes> {
    this.#readsSinceCheck = 0;
    if (ids && ids.length <= BATCH) return { versions: await this.#versionsOf(ids), isComplete: false };
    const logged = fromScratch ? undefined : await this.#consumeLog();
    if (!logged) {
      // Note the end of the log before the scan, so that the next check sees whatever changes during the scan.
      this.#readUpTo = await this.#endOfLog();
      return { versions: await this.all(), isComplete: true };
    }
    const versions = await this.#versionsOf(logged);
    if (!ids && performance.now() < this.#nextPageAt) return { versions, isComplete: false };

    const from = this.#cursor;
    const page: Versions = new Map();
    this.#cursor = await this.#scanPage(from, page, ids ? PAGE.seldom : PAGE.often);
    this.#nextPageAt = performance.now() + bytesOf(page) / PAGING_RATE;
    return { versions: new Map([...versions, ...page]), isComplete: from === "0" && this.#cursor === "0" };
  }

  /** Returns the log's last entry. If there is no log it starts one, and from then on writers add to it. */
  async #endOfLog(): Promise<string> {
    const [newest] = await this.#redis.xrevrange(this.#logKey, "+", "-", "COUNT", 1);
    return newest?.[0] ?? ((await this.#redis.xadd(this.#logKey, "*", "id", "")) as string);
  }

  /**
   * Returns the ids logged since the last call, and moves past them. Returns `undefined` if the log does not reach back
   * that far.
   */
  async #consumeLog(): Promise<string[] | undefined> {
    const from = this.#readUpTo;
    if (from === undefined) return undefined;
    const entries = await this.#redis.xrange(this.#logKey, from, "+");
    if (entries.shift()?.[0] !== from) return undefined;
    this.#readUpTo = entries.at(-1)?.[0] ?? from;
    return [...new Set(entries.map(([, [, id]]) => id as string))];
  }

  async #versionsOf(ids: string[]): Promise<Versions> {
    const records = ids.length ? await this.#redis.hmgetBuffer(this.key, ...ids) : [];
    return new Map(ids.map((id, n) => [id, recordOrNone(records[n])]));
  }

  /** Adds a page of records to `versions`, and returns the next cursor. */
  async #scanPage(cursor: string, versions: Versions, count: number): Promise<string> {
    const [next, page] = await this.#redis.hscanBuffer(this.key, cursor, "COUNT", count);
    for (let n = 0; n < page.length; n += 2) versions.set(String(page[n]), recordOrNone(page[n + 1]));
    return String(next);
  }
}

function bytesOf(versions: Versions): number {
  return [...versions].reduce((sum, [id, version = TOMBSTONE]) => sum + id.length + version.length, 0);
}

function recordOrNone(bytes: Buffer | null | undefined): string | undefined {
  const version = versionOf(bytes);
  return isRecord(version) ? version : undefined;
}

const COMPARE_AND_SET = script(
  "replace",
  `
  local hash, log, tombstones = unpack(KEYS)
  local id, expected, record = unpack(ARGV)
  if (redis.call("HGET", hash, id) or "") ~= expected then return 0 end
  redis.call("HSET", hash, id, record)
  local size = redis.call("HLEN", hash)
  if size > ${ALWAYS_LOGGED_ABOVE} or redis.call("EXISTS", log) == 1 then
    redis.call("XADD", log, "MAXLEN", "~", ${LOG_KEPT}, "*", "id", id)
  end
  if record == "${TOMBSTONE}" and size > ${TOMBSTONES.from} and redis.call("LPUSH", tombstones, id) > ${TOMBSTONES.kept} then
    local oldest = redis.call("RPOP", tombstones)
    if redis.call("HGET", hash, oldest) == record then
      redis.call("HDEL", hash, oldest)
      redis.call("HSET", hash, "${PRUNED}", record)
    end
  end
  return 1`,
);

/** On Redis a record's version is its own bytes, as Latin-1, which round-trips any bytes. */
export const versionOf = (bytes: Buffer | null | undefined): string => bytes?.toString("latin1") ?? "";
export const isRecord = (version: string): boolean => !!version && version !== TOMBSTONE;

type Versions = Changes["versions"];
