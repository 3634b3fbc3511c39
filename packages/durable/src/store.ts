import type { Schedule } from "./schedule.ts";

/** What a store held for a name when it was last read or written. */
export interface Reading {
  schedule: Schedule | undefined;
  /** Differs, as far as the store can tell, whenever the record does. */
  version: string;
  /** Set when there is no schedule because the store has lost its data, and not because it was removed. */
  lost?: boolean;
}

/** A record's id, and how it was when last seen. */
export interface Watched {
  readonly id: string;
  reading: Reading | undefined;
}

/** The sole right to run a name. It runs out unless it is renewed. */
export interface Claim {
  /** Resolves with whether it is still this process's. */
  renew(): Promise<boolean>;
  /** `schedule` is the name's as it now stands. */
  release(schedule: Schedule | undefined): Promise<void>;
  /** Forgets a claim that is lost, or could not be released. It runs out by itself. */
  abandon(): unknown;
}

/** All that differs between the engines: where records are, and how a run is claimed. */
export interface Store {
  /** How many milliseconds pass between calls of `changed`. */
  readonly checkEvery: number;
  /** Whether a call waits for a store that cannot be reached, instead of rejecting. */
  readonly waitsOutOutages: boolean;
  /** `last` is the name's last reading, by which a loss is told from a removal. */
  read(name: string, last?: Reading): Promise<Reading>;
  /** Replaces a schedule, atomically across processes. Nothing is written if `change` gives none, or the stored one. */
  update(name: string, change: (stored: Reading) => Schedule | undefined, last?: Reading): Promise<Reading>;
  /** Also removes a damaged record. Says whether there was any. */
  remove(name: string): Promise<boolean>;
  /** Reports each record that cannot be read, and leaves it out. */
  list(): Promise<Schedule[]>;
  /** Those whose records are no longer as they were last seen. */
  changed<T extends Watched>(watched: T[]): Promise<T[]>;
  /** Gives nothing while another process has the name. */
  claim(schedule: Schedule): Promise<Claim | undefined>;
  close(): void;
}

/** A claim that has not been renewed for this many milliseconds belongs to a dead process. Released processes agree. */
export const CLAIM_LASTS = 10_000;
