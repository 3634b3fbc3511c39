import { defaultPool, type IntervalPool } from "@tickpool/core";
import { defaultPoller, Poller } from "@tickpool/core/polling";
import { useContext } from "react";
import { ProvidedContext } from "../provider.ts";

// Made here and not in the provider, so that an app that never polls does not bundle the poller.
const pollers = new WeakMap<IntervalPool, Poller>();

/** The nearest provider's poller, or one on its pool, or `defaultPoller`. */
export function usePoller(): Poller {
  const { pool = defaultPool, poller } = useContext(ProvidedContext);
  if (poller) return poller;
  if (pool === defaultPool) return defaultPoller;
  if (!pollers.has(pool)) pollers.set(pool, new Poller({ pool }));
  return pollers.get(pool) as Poller;
}
