/** Listens to events of the document or the window, where there are such. Returns how to stop. */
export function onPageEvents(
  target: "document" | "window",
  types: string[],
  listener: () => void,
  options?: AddEventListenerOptions,
): () => void {
  const events: Partial<EventTarget> = globalThis[target] ?? globalThis;
  for (const type of types) events.addEventListener?.(type, listener, options);
  return () => {
    for (const type of types) events.removeEventListener?.(type, listener, options);
  };
}

export const isPageHidden = (): boolean => globalThis.document?.visibilityState === "hidden";

export function together(...stops: Array<() => void>): () => void {
  return () => {
    for (const stop of stops) stop();
  };
}

/** No event says that a page which began to leave has stayed, as after a download. It is taken to have, after this long. */
export const LEAVING_TIME = 30_000;

/** Tells when a navigation begins. The browser may now cancel the page's requests. */
export const onLeaving = (listener: () => void): (() => void) =>
  onPageEvents("window", ["beforeunload"], listener);

/** Tells when the page is frozen, put in the back/forward cache, or unloaded. */
export const onFreeze = (listener: () => void): (() => void) =>
  together(onPageEvents("document", ["freeze"], listener), onPageEvents("window", ["pagehide"], listener));

/** Tells when the page runs again after that, and also when it has first loaded. */
export const onThaw = (listener: () => void): (() => void) =>
  together(onPageEvents("document", ["resume"], listener), onPageEvents("window", ["pageshow"], listener));
