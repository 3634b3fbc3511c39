export { type PoolQueryTimersOptions, poolQueryTimers } from "./pool-query-timers.ts";
