export { alignedInterval } from "./backends/aligned.ts";
export { coalescedInterval } from "./backends/coalesced.ts";
export type { CustomInterval } from "./backends/custom-interval.ts";
export { steadyInterval } from "./backends/steady.ts";
export { type ActivitySource, setActivitySource } from "./host/activity-source.ts";
export { slowWhenIdle } from "./polling/page/slow-when-idle.ts";
export { defaultPool } from "./pool/default-pool.ts";
export { IntervalPool } from "./pool/interval-pool.ts";
export type {
  BucketInfo,
  ErrorInfo,
  IntervalCallback,
  IntervalPoolOptions,
  IterateOptions,
  OnceOptions,
  PoolEvent,
  RunOptions,
  UnsubscribeFunction,
} from "./pool/types.ts";
export { type Duration, type DurationInput, toMilliseconds } from "./time/duration.ts";
