import type { IntervalPool } from "@tickpool/core";
import { checkOptions, checkPool, defaultEngine, INTERNALS, invalid } from "@tickpool/core/internal";
import { useEffect, useLayoutEffect, useMemo, useState } from "react";
import { type Middleware, unstable_serialize } from "swr";
import { activityOf } from "./key-activity.ts";
import { type FullConfig, PooledHook } from "./pooled-hook.ts";

/** The options of `pooled`. */
export interface PooledOptions {
  /** The pool whose ticks start the polls. Default: `defaultPool`. */
  pool?: IntervalPool;
}

/** SWR polls from a layout effect, so not while Suspense hides a component. On a server, React 18 warns of those. */
const useCommitEffect = typeof window === "undefined" ? useEffect : useLayoutEffect;

/**
 * An SWR middleware that puts all polls of one `refreshInterval` on the pool's tick. Polls then arrive together, which
 * is a burst for a server that does not batch. What cannot be pooled, such as `useSWRInfinite`, is left to SWR.
 */
export function pooled(options: PooledOptions = {}): Middleware {
  if (typeof options === "function")
    throw invalid("options", "an object: write use: [pooled()], with the brackets", options);
  checkOptions(options, { pool: checkPool });
  const pool = options.pool?.[INTERNALS] ?? defaultEngine;

  return (useSWRNext) =>
    // biome-ignore lint/correctness/noComponentHookFactories: that is what an SWR middleware is
    function usePooled(key, fetcher, given) {
      const config = given as FullConfig;
      const { cache, refreshInterval } = config;
      const [handedBack, setHandedBack] = useState(false);
      const [hook] = useState(() => new PooledHook(() => setHandedBack(true)));
      // biome-ignore lint/correctness/useExhaustiveDependencies: SWR starts its own timer when it gets a new function
      const takeOver = useMemo(() => hook.takeOver(refreshInterval), [hook, refreshInterval, handedBack]);

      // `useSWRMutation` and `useSWRSubscription` pass a second argument, and what they start is no revalidation.
      const observed = (...args: unknown[]): unknown =>
        args.length === 1
          ? activityOf(cache, unstable_serialize(args[0] as string)).request(
              fetcher as FullConfig["fetcher"],
              args[0],
            )
          : fetcher?.(...args);
      const swr = useSWRNext(key, fetcher && (observed as typeof fetcher), {
        ...given,
        refreshInterval: takeOver,
      });

      // The `mutate` of `useSWRInfinite` fetches every page, where its polls fetch the first.
      hook.canPool = "mutate" in Object(swr) && !("setSize" in swr);
      const hash = hook.canPool ? unstable_serialize(key) : "";
      useCommitEffect(
        () => (hash ? hook.mount(pool, activityOf(cache, hash)) : undefined),
        [pool, cache, hash],
      );
      useCommitEffect(() => () => hook.forgetInterval(), [takeOver]);
      useCommitEffect(() => hook.commit({ config, fetcher, mutate: swr?.mutate }));
      return swr;
    };
}
