import { EPSILON, monotonicNow } from "../host/clock.ts";
import { setKeepAlive } from "../host/host.ts";
import type { LongTimer } from "../host/long-wait.ts";
import { BACKEND, type Backend } from "./backend.ts";
import type { CustomInterval } from "./custom-interval.ts";

/** Browsers refuse their own timer functions when these are called as methods; other backends may need `this`. */
function isPlatform(method: unknown): boolean {
  return method === setInterval || method === clearInterval || /\{\s*\[native code]/.test(`${method}`);
}

function isLongInterval(id: unknown): id is LongTimer {
  return "timeLeft" in Object(id) && "unreffed" in Object(id);
}

const builtIn = (method: unknown): Backend | undefined => (method as { [BACKEND]?: Backend })[BACKEND];

/** Lifts any `{ set, clear }` to the pool's contract. Where it stands in its period is reckoned from its last tick. */
export function toBackend(pair: CustomInterval): Backend {
  const own = builtIn(pair.clear) && builtIn(pair.set);
  if (own) return own;
  const platformSet = isPlatform(pair.set);
  const platformClear = isPlatform(pair.clear);

  return (listener, period, first, keepAlive) => {
    /** Boxed, because an id can be anything, and so that a handler can tell whether its timer is still the one. */
    let current: { id?: unknown } | undefined;
    let dueAt: number;

    function set(timeout: number): void {
      const timer: { id?: unknown } = {};
      const handler = (): void => {
        if (current !== timer) return;
        const now = monotonicNow();
        const lateness = Math.max(0, now - dueAt);
        dueAt = now + period;
        // A pair has no first wait, so that was a shorter timer of its own.
        if (timeout !== period) {
          stop();
          set(period);
        }
        listener.tick(period && Math.floor((lateness + EPSILON) / period), lateness);
      };
      dueAt = monotonicNow() + timeout;
      const id: unknown = pair.set.call(platformSet ? undefined : pair, handler, timeout);
      timer.id = id;
      current = timer;
      // long-timeout's `unref` throws where host ids are numbers, and another backend's number is not the host's.
      const canUnref = platformSet || typeof (isLongInterval(id) ? id.timeout : id) === "object";
      if (!keepAlive && canUnref) setKeepAlive(id, false);
    }

    function stop(): void {
      const id = current?.id;
      current = undefined;
      // long-timeout calls `start` after each callback, even when the callback cleared it.
      if (isLongInterval(id)) id.start = () => {};
      pair.clear.call(platformClear ? undefined : pair, id);
    }

    set(first);
    return { remaining: () => dueAt - monotonicNow(), stop };
  };
}
