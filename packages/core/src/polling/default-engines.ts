import type { PoolEngine } from "../pool/engine.ts";
import { PollEngine } from "./engine.ts";

const engines = new WeakMap<PoolEngine, PollEngine>();

/** The engine that polls on a pool with the default options, for all who name no poller. */
export function pollEngineOn(pool: PoolEngine): PollEngine {
  const engine = engines.get(pool) ?? new PollEngine(pool);
  engines.set(pool, engine);
  return engine;
}
