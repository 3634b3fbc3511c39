import { SWRConfig, type useSWRConfig } from "swr";

/** A middleware's config has the defaults and the cache filled in, which its type does not say. */
export type FullConfig = ReturnType<typeof useSWRConfig>;

export type Fetcher = (key: unknown) => unknown;

/** Whether a request comes to the same in a hook with either config. */
export function haveSameOptions(a: FullConfig, b: FullConfig): boolean {
  // A callback of the user's is handed the config, and may read any of it.
  const hasCallbacks = GIVEN_CONFIG.some((name) => a[name] !== SWRConfig.defaultValue[name]);
  const ignored = hasCallbacks ? MERGED_ANEW : NOT_READ_BY_REQUESTS;
  const names = Object.keys({ ...a, ...b }) as Array<keyof FullConfig>;
  return names.every((name) => a[name] === b[name] || ignored.test(name));
}

const GIVEN_CONFIG = ["onSuccess", "onError", "onErrorRetry", "onLoadingSlow"] as const;
const MERGED_ANEW = /^(use|fallback|cacheData)$/;
const NOT_READ_BY_REQUESTS = /^(use$|fallback|cacheData|refresh|suspense|keepPrev|revalidate(OnM|If))/;

/** What `refreshInterval` asks for, given the key's data. 0 is off. */
export function intervalOf(refreshInterval: FullConfig["refreshInterval"], data: unknown): number {
  const interval = typeof refreshInterval === "function" ? refreshInterval(data) : refreshInterval;
  // As for SWR's own timer, an interval that is already over means at once.
  return interval ? Math.max(interval, 1) || 1 : 0;
}
