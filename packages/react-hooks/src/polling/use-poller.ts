import { INTERNALS, type PollEngine, pollEngineOn, pollerOf } from "@tickpool/core/internal";
import type { Poller } from "@tickpool/core/polling";
import { useContext } from "react";
import { ProvidedContext, usePoolEngine } from "../provider.ts";

/**
 * The engine for the nearest provider. It is looked up here and not in the provider, so that an app that never polls
 * does not bundle the poller.
 */
export function usePollEngine(): PollEngine {
  const pool = usePoolEngine();
  return useContext(ProvidedContext).poller?.[INTERNALS] ?? pollEngineOn(pool);
}

/** The nearest provider's poller, or one on its pool, or `defaultPoller`. */
export function usePoller(): Poller {
  return pollerOf(usePollEngine());
}
