export type { Engine, Job, Session, Work } from "./engine.ts";
export { fileEngine } from "./file/engine.ts";
export type { Rule } from "./rule.ts";
export type { Handler } from "./runs.ts";
export type { Outcome, Schedule } from "./schedule.ts";
export { DurableScheduler, type DurableSchedulerOptions, type ScheduleOptions } from "./scheduler.ts";
