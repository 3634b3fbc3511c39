import type { Outcome, Registration, Schedule } from "../schedule/schedule.ts";

/** Stores schedules, and decides which process runs each. Get one from `fileEngine` or `bullmqEngine`. */
export interface Engine {
  open(report: Report): Session;
}

/** One scheduler's use of an engine. */
export interface Session {
  register(job: Job): Promise<void>;
  /** Runs the stored schedules whose names begin with `prefix`. */
  handle?(prefix: string, work: Work): Promise<void>;
  list(): Promise<Schedule[]>;
  remove(name: string): Promise<boolean>;
  /** Lets go of everything. With `drain`, no handler is running, and their outcomes are stored first. */
  close(drain: boolean): Promise<void>;
}

/** A schedule that this process has registered. */
export interface Job extends Registration, Work {}

/** A handler, with its options. */
export interface Work {
  retries: number;
  /** The most handlers that its scheduler runs at once. */
  concurrency?: number;
  /** Runs the handler, and never rejects. There is no outcome when the run was cut off, and must be repeated. */
  attempt(schedule: Schedule, lost: AbortSignal): Promise<Outcome | undefined>;
}

export type Report = (error: unknown, name?: string) => void;
