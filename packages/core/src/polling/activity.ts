export const HIDDEN = 1;
export const OFFLINE = 2;

/** What now stands in the way of polling, as `HIDDEN` and `OFFLINE` bits. Outside a browser, nothing does. */
export function obstacles(): number {
  return (
    (globalThis.document?.visibilityState === "hidden" ? HIDDEN : 0) |
    (globalThis.navigator?.onLine === false ? OFFLINE : 0)
  );
}

const listeners = new Set<() => void>();

function notify(): void {
  for (const listener of [...listeners]) listener();
}

function wire(method: "addEventListener" | "removeEventListener"): void {
  globalThis.document?.[method]?.("visibilitychange", notify);
  for (const type of ["online", "offline"]) (globalThis.window ?? globalThis)[method]?.(type, notify);
}

/** Calls `listener` when `obstacles` may have changed. The page is listened to only while someone is subscribed. */
export function onActivityChange(listener: () => void): () => void {
  if (!listeners.size) wire("addEventListener");
  listeners.add(listener);
  return () => {
    if (listeners.delete(listener) && !listeners.size) wire("removeEventListener");
  };
}
