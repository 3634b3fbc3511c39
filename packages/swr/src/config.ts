import { MAX_TIMEOUT } from "@tickpool/core/timers";
import { SWRConfig, type useSWRConfig } from "swr";

/** A middleware's config has the defaults and the cache filled in, which its type does not say. */
export type FullConfig = ReturnType<typeof useSWRConfig>;

export type Fetcher = (key: unknown) => unknown;

/** Whether a request comes to the same in a hook with either config. */
export function haveSameOptions(a: FullConfig, b: FullConfig): boolean {
  // An `onErrorRetry` of the user's often times its retries by the config that it is given, so all of that must agree.
  // The other callbacks get the config of whichever hook revalidates in plain SWR too.
  const readsAllOptions = a.onErrorRetry !== SWRConfig.defaultValue.onErrorRetry;
  const isIgnored = (name: string): boolean =>
    MERGED_AT_EACH_RENDER.includes(name) || (!readsAllOptions && NOT_READ_BY_REQUESTS.includes(name));
  const names = Object.keys({ ...a, ...b }) as Array<keyof FullConfig>;
  return names.every((name) => a[name] === b[name] || isIgnored(name));
}

/** SWR makes these anew for each hook, so they differ even where they hold the same. */
const MERGED_AT_EACH_RENDER = ["use", "fallback", "cacheData"];

/** The options for polling, mounting and rendering. */
const NOT_READ_BY_REQUESTS = [
  "refreshInterval",
  "refreshWhenHidden",
  "refreshWhenOffline",
  "revalidateOnMount",
  "revalidateIfStale",
  "fallbackData",
  "keepPreviousData",
  "suspense",
];

/**
 * For how many milliseconds a reply dedupes. SWR gives `dedupingInterval` to `setTimeout` as it is, so text counts as a
 * number. A wait that is too long for a timer, such as `Infinity`, ends at once on some hosts and wraps around on others.
 * For that the answer is `undefined`.
 */
export function dedupingOf({ dedupingInterval }: FullConfig): number | undefined {
  const wait = Number(dedupingInterval) || 0;
  return wait <= MAX_TIMEOUT ? wait : undefined;
}

/** What `refreshInterval` asks for, given the key's data. 0 is off. */
export function intervalOf(refreshInterval: FullConfig["refreshInterval"], data: unknown): number {
  const interval = typeof refreshInterval === "function" ? refreshInterval(data) : refreshInterval;
  // As for SWR's own timer, an interval that is already over means at once.
  return interval ? Math.max(interval, 1) || 1 : 0;
}
