"use client";

export { usePoller } from "./polling/use-poller.ts";
export {
  type UsePollingInput,
  type UsePollingOptions,
  type UsePollingResult,
  usePolling,
} from "./polling/use-polling.ts";
export { IntervalPoolProvider, type IntervalPoolProviderProps } from "./provider.ts";
export { type UseCountdownOptions, useCountdown } from "./time/use-countdown.ts";
export { type UseElapsedOptions, useElapsed } from "./time/use-elapsed.ts";
export { useNow } from "./time/use-now.ts";
export { type UseRelativeTimeOptions, useRelativeTime } from "./time/use-relative-time.ts";
export { type UseStopwatchOptions, type UseStopwatchResult, useStopwatch } from "./time/use-stopwatch.ts";
export { type UseTimerOptions, type UseTimerResult, useTimer } from "./time/use-timer.ts";
export { type UseIntervalOptions, useInterval } from "./use-interval.ts";
export { useIntervalPool } from "./use-interval-pool.ts";
export { usePoolStats } from "./use-pool-stats.ts";
export { type UseTimeoutOptions, useTimeout } from "./use-timeout.ts";
