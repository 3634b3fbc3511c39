import type { IntervalPool } from "@tickpool/core";
import {
  checkGatherMs,
  checkOptions,
  checkPool,
  DEFAULT_GATHER_MS,
  defaultEngine,
  INTERNALS,
  invalid,
} from "@tickpool/core/internal";
import type { Middleware, SWRHook } from "swr";
import type { Fetcher, FullConfig } from "./config.ts";
import { type Place, usePooledSWR } from "./use-pooled-swr.ts";

/**
 * An SWR middleware that moves the polls of one `refreshInterval` toward the pool's tick. Put it last in `use`. Polls
 * then arrive together, which is a burst for a server that does not batch. What cannot be pooled safely is left to SWR.
 *
 * @example
 * ```tsx
 * import type { ReactNode } from "react";
 * import { SWRConfig } from "swr";
 * import { pooled } from "tickpool/swr";
 *
 * const Providers = ({ children }: { children: ReactNode }) => (
 *   <SWRConfig value={{ use: [pooled()] }}>{children}</SWRConfig>
 * );
 * ```
 */
export function pooled(options: PooledOptions = {}): Middleware {
  if (typeof options === "function")
    throw invalid("options", "an object: write use: [pooled()], with the brackets", options);
  checkOptions(options, { pool: checkPool, gatherMs: checkGatherMs });
  const timing = {
    pool: options.pool?.[INTERNALS] ?? defaultEngine,
    gatherMs: options.gatherMs ?? DEFAULT_GATHER_MS,
  };

  const middleware: Middleware = (useSWRNext) => {
    // Of two in a row, the inner one does the work.
    if (ours.has(useSWRNext)) return useSWRNext as SWRHookWithMiddleware;
    // biome-ignore lint/correctness/noComponentHookFactories: that is what an SWR middleware is
    const usePooled: SWRHookWithMiddleware = (key, fetcher, config) => {
      const place = placeOf(middleware, config.use ?? []);
      return usePooledSWR(useSWRNext, key, fetcher as Fetcher | null, config as FullConfig, timing, place);
    };
    ours.add(usePooled);
    return usePooled;
  };
  ours.add(middleware);
  return middleware;
}

/** The options of `pooled`. */
export interface PooledOptions {
  /** The pool whose ticks start the polls. Make it once, outside of any component. Default: `defaultPool`. */
  pool?: IntervalPool;
  /** How many milliseconds a poll's reply may wait for the others of its tick, to show with them. 0 is off. Default: 250. */
  gatherMs?: number;
}

/** The middlewares that `pooled` has made, and their hooks. */
const ours = new WeakSet<Middleware | SWRHook | SWRHookWithMiddleware>();

type SWRHookWithMiddleware = ReturnType<Middleware>;

function placeOf(middleware: Middleware, use: Middleware[]): Place {
  const fromIt = use.slice(use.indexOf(middleware));
  if (fromIt[0] && fromIt.every((each) => each === middleware)) return "last";
  return ours.has(use.at(-1) as Middleware) ? "repeated" : "early";
}
