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
export { useNow } from "./time/use-now.ts";
export { type UseRelativeTimeOptions, useRelativeTime } from "./time/use-relative-time.ts";
export { type UseIntervalOptions, useInterval } from "./use-interval.ts";
export { useIntervalPool } from "./use-interval-pool.ts";
export { usePoolStats } from "./use-pool-stats.ts";
export { useTimeout } from "./use-timeout.ts";
