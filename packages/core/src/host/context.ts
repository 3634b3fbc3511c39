/** Calls a function in one fixed async context. */
export type Context = <Args extends unknown[]>(work: (...args: Args) => void, ...args: Args) => void;

type Zone = { run(work: unknown, self: unknown, args: unknown[]): void };

function captureStorage(): Context | undefined {
  try {
    // Asked of `process`, because importing a `node:` module would break browser bundles.
    return globalThis.process.getBuiltinModule("node:async_hooks").AsyncLocalStorage.snapshot();
  } catch {
    // Browsers have no `process`, and on Next.js's edge runtime its methods throw.
    return undefined;
  }
}

/** Captures the current `AsyncLocalStorage` context and zone.js zone, where there are such. */
export function captureContext(): Context {
  const inStorage: Context = captureStorage() ?? ((work, ...args) => work(...args));
  const zones = globalThis as { Zone?: { current?: Zone; root?: Zone } };
  const captured = zones.Zone?.current;
  return (work, ...args) => {
    // What was made before zone.js loaded belongs to its root.
    const zone = captured ?? zones.Zone?.root;
    if (zone) inStorage(() => zone.run(work, undefined, args));
    else inStorage(work, ...args);
  };
}
