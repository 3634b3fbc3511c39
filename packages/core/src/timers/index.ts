export { MAX_TIMEOUT } from "../host/platform-timer.ts";
export type { Duration, DurationInput } from "../time/duration.ts";
export { TimeoutError } from "../time/timeout-error.ts";
export { delay, Interval, interval, Timeout, timeout, times } from "./abortable.ts";
export type { DelayOptions, IntervalOptions, TimeoutOptions } from "./abortable-timer.ts";
export {
  clearTimer as clearInterval,
  clearTimer as clearLongInterval,
  clearTimer as clearLongTimeout,
  clearTimer as clearTimeout,
  type TimerHandle,
} from "./handle.ts";
export { setLongInterval, setLongTimeout } from "./long.ts";
export { type PTimeoutOptions, pTimeout } from "./p-timeout.ts";
export { createInterval, createTimeout, type Timer } from "./pausable.ts";
export { setInterval, setTimeout } from "./platform.ts";
