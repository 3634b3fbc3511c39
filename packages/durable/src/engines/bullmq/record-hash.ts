import type Redis from "ioredis";
import type { Changes, Sighting, Snapshot } from "../../dispatch/store.ts";
import { ChangeLog, START } from "./change-log.ts";
import { RollbackDetector } from "./rollback-detector.ts";
import { script } from "./script.ts";

/** Left in a removed schedule's place, so that a removal can be told from a Redis that has lost its data. */
export const TOMBSTONE = "removed";
/**
 * A field that is set once any tombstone has been dropped. From then on, a missing record means data loss only if this
 * field is missing too, or Redis has gone back in time.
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
  readonly #log: ChangeLog;
  readonly #rollbacks: RollbackDetector;
  readonly #tombstonesKey: string;
  /** How many rollbacks had been noticed at the last check. */
  #rollbacksChecked = 0;
  /** The cursor of a scan that reads one page per check. It finds the changes that earlier releases do not log. */
  #cursor = "0";
  #nextPageAt = 0;
  #readsSinceCheck = 0;

  constructor(redis: Redis, prefix: string) {
    this.#redis = redis;
    this.key = `${prefix}:schedules`;
    this.#log = new ChangeLog(redis, prefix);
    this.#rollbacks = new RollbackDetector(this.#log, () => this.#storedIds());
    this.#tombstonesKey = `${prefix}:removed`;
  }

  /** A busy process checks early, or the log could be trimmed past the last entry that it has read. */
  get needsEarlyCheck(): boolean {
    return this.#readsSinceCheck > BATCH;
  }

  /** `last` is the caller's previous snapshot of the record, which tells whether one that is gone was lost. */
  async read(id: string, last?: Snapshot): Promise<StoredRecord> {
    const stored = await this.#readOnce(id);
    const isNew = isRecord(stored.version) && stored.version !== last?.version;
    if (isNew) {
      // Catch up with the log, or a rollback to just before this version would go unnoticed.
      await this.#rollbacks.check();
      if (this.#rollbacks.now.position !== stored.seen.position)
        return this.#markIfLost(id, await this.#readOnce(id), last);
    }
    return this.#markIfLost(id, stored, last);
  }

  async #readOnce(id: string): Promise<StoredRecord> {
    this.#readsSinceCheck++;
    const seen = this.#rollbacks.now;
    const [bytes, pruned] = await this.#redis.hmgetBuffer(this.key, id, PRUNED);
    return { version: versionOf(bytes), lost: !bytes?.length && !pruned, seen };
  }

  /** A record that seems to have been removed since `last` may have been lost in a rollback instead. */
  async #markIfLost(id: string, stored: StoredRecord, last: Snapshot | undefined): Promise<StoredRecord> {
    const seemsRemoved = !isRecord(stored.version) && !stored.lost;
    if (!seemsRemoved || !last?.schedule || !last.seen) return stored;
    await this.#rollbacks.check();
    return { ...stored, lost: await this.#rollbacks.wasLost(id, last.seen, stored.version === TOMBSTONE) };
  }

  /** Writes `version` only if the record is still `expected`. Resolves with nothing if it was not. */
  async replace(id: string, expected: string, version: string): Promise<Sighting | undefined> {
    const keys = [this.key, this.#log.key, this.#tombstonesKey];
    const bytes = [expected, version].map((text) => Buffer.from(text, "latin1"));
    const { rollbacks, position: known } = this.#rollbacks.now;
    const reply = await COMPARE_AND_SET(this.#redis, keys, id, ...bytes, known ?? "");
    if (!reply) return undefined;
    const [position, hasKnownEntry] = reply as [position: string, hasKnownEntry: 0 | 1];
    if (!hasKnownEntry) await this.#rollbacks.check();
    else if (position) this.#rollbacks.advance(position);
    return { rollbacks, position: position || undefined };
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
    await this.#rollbacks.check();
    const { rollbacks } = this.#rollbacks.now;
    const wasRolledBack = rollbacks !== this.#rollbacksChecked;
    this.#rollbacksChecked = rollbacks;
    const logged = fromScratch || wasRolledBack ? undefined : await this.#log.consume();
    if (!logged) {
      // Note the end of the log before the scan, so that the next check sees whatever changes during the scan.
      await this.#log.skipToEnd();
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

  async #storedIds(): Promise<Set<string>> {
    const stored = [...(await this.all())].filter(([, version]) => version !== undefined);
    return new Set(stored.map(([id]) => id));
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

/**
 * Replies with 0 if the record is not as expected. Otherwise it replies with the change's position in the log, if it was
 * logged, and with whether the log still has the entry `known`.
 *
 * It starts a log once the hash alone can no longer tell a lost record from a removed one: when tombstones have been
 * dropped, or when a name is added again over its tombstone.
 */
const COMPARE_AND_SET = script(
  "replace",
  `
  local hash, log, tombstones = unpack(KEYS)
  local id, expected, record, known = unpack(ARGV)
  if (redis.call("HGET", hash, id) or "") ~= expected then return 0 end
  redis.call("HSET", hash, id, record)
  local size = redis.call("HLEN", hash)
  local hasLog = redis.call("EXISTS", log) == 1
  local isAddedAgain = expected == "${TOMBSTONE}" and record ~= expected
  if not hasLog and (size > ${ALWAYS_LOGGED_ABOVE} or isAddedAgain or redis.call("HEXISTS", hash, "${PRUNED}") == 1) then
    redis.call("XADD", log, "*", "id", "${START}")
    hasLog = true
  end
  local position, hasKnownEntry = "", 1
  if hasLog then
    if known ~= "" then hasKnownEntry = #redis.call("XRANGE", log, known, known) end
    position = redis.call("XADD", log, "MAXLEN", "~", ${LOG_KEPT}, "*", "id", id)
  end
  if record == "${TOMBSTONE}" and record ~= expected and size > ${TOMBSTONES.from} and redis.call("LPUSH", tombstones, id) > ${TOMBSTONES.kept} then
    local oldest = redis.call("RPOP", tombstones)
    if redis.call("HGET", hash, oldest) == record then
      redis.call("HDEL", hash, oldest)
      redis.call("HSET", hash, "${PRUNED}", record)
    end
  end
  return { position, hasKnownEntry }`,
);

/** On Redis a record's version is its own bytes, as Latin-1, which round-trips any bytes. */
export const versionOf = (bytes: Buffer | null | undefined): string => bytes?.toString("latin1") ?? "";
export const isRecord = (version: string): boolean => !!version && version !== TOMBSTONE;

interface StoredRecord {
  version: string;
  lost: boolean;
  seen: Sighting;
}

type Versions = Changes["versions"];
