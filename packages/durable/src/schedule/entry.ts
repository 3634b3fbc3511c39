import type { Rule } from "./rule.ts";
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
  /** The first 1,000 characters of that attempt's error message, or `null` if it succeeded. */
  lastError: string | null;
  /** Present only while the schedule is paused. */
  paused?: true;
}

/** A stored schedule, as `inspect` shows it. */
export type ScheduleInfo = { [Name in keyof ScheduleInfoFields]: ScheduleInfoFields[Name] };

interface ScheduleInfoFields extends ScheduleEntryFields {
  /** The rule, in the form that `add` takes. `every` is in milliseconds. */
  rule:
    | { at: Date }
    | { every: number; startAt?: Date; endAt?: Date }
    | { cron: string; timezone?: string; startAt?: Date; endAt?: Date };
  /** Whether a process is in a run of this name. One that has been killed counts until its lock expires, within 10 s. */
  running: boolean;
  /** How many attempts at the present due time have failed. It is 0 again once there is no retry left. */
  failures: number;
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

export function toInfo(schedule: Schedule, running: boolean): ScheduleInfo {
  return { ...toEntry(schedule), rule: toRuleInput(schedule.rule), running, failures: schedule.failures };
}

function toRuleInput(rule: Rule): ScheduleInfo["rule"] {
  if ("at" in rule) return { at: new Date(rule.at) };
  const span = {
    ...(rule.startAt !== undefined && { startAt: new Date(rule.startAt) }),
    ...(rule.endAt !== undefined && { endAt: new Date(rule.endAt) }),
  };
  if (!("cron" in rule)) return { every: rule.every, ...span };
  return { cron: rule.cron, ...(rule.timezone !== undefined && { timezone: rule.timezone }), ...span };
}

const toDate = (time: number | null): Date | null => (time === null ? null : new Date(time));
