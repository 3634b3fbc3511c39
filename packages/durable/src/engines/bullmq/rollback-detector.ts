import type { Sighting } from "../../dispatch/store.ts";
import { type ChangeLog, isAfter, type Position, START } from "./change-log.ts";

/**
 * Notices that Redis has gone back in time, as after a restart from a snapshot or a failover to a replica that was behind.
 * A record that was lost in that way looks like one that was removed. But the log has then lost an entry that this process
 * has seen in it, and not by being trimmed.
 */
export class RollbackDetector {
  readonly #log: ChangeLog;
  readonly #storedIds: () => Promise<Set<string>>;
  /** The newest entry of the log that is known to follow from all that this process has seen. */
  #position: Position | undefined;
  #rollbacks = 0;
  /** What was left just after the last rollback. */
  #remains: Remains | undefined;
  #checking: Promise<void> | undefined;

  /** `storedIds` reads the ids of all records. */
  constructor(log: ChangeLog, storedIds: () => Promise<Set<string>>) {
    this.#log = log;
    this.#storedIds = storedIds;
  }

  /** Where the store's history stands, as far as this process knows. Take it before reading a record. */
  get now(): Sighting {
    return { rollbacks: this.#rollbacks, position: this.#position };
  }

  /** Notes a later entry of the log. Call it only if the log still has the entry that was known before. */
  advance(position: Position): void {
    if (this.#position === undefined || isAfter(position, this.#position)) this.#position = position;
  }

  /** Looks for a rollback. Calls that overlap share one look. */
  check(): Promise<void> {
    this.#checking ??= this.#look().finally(() => {
      this.#checking = undefined;
    });
    return this.#checking;
  }

  /** Whether a record that is gone was lost in a rollback since it was `seen`. Call `check` first. */
  async wasLost(id: string, seen: Sighting, hasTombstone: boolean): Promise<boolean> {
    const remains = this.#remains;
    if (!remains || seen.rollbacks === this.#rollbacks || remains.ids.has(id)) return false;
    // A tombstone may be from before the name was added again. Only an unbroken log can tell that from a new removal.
    if (hasTombstone && !remains.hasOldLog) return false;
    // Since the rollback was noticed, another process may have put the record back, and a third may have removed it.
    if (!(await this.#catchUp(remains))) return false;
    const changedAt = remains.lastChanges.get(id);
    return changedAt === undefined || (seen.position !== undefined && !isAfter(changedAt, seen.position));
  }

  /** Adds the log's new entries to `remains`. Resolves with `false` if the log no longer has all of them. */
  async #catchUp(remains: Remains): Promise<boolean> {
    const from = remains.readUpTo;
    const entries = await this.#log.read(from ?? "-", "+");
    if (from !== undefined && entries[0]?.position !== from) return false;
    for (const { id, position } of entries) remains.lastChanges.set(id, position);
    remains.readUpTo = entries.at(-1)?.position;
    return true;
  }

  async #look(): Promise<void> {
    const known = this.#position;
    const end = await this.#log.end();
    if (known === undefined || known === end || !(await this.#isRolledBack(known))) {
      if (end !== undefined) this.advance(end);
      return;
    }
    // The records are read before the log, so that one which is removed meanwhile shows in one of them.
    const ids = await this.#storedIds();
    const entries = await this.#log.read("-", "+");
    this.#remains = {
      ids,
      lastChanges: new Map(entries.map(({ id, position }) => [id, position])),
      readUpTo: entries.at(-1)?.position,
      hasOldLog: entries.some(({ position }) => isAfter(known, position)),
    };
    this.#rollbacks++;
    this.#position = entries.at(-1)?.position;
  }

  async #isRolledBack(known: Position): Promise<boolean> {
    const [[entry], [oldest]] = await Promise.all([
      this.#log.read(known, known),
      this.#log.read("-", "+", 1),
    ]);
    if (entry) return false;
    // Trimming takes the oldest entries first, so it leaves neither an older entry nor the log's start.
    return !oldest || oldest.id === START || isAfter(known, oldest.position);
  }
}

interface Remains {
  /** The records that were still there. If one of those goes later, it has been removed. */
  ids: Set<string>;
  /** Each id's last entry in the log. */
  lastChanges: Map<string, Position>;
  /** The newest entry that `lastChanges` includes. */
  readUpTo: Position | undefined;
  /** Whether the log was from before the rollback, and so has every removal since. */
  hasOldLog: boolean;
}
