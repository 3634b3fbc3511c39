import { Observers } from "../callbacks/observers.ts";
import { checkMethods } from "../input/check.ts";
import { isPageHidden, onPageEvents, onThaw, together } from "./page-events.ts";

/** Tells whether the app is out of sight, and whether it has no network. */
export interface ActivitySource {
  /** Whether the app is out of sight. Polls then pause, unless they have `whenHidden: "poll"`. */
  isHidden(): boolean;
  /** Whether the app has no network. Polls then pause, unless they have `whenOffline: "poll"`. */
  isOffline(): boolean;
  /** Calls `onChange` whenever either answer may have changed. Returns how to stop. */
  subscribe(onChange: () => void): () => void;
}

const page: ActivitySource = {
  isHidden: isPageHidden,
  isOffline: () => globalThis.navigator?.onLine === false,
  subscribe: (onChange) =>
    together(
      onPageEvents("document", ["visibilitychange"], onChange),
      // Timers stand still in the back/forward cache, and not every browser hides the page for it.
      onThaw(onChange),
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

/** Has the listeners look at the page again. */
export function announceChange(): void {
  if (isOffline() === wasOffline) notify();
  else notify(wasOffline ? "online" : "offline");
}

/** Calls `listener` when the activity may have changed. The source is subscribed to only while someone listens. */
export function onActivityChange(listener: (network: NetworkChange) => void): () => void {
  if (!listeners.size) {
    wasOffline = isOffline();
    unsubscribe = source.subscribe(announceChange);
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
    const stop = next.subscribe(announceChange);
    unsubscribe?.();
    unsubscribe = stop;
  }
  source = next;
  if (listeners.size) announceChange();
}
