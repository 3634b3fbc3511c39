import { vi } from "vitest";

/** Stands in for a browser's visibility and network state. */
export function fakePage() {
  const document = Object.assign(new EventTarget(), { visibilityState: "visible" });
  const window = new EventTarget();
  const navigator = { onLine: true };
  for (const [name, value] of Object.entries({ document, window, navigator })) vi.stubGlobal(name, value);
  return {
    document,
    /** Fires events of the window, such as those of leaving. */
    fire(...types) {
      for (const type of types) window.dispatchEvent(new Event(type));
    },
    setHidden(hidden) {
      document.visibilityState = hidden ? "hidden" : "visible";
      document.dispatchEvent(new Event("visibilitychange"));
    },
    setOffline(offline) {
      navigator.onLine = !offline;
      window.dispatchEvent(new Event(offline ? "offline" : "online"));
    },
  };
}
