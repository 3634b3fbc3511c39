import { isHidden, onActivityChange } from "../../host/activity-source.ts";
import { monotonicNow } from "../../host/clock.ts";
import { onPageEvents, together } from "../../host/page-events.ts";
import { Deadline } from "../../time/deadline.ts";

/**
 * Tells whether the page is idle: visible, and with no input for `after`. Input only notes its time, which one timer
 * looks at when the page could next be idle. Returns how to stop.
 */
export function watchIdleness(after: number, tell: (isIdle: boolean) => void): () => void {
  let inputAt = monotonicNow();
  let isIdle = false;
  let wasHidden = isHidden();
  const timer = new Deadline({ tick: check }).keepAlive(false);

  function check(): void {
    // Input in a frame sends this page no event, but a click or a key there does activate it for a few seconds.
    const isInFrame = document.activeElement?.tagName === "IFRAME";
    if (isInFrame && globalThis.navigator?.userActivation?.isActive) inputAt = monotonicNow();
    const left = inputAt + after - monotonicNow();
    if (isHidden()) timer.cancel();
    else timer.after(Math.min(left > 0 ? left : Infinity, isInFrame ? FRAME_CHECK : Infinity));
    isIdle = left <= 0 && !isHidden();
    tell(isIdle);
  }

  function onInput(): void {
    inputAt = monotonicNow();
    if (isIdle) check();
  }

  function onVisibilityChange(): void {
    if (wasHidden === isHidden()) return;
    wasHidden = !wasHidden;
    inputAt = monotonicNow();
    check();
  }

  check();
  return together(
    () => timer.stop(),
    // In the capturing phase, since a handler may stop an event from bubbling.
    onPageEvents("window", INPUT_EVENTS, onInput, { capture: true, passive: true }),
    // The focus may be moving into a frame, which shows only after the event.
    onPageEvents("window", ["blur"], () => timer.after(0), { passive: true }),
    onActivityChange(onVisibilityChange),
  );
}

const INPUT_EVENTS = ["pointerdown", "pointermove", "keydown", "wheel", "touchstart", "touchmove"];

/** How often to ask for the page's activation while the focus is in a frame. */
const FRAME_CHECK = 1000;
