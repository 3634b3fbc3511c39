import type { Schedule } from "../schedule/schedule.ts";

/** All that differs between the engines: where records are, and how a run is claimed. */
export interface Store {
  /** How many milliseconds pass between calls of `survey`. */
  readonly checkEvery: number;
  /** Whether a call waits for a store that cannot be reached, instead of rejecting. */
  readonly waitsOutOutages: boolean;
  /** Whether to survey before that time is up. */
  readonly needsEarlyCheck: boolean;
  /** Rejects if the store cannot be used. */
  prepare(): Promise<void>;
  /** `last` is the name's last reading, by which a loss is told from a removal. */
  read(id: string, last?: Snapshot): Promise<Snapshot>;
  /** Replaces a schedule, atomically across processes. Nothing is written if `change` gives none, or the stored one. */
  update(id: string, change: (stored: Snapshot) => Schedule | undefined, last?: Snapshot): Promise<Snapshot>;
  /** Also removes a damaged record. Says whether there was any. */
  remove(name: string): Promise<boolean>;
  /** Reports each record that cannot be read, and leaves it out. */
  list(): Promise<Schedule[]>;
  /** Finds what may have changed since the last survey, or ever if `fromScratch`. Without `ids`, any record matters. */
  scanChanges(ids: string[] | undefined, fromScratch: boolean): Promise<Changes>;
  /** Gives nothing while another process has the name. */
  claim(id: string, dueAt: number): Promise<Claim | undefined>;
  close(): void;
}

/** The sole right to run a name. It runs out unless it is renewed. */
export interface Claim {
  /** Whether the last holder died, or lost its claim, without giving it back. */
  readonly followsCrash: boolean;
  /** Set while the handler runs. */
  isHandling?: boolean;
  /** Resolves with whether it is still this process's. */
  renew(): Promise<boolean>;
  /** `schedule` is the name's as it now stands. */
  release(schedule: Schedule | undefined): Promise<void>;
  /** Forgets a claim that is lost, or could not be released. It runs out by itself. */
  abandon(): unknown;
}

/** A claim that has not been renewed for this many milliseconds belongs to a dead process. Released processes agree. */
export const CLAIM_TTL = 10_000;

/** What a store held for a name when it was last read or written. */
export interface Snapshot {
  schedule: Schedule | undefined;
  /** Differs, as far as the store can tell, whenever the record does. */
  version: string;
  /** Set when there is no schedule because the store has lost its data, and not because it was removed. */
  lost?: boolean;
  /** Set when there is no schedule, and a store that is still being emptied would look the same. */
  mayBeLost?: boolean;
}

/** Records that may have changed, by id, with their versions. One that is gone has none. */
export interface Changes {
  versions: Map<string, string | undefined>;
  /** Whether every record is among them. */
  isComplete: boolean;
}
