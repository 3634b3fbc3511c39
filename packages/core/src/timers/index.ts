export type { Duration } from "../time/duration.ts";
export { MAX_TIMEOUT } from "../time/host.ts";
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
export { pTimeout } from "./p-timeout.ts";
export { createInterval, createTimeout, type Timer } from "./pausable.ts";
export { setInterval, setTimeout } from "./platform.ts";
