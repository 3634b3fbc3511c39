import { useEffect, useEffectEvent } from "react";

/** Calls `onFrame` at each animation frame, with the milliseconds since the last one and since mounting. */
export function useFrames(onFrame: (gap: number, elapsed: number) => void): void {
  const notify = useEffectEvent(onFrame);
  useEffect(() => {
    const start = performance.now();
    let last = start;
    let request = requestAnimationFrame(function frame(): void {
      const now = performance.now();
      notify(now - last, now - start);
      last = now;
      request = requestAnimationFrame(frame);
    });
    return () => cancelAnimationFrame(request);
  }, []);
}
