import { Observers } from "../callbacks/observers.ts";
import { checkMethods } from "../input/check.ts";

/** Tells whether the app is out of sight, and whether it has no network. */
export interface ActivitySource {
  isHidden(): boolean;
  isOffline(): boolean;
  /** Calls `onChange` whenever either answer may have changed. Returns how to stop. */
  subscribe(onChange: () => void): () => void;
}

/** Listens to events of the document or the window, where there are such. Returns how to stop. */
function onPageEvents(target: "document" | "window", types: string[], listener: () => void): () => void {
  const events: Partial<EventTarget> = globalThis[target] ?? globalThis;
  for (const type of types) events.addEventListener?.(type, listener);
  return () => {
    for (const type of types) events.removeEventListener?.(type, listener);
  };
}

/** Tells when the page is frozen or put in the back/forward cache, and when it is back. Returns how to stop. */
export function onFreezeAndThaw(onFreeze: () => void, onThaw: () => void): () => void {
  return together(
    onPageEvents("document", ["freeze"], onFreeze),
    onPageEvents("window", ["pagehide"], onFreeze),
    onPageEvents("document", ["resume"], onThaw),
    onPageEvents("window", ["pageshow"], onThaw),
  );
}

function together(...stops: Array<() => void>): () => void {
  return () => {
    for (const stop of stops) stop();
  };
}

const page: ActivitySource = {
  isHidden: () => globalThis.document?.visibilityState === "hidden",
  isOffline: () => globalThis.navigator?.onLine === false,
  subscribe: (onChange) =>
    together(
      onPageEvents("document", ["visibilitychange"], onChange),
      // These count even when `navigator.onLine` had said so all along.
      onPageEvents("window", ["online"], () => notify("online")),
      onPageEvents("window", ["offline"], () => notify("offline")),
    ),
};

/** Whether the network has just come or gone, if either. */
export type NetworkChange = "online" | "offline" | undefined;

const listeners = /* @__PURE__ */ new Observers<NetworkChange>();
let source = page;
let unsubscribe: (() => void) | undefined;
let wasOffline = false;

export const isHidden = (): boolean => source.isHidden();
export const isOffline = (): boolean => source.isOffline();

function notify(network?: NetworkChange): void {
  wasOffline = isOffline();
  listeners.emit(network);
}

function onChange(): void {
  if (isOffline() === wasOffline) notify();
  else notify(wasOffline ? "online" : "offline");
}

/** Calls `listener` when the activity may have changed. The source is subscribed to only while someone listens. */
export function onActivityChange(listener: (network: NetworkChange) => void): () => void {
  if (!listeners.size) {
    wasOffline = isOffline();
    unsubscribe = source.subscribe(onChange);
  }
  const remove = listeners.add(listener);
  return () => {
    remove();
    if (listeners.size) return;
    unsubscribe?.();
    unsubscribe = undefined;
  };
}

/**
 * Replaces where all pollers and hooks learn that the app is hidden or offline, as React Native needs. `undefined`
 * brings back the default, the page.
 */
export function setActivitySource(replacement: ActivitySource | undefined): void {
  const next = replacement === undefined ? page : replacement;
  checkMethods(
    "an object with isHidden, isOffline and subscribe",
    "isHidden",
    "isOffline",
    "subscribe",
  )(next, "source");
  if (listeners.size) {
    // First, so that a source that throws changes nothing.
    const stop = next.subscribe(onChange);
    unsubscribe?.();
    unsubscribe = stop;
  }
  source = next;
  if (listeners.size) onChange();
}
