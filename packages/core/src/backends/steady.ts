import { Deadline } from "../time/deadline.ts";
import type { CustomInterval } from "./custom-interval.ts";

/** The default backend. Tick n aims at `start + n × delay` on the monotonic clock, for a delay of any length. */
export const steadyInterval: CustomInterval = {
  set: (handler: () => void, timeout: number): Deadline => new Deadline(handler, timeout).after(timeout),
  clear: (deadline: Deadline): void => deadline.cancel(),
};
