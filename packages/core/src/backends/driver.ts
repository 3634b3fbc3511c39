import { type Carrier, Deadline } from "../time/deadline.ts";
import { setKeepAlive } from "../time/host.ts";
import type { CustomInterval } from "./custom-interval.ts";

/** Browsers refuse their own timer functions when these are called as methods; other backends may need `this`. */
function isPlatform(method: unknown): boolean {
  return method === setInterval || method === clearInterval || /\{\s*\[native code]/.test(`${method}`);
}

function isLongInterval(id: unknown): id is Carrier {
  return "timeLeft" in Object(id) && "unreffed" in Object(id);
}

/** Wraps a backend so that every kind can be called alike, and so that its timers honour `unref`. */
export function drive(backend: CustomInterval, unref: boolean): CustomInterval {
  const platformSet = isPlatform(backend.set);
  const platformClear = isPlatform(backend.clear);
  return {
    set(handler: () => void, timeout: number): unknown {
      const id: unknown = backend.set.call(platformSet ? undefined : backend, handler, timeout);
      if (!unref) return id;
      if (id instanceof Deadline) id.keepAlive(false);
      // long-timeout's `unref` throws where host ids are numbers, and another backend's number is not the host's.
      else if (platformSet || typeof (isLongInterval(id) ? id.timeout : id) === "object")
        setKeepAlive(id, false);
      return id;
    },
    clear(id: unknown): void {
      // long-timeout calls `start` after each callback, even when the callback cleared it.
      if (isLongInterval(id)) id.start = () => {};
      backend.clear.call(platformClear ? undefined : backend, id);
    },
  };
}
