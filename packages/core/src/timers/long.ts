import { type HostTimerId, MAX_TIMEOUT } from "../host/platform-timer.ts";
import type { DurationInput } from "../time/duration.ts";
import { coerce } from "./coerce.ts";

/** A deadline changes host timer as it goes. An id that stays valid takes one host interval, in equal hops. */
function inEqualHops(call: (this: unknown) => void, delay: number, repeat: boolean): HostTimerId {
  // A timeout where one will do, as Node 20's `node:test` goes on with an interval that has cleared itself.
  if (!repeat && delay <= MAX_TIMEOUT) return setTimeout(call, Math.ceil(delay));
  const never = delay === Infinity;
  const hops = never ? 1 : Math.ceil(delay / MAX_TIMEOUT) || 1;
  let done = 0;
  const id = setInterval(
    () => {
      if (++done % hops || (!repeat && done > hops)) return;
      if (!repeat) clearInterval(id);
      call.call(id);
    },
    never ? MAX_TIMEOUT : Math.ceil(delay / hops),
  );
  if (never) clearInterval(id);
  return id;
}

/**
 * Like this module's `setTimeout`, but returns the platform's own id, which the global `clearTimeout` cancels at any
 * point of the wait. It can be late by under a millisecond per 24.8 days.
 */
export function setLongTimeout<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  delay?: DurationInput,
  ...args: Args
): HostTimerId {
  return inEqualHops(...coerce(callback, delay, args), false);
}

/** The repeating `setLongTimeout`. It is a host interval, so it drifts as the host's do. */
export function setLongInterval<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  delay?: DurationInput,
  ...args: Args
): HostTimerId {
  return inEqualHops(...coerce(callback, delay, args), true);
}
