import { alignedInterval, type CustomInterval, coalescedInterval, steadyInterval } from "@tickpool/core";
import { MAX_TIMEOUT } from "@tickpool/core/timers";
import * as long from "long-timeout";
import * as worker from "worker-timers";

/** Each backend, and the longest delay that it can wait. */
export const backends = {
  steady: { interval: steadyInterval, longest: Infinity },
  aligned: { interval: alignedInterval(), longest: Infinity },
  coalesced: { interval: coalescedInterval({ leeway: 250 }), longest: Infinity },
  "long-timeout": { interval: { set: long.setInterval, clear: long.clearInterval }, longest: Infinity },
  "worker-timers": {
    interval: { set: worker.setInterval, clear: worker.clearInterval },
    longest: MAX_TIMEOUT,
  },
} satisfies Record<string, { interval: CustomInterval; longest: number }>;

export type BackendName = keyof typeof backends;
