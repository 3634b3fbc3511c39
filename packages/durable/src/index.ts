export type { Handler } from "./dispatch/active-runs.ts";
export type { Engine, Job, Session, Work } from "./dispatch/engine.ts";
export { fileEngine } from "./engines/file/engine.ts";
export type { ScheduleEntry, ScheduleInfo } from "./schedule/entry.ts";
export type { RuleInput, SpanOptions } from "./schedule/input.ts";
export type { Rule } from "./schedule/rule.ts";
export type { Outcome, Schedule } from "./schedule/schedule.ts";
export {
  DurableScheduler,
  type DurableSchedulerOptions,
  type ScheduleOptions,
} from "./scheduler.ts";
