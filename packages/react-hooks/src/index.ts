"use client";

export { IntervalPoolProvider } from "./provider.ts";
export { type UseIntervalOptions, useInterval } from "./use-interval.ts";
export { useIntervalPool } from "./use-interval-pool.ts";
export { useNow } from "./use-now.ts";
export { usePoller } from "./use-poller.ts";
export { usePolling } from "./use-polling.ts";
export { usePoolStats } from "./use-pool-stats.ts";
export { useTimeout } from "./use-timeout.ts";
