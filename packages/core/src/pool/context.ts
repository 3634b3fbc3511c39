/** Runs a function in one fixed async context. */
export type Context = (work: () => void) => void;

/** Captures the current `AsyncLocalStorage` context, on runtimes that have one. */
export function captureContext(): Context {
  // Asked of `process`, because importing a `node:` module would break browser bundles.
  const hooks = globalThis.process?.getBuiltinModule?.("node:async_hooks");
  return hooks?.AsyncLocalStorage.snapshot?.() ?? ((work) => work());
}
