import type { Settings } from "./intervals.ts";
import { PooledTimeoutProvider, REVISION, type TimeoutProvider } from "./timeout-provider.ts";

/**
 * The provider for a `timeoutManager`. A manager keeps its provider, which alone can clear the timers that it has set. One
 * from an earlier release is replaced, and is left to clear its own.
 */
export function providerFor(timeoutManager: object, settings: Settings): PooledTimeoutProvider {
  const registry = globalThis as Registry;
  registry[PROVIDERS] ??= new WeakMap();
  const found = registry[PROVIDERS].get(timeoutManager);
  if (found && (found.revision ?? 0) >= REVISION) return found as PooledTimeoutProvider;
  const provider = new PooledTimeoutProvider(settings, found);
  registry[PROVIDERS].set(timeoutManager, provider);
  return provider;
}

/**
 * It is global, because a second call can come through the other build (ESM or CommonJS), or through another release. So
 * every later provider must keep what released copies use: `scheduler.schedule`, `intervals.configure` and `intervals.attach`.
 */
const PROVIDERS: unique symbol = Symbol.for("tickpool.query-providers");
type Registry = { [PROVIDERS]?: WeakMap<object, TimeoutProvider & { revision?: number }> };
