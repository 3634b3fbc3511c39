import { useEffect, useLayoutEffect, useMemo, useState } from "react";
import { type Key, type SWRConfiguration, type SWRHook, type SWRResponse, unstable_serialize } from "swr";
import { dedupingOf, type Fetcher, type FullConfig } from "./config.ts";
import { type Handover, PooledHook, type Timing } from "./pooled-hook.ts";
import { PooledKey } from "./pooled-key.ts";
import { SWRRecords } from "./swr-records.ts";
import { warnLeftToSWR } from "./warning.ts";

/** `useSWR`, with its polls on a pool. */
export function usePooledSWR(
  useSWRNext: SWRHook,
  swrKey: Key,
  fetcher: Fetcher | null,
  given: FullConfig,
  timing: Timing,
  place: Place,
): SWRResponse {
  const isLast = place === "last";
  const { cache, refreshInterval, refreshWhenHidden, refreshWhenOffline, revalidateIfStale } = given;
  const [handover, setHandover] = useState<Handover>();
  const [hook] = useState(() => new PooledHook(setHandover));
  // A later middleware may take a function for something else than a key, as `useSWRInfinite` does.
  const hash =
    isLast || (place === "early" && typeof swrKey !== "function") ? unstable_serialize(swrKey) : "";
  const key = hash && !isServer ? PooledKey.of(cache, hash) : undefined;
  const records = useMemo(() => new SWRRecords(cache, hash), [cache, hash]);
  const takesOver = isLast && !!key;
  const isPooled = takesOver && key !== handover?.keyLeftToSWR;
  // biome-ignore lint/correctness/useExhaustiveDependencies: SWR must start its timer anew at each handover
  const intervalForSWR = useMemo(
    () => key && hook.intervalForSWR(key, refreshInterval),
    [hook, key, refreshInterval, handover],
  );

  const config =
    takesOver && refreshInterval ? { ...given, refreshInterval: isPooled ? 0 : intervalForSWR } : given;
  const observed: Fetcher | null =
    takesOver && fetcher
      ? (argument) => key.requests.fetch(fetcher, argument, records, dedupingOf(given))
      : fetcher;
  let swr: SWRResponse;
  try {
    // biome-ignore lint/correctness/useHookAtTopLevel: nothing is caught, so it is called in every render
    swr = useSWRNext(swrKey, observed, config as SWRConfiguration);
  } finally {
    // SWR has read it for its timer, and hands this object to the user's callbacks, also after suspending.
    if (config !== given) config.refreshInterval = refreshInterval;
  }

  // The results of `useSWRMutation`, `useSWRSubscription` and `useSWRInfinite` do not revalidate this key.
  const isPlainHook = isLast || ("mutate" in Object(swr) && !("setSize" in swr));
  const joined = isPlainHook ? key : undefined;
  // `useSWRImmutable` turns revalidation off, in the config itself.
  const isImmutable = given.revalidateIfStale !== revalidateIfStale;
  if (joined && !isLast && !isImmutable && given.refreshInterval) warnLeftToSWR(hash, "middleware order");

  useCommitEffect(() =>
    hook.commit(isLast ? given : undefined, { ...timing, fetcher, records, mutate: swr?.mutate }),
  );
  useCommitEffect(() => joined?.join(hook), [joined]);
  useCommitEffect(() => () => hook.leavePool(), [isPooled]);
  // SWR starts its timer anew when one of these changes.
  const restartsOn = [key, refreshInterval, refreshWhenHidden, refreshWhenOffline];
  useCommitEffect(() => hook.noteRestart(), restartsOn);
  useCommitEffect(() => (isPooled ? hook.start(key, given) : undefined), [...restartsOn, isPooled, handover]);
  // These run after the commit's layout effects, when all hooks of the key have their newest options.
  useEffect(() => joined?.check(hook));
  useEffect(() => () => joined?.poolAgainIfSafe(), [joined]);
  // The deduping can end early at a write, as with `unload`, or with none, as with `mutate` while the hook is paused.
  useEffect(() => hook.shortenWait());
  useEffect(() => records.afterEachWrite(() => hook.shortenWait()), [hook, records]);
  return swr;
}

/**
 * Where the middleware stands in `use`. After an `"early"` one, another may change the key, the fetcher or the config, so
 * the hook is left to SWR as it is. A `"repeated"` one leaves everything to the last.
 */
export type Place = "last" | "early" | "repeated";

/** On a server a key would be kept for good. Should effects run there, as in a terminal app, SWR polls by itself. */
const isServer = typeof window === "undefined";

/** SWR polls from a layout effect, so not while Suspense hides a component. On a server, React 18 warns of those. */
const useCommitEffect = isServer ? useEffect : useLayoutEffect;
