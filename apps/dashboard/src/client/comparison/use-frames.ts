import { useEffect, useEffectEvent } from "react";

/**
 * Calls `onFrame` at each animation frame, with the milliseconds since the last one and since mounting. A hidden page draws
 * no frames, so the first one after that has no `gap`.
 */
export function useFrames(onFrame: (gap: number | undefined, elapsed: number) => void): void {
  const notify = useEffectEvent(onFrame);
  useEffect(() => {
    const start = performance.now();
    let last: number | undefined;
    function forgetLast(): void {
      last = undefined;
    }
    let request = requestAnimationFrame(function frame(): void {
      const now = performance.now();
      notify(last === undefined ? undefined : now - last, now - start);
      last = now;
      request = requestAnimationFrame(frame);
    });
    document.addEventListener("visibilitychange", forgetLast);
    return () => {
      cancelAnimationFrame(request);
      document.removeEventListener("visibilitychange", forgetLast);
    };
  }, []);
}
