import type { AsyncResource } from "node:async_hooks";

/** Calls `work` on `self`, in one fixed async context. */
export type Context = <Self, A, B>(
  work: (this: Self, a: A, b: B) => unknown,
  self?: Self,
  a?: A,
  b?: B,
) => unknown;

type Zone = { run(work: unknown, self: unknown, args: unknown[]): unknown };

let Resource: typeof AsyncResource | undefined;

function captureStorage(): Context {
  try {
    // Asked of `process`, because importing a `node:` module would break browser bundles.
    Resource ??= class extends globalThis.process.getBuiltinModule("node:async_hooks").AsyncResource {
      /** Leak detectors name every async resource, unless it says that it does not keep the process alive. */
      hasRef(): boolean {
        return false;
      }
    };
    // `AsyncLocalStorage.snapshot` does the same, at several times the cost per call.
    const resource = new Resource("tickpool");
    return resource.runInAsyncScope.bind(resource) as Context;
  } catch {
    // Browsers have no `process`, and on Next.js's edge runtime its methods throw.
    return (work, self, a, b) => Reflect.apply(work, self, [a, b]);
  }
}

/** Captures the current `AsyncLocalStorage` context and zone.js zone, where there are such. */
export function captureContext(): Context {
  const inStorage = captureStorage();
  const zones = globalThis as { Zone?: { current?: Zone; root?: Zone } };
  const captured = zones.Zone?.current;
  const inZone = (zone: Zone, work: unknown, self: unknown, args: unknown[]): unknown =>
    inStorage(() => zone.run(work, self, args));
  return (work, self, a, b) => {
    // What was made before zone.js loaded belongs to its root.
    const zone = captured ?? zones.Zone?.root;
    return zone ? inZone(zone, work, self, [a, b]) : inStorage(work, self, a, b);
  };
}
