import { isPaused, nextRunAt, type Schedule } from "./schedule.ts";

/** A stored schedule, as `list` and `get` show it. */
export type ScheduleEntry = { [Name in keyof ScheduleEntryFields]: ScheduleEntryFields[Name] };

// The declaration bundler keeps the comments of an interface's fields, but not of an object type's. The exported type is
// not this interface itself, because an interface cannot be assigned to `Record<string, unknown>`.
interface ScheduleEntryFields {
  /** The schedule's name. */
  name: string;
  /** `null` if nothing is left to run, or while the schedule is paused. */
  nextRunAt: Date | null;
  /** When the last attempt that has ended began. */
  lastRunAt: Date | null;
  /** That attempt's error message, or `null` if it succeeded. */
  lastError: string | null;
  /** Present only while the schedule is paused. */
  paused?: true;
}

export function toEntry(schedule: Schedule): ScheduleEntry {
  return {
    name: schedule.name,
    nextRunAt: toDate(nextRunAt(schedule)),
    lastRunAt: toDate(schedule.lastRunAt),
    lastError: schedule.lastError,
    ...(isPaused(schedule) && { paused: true }),
  };
}

const toDate = (time: number | null): Date | null => (time === null ? null : new Date(time));
