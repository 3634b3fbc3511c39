import type { IntervalPool } from "@tickpool/core";
import { defaultEngine, INTERNALS, type PoolEngine } from "@tickpool/core/internal";
import type { Poller } from "@tickpool/core/polling";
import {
  type Context,
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useMemo,
} from "react";

/** The props of `IntervalPoolProvider`. */
export interface IntervalPoolProviderProps {
  /** The pool for `useInterval` and `usePolling`. Default: the outer provider's, or `defaultPool`. */
  pool?: IntervalPool;
  /** The poller for `usePolling`. Default: one on `pool` if that is given, and otherwise the outer provider's or `defaultPoller`. */
  poller?: Poller;
  /** The components whose hooks use them. */
  children?: ReactNode;
}

type Provided = Omit<IntervalPoolProviderProps, "children">;

export const ProvidedContext: Context<Provided> = /* @__PURE__ */ createContext<Provided>({});

/** The engine of the nearest provider's pool, or of `defaultPool`. A hook that needs no more bundles no `IntervalPool`. */
export function usePoolEngine(): PoolEngine {
  return useContext(ProvidedContext).pool?.[INTERNALS] ?? defaultEngine;
}

/**
 * Gives the hooks below it a pool and a poller. It is optional: without it they use `defaultPool` and `defaultPoller`.
 * With a pool alone, they poll on that pool.
 */
export function IntervalPoolProvider({ pool, poller, children }: IntervalPoolProviderProps): ReactElement {
  const outer = useContext(ProvidedContext);
  const value = useMemo(
    () => (pool ? { pool, poller } : { pool: outer.pool, poller: poller ?? outer.poller }),
    [pool, poller, outer],
  );
  return createElement(ProvidedContext.Provider, { value }, children);
}
