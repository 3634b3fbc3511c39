import { alignedInterval, type CustomInterval, coalescedInterval, steadyInterval } from "@tickpool/core";
import { MAX_TIMEOUT } from "@tickpool/core/timers";
import * as long from "long-timeout";
import * as worker from "worker-timers";

/** Each backend, with what it does and the longest delay that it can wait. */
export const backends = {
  steady: {
    interval: steadyInterval,
    does: "The default: a timer for each delay, which does not drift.",
    longest: Infinity,
  },
  aligned: {
    interval: alignedInterval(),
    does: "Ticks on the clock’s own multiples of the delay, such as whole seconds.",
    longest: Infinity,
  },
  coalesced: {
    interval: coalescedInterval({ leeway: 250 }),
    does: "One timer for all delays, whose ticks can be 250 ms late.",
    longest: Infinity,
  },
  "long-timeout": {
    interval: { set: long.setInterval, clear: long.clearInterval },
    does: "Another library’s setInterval, which takes any length and drifts.",
    longest: Infinity,
  },
  "worker-timers": {
    interval: { set: worker.setInterval, clear: worker.clearInterval },
    does: "Timers in a worker, which a hidden tab does not slow down.",
    longest: MAX_TIMEOUT,
  },
} satisfies Record<string, { interval: CustomInterval; does: string; longest: number }>;

export type BackendName = keyof typeof backends;
