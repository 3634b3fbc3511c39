export { alignedInterval } from "./backends/aligned.ts";
export type { CustomInterval } from "./backends/custom-interval.ts";
export { steadyInterval } from "./backends/steady.ts";
export { defaultPool } from "./pool/default-pool.ts";
export { IntervalPool } from "./pool/interval-pool.ts";
export type { IntervalCallback, IntervalPoolOptions, PoolEvent, UnsubscribeFunction } from "./pool/types.ts";
export { type Duration, toMilliseconds } from "./time/duration.ts";
