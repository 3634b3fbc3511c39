import type { Schedule } from "../schedule/schedule.ts";

/** All that differs between the engines: where records are, and how a run is claimed. */
export interface Store {
  /** Milliseconds between idle checks, each of which calls `scanChanges`. A process that handles a prefix checks more often. */
  readonly checkEvery: number;
  /** Whether a call waits for a store that cannot be reached, instead of rejecting. */
  readonly waitsOutOutages: boolean;
  /** Whether the store needs `scanChanges` called before the next idle check is due. */
  readonly needsEarlyCheck: boolean;
  /** Rejects if the store cannot be used. */
  prepare(): Promise<void>;
  /** `last` is the caller's previous snapshot of this record. The store uses it to tell data loss from a removal. */
  read(id: string, last?: Snapshot): Promise<Snapshot>;
  /**
   * Replaces a schedule, atomically across processes. Writes nothing if `change` returns `undefined` or the stored
   * schedule.
   */
  update(id: string, change: (stored: Snapshot) => Schedule | undefined, last?: Snapshot): Promise<Snapshot>;
  /** Removes a record, even a damaged one. Resolves with whether there was one. */
  remove(name: string): Promise<boolean>;
  /** Reports each record that cannot be read, and leaves it out. */
  list(): Promise<Schedule[]>;
  /**
   * Finds the records that may have changed since the last scan, or ever if `fromScratch`. `ids` are those that the
   * caller cares about; `undefined` means all.
   */
  scanChanges(ids: string[] | undefined, fromScratch: boolean): Promise<Changes>;
  /** Claims the run due at `dueAt`. Resolves with `undefined` while another process holds the name's claim. */
  claim(id: string, dueAt: number): Promise<Claim | undefined>;
  /** Whether a live process holds the claim on that run, if the store can tell at less cost than by trying to claim it. */
  isClaimed?(id: string, dueAt: number): Promise<boolean>;
  /** Those of `ids` on which a live process holds a claim, for any due time. */
  claimedAmong(ids: string[]): Promise<string[]>;
  close(): void;
}

/** The exclusive right to run a name. It expires after `CLAIM_TTL` unless it is renewed. */
export interface Claim {
  /** Whether the previous holder died, or lost its claim, without releasing it. */
  readonly followsCrash: boolean;
  /** Set by the holder while the handler runs, so that the claim knows whether a process exit cuts a run off. */
  isHandling?: boolean;
  /** Extends the claim. Resolves with whether this process still holds it. */
  renew(): Promise<boolean>;
  /** Gives up the claim. `schedule` is the record after the run, which tells the store whether the run is still due. */
  release(schedule: Schedule | undefined): Promise<void>;
  /** Forgets a claim that was lost or could not be released, and leaves it to expire. */
  abandon(): unknown;
}

/**
 * A claim not renewed for this many milliseconds belongs to a dead process. Earlier releases on the same store use this
 * value too.
 */
export const CLAIM_TTL = 10_000;

/** How many milliseconds `close` waits for an answer before it concludes that the store cannot be reached. */
export const CLOSE_TIMEOUT = 5000;

/** What a store held for a name when it was last read or written. */
export interface Snapshot {
  schedule: Schedule | undefined;
  /** Changes whenever the record changes, as far as the store can tell. */
  version: string;
  /** Set when there is no schedule because the store has lost its data, and not because it was removed. */
  lost?: boolean;
  /** Set when the record is missing, and it is too early to tell a removal from a store that is being emptied. */
  mayBeLost?: boolean;
  /** When this was read or written, for a store that can go back in time. */
  seen?: Sighting;
}

/** A moment in a store's history: how many rollbacks this process had noticed, and how far the store's log had come. */
export interface Sighting {
  rollbacks: number;
  position: string | undefined;
}

/** The current versions of records that may have changed, by id. A record that is gone has the version `undefined`. */
export interface Changes {
  versions: Map<string, string | undefined>;
  /** Whether `versions` lists every stored record, so that an id missing from it is gone. */
  isComplete: boolean;
}
