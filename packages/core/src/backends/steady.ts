import { Deadline, type TickListener } from "../time/deadline.ts";
import { asCustomInterval } from "./backend.ts";
import type { CustomInterval } from "./custom-interval.ts";

export function startSteady(
  listener: TickListener,
  period: number,
  first: number,
  keepAlive: boolean,
): Deadline {
  return new Deadline(listener, period).keepAlive(keepAlive).after(first);
}

/** The default backend. Tick n aims at `start + n × delay` on the monotonic clock, for a delay of any length. */
export const steadyInterval: CustomInterval = /* @__PURE__ */ asCustomInterval(startSteady);
