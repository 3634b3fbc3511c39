import type { Outcome, Registration, Schedule } from "../schedule/schedule.ts";

/** Stores schedules, and decides which process runs each. Get one from `fileEngine` or `bullmqEngine`. */
export interface Engine {
  /** Called once, at a scheduler's first call. `report` passes an error to the scheduler's `onError`. */
  open(report: Report): Session;
}

/** One scheduler's use of an engine. */
export interface Session {
  /** Stores a schedule unless it is stored with that rule already, and runs it from then on. */
  register(job: Job): Promise<void>;
  /** Runs the stored schedules whose names begin with `prefix`. */
  handle?(prefix: string, work: Work): Promise<void>;
  /** Replaces a stored schedule atomically with what `change` returns, and resolves with that. It registers no handler. */
  update?(name: string, change: Change): Promise<Schedule | undefined>;
  /** The stored schedule of that name, if there is one. */
  get?(name: string): Promise<Schedule | undefined>;
  /** Every stored schedule, in any order. */
  list(): Promise<Schedule[]>;
  /** Those of `names` that a live process is running. */
  running?(names: string[]): Promise<string[]>;
  /** Removes a schedule, and resolves with whether there was one. */
  remove(name: string): Promise<boolean>;
  /**
   * Releases the session's timer, locks and connection. `drain` says that every handler has ended, and their outcomes
   * are stored first.
   */
  close(drain: boolean): Promise<void>;
}

/** Computes a schedule from the stored one. To write nothing, it returns the stored one, or `undefined`. */
export type Change = (stored: Schedule | undefined) => Schedule | undefined;

/** A schedule that this process has registered. */
export interface Job extends Registration, Work {}

/** A handler, with its options. */
export interface Work {
  /** How often a failed run is tried again. */
  retries: number;
  /** The most handlers that its scheduler runs at once. */
  concurrency?: number;
  /**
   * Runs the handler, and never rejects. `lost` aborts if this process loses its claim on the run. Resolves with no
   * outcome if the run was cut off and must be repeated.
   */
  attempt(schedule: Schedule, lost: AbortSignal): Promise<Outcome | undefined>;
}

/** Passes an error to the scheduler's `onError`, with the name of the schedule that it concerns, if any. */
export type Report = (error: unknown, name?: string) => void;
