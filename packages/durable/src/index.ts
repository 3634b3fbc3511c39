export type { Engine } from "./engine.ts";
export { fileEngine } from "./file/engine.ts";
export type { Handler } from "./runs.ts";
export { DurableScheduler, type DurableSchedulerOptions } from "./scheduler.ts";
