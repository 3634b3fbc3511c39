// Waits of more than `MAX_TIMEOUT`. Bundlers for browsers take long-wait.browser.ts in place of this file.
// long-timeout's `setInterval` is not used: it drifts, stops after a throw, and starts again when its callback clears it.

import { Timeout } from "long-timeout";
import type { HostTimerId } from "./platform-timer.ts";

/** Calls `wake` after the first hop of a long wait. The caller then reads the clock, and sets the next hop. */
export function setFirstHop(wake: () => void, wait: number): HostTimerId {
  const timer = new Timeout(wake, wait) as Timeout & LongTimer;
  // long-timeout calls `start` after each hop. Left alone, it would add up the lateness of its hops.
  timer.start = wake;
  return timer.timeout;
}

/** A long-timeout timer, with the host timer of its current hop. Its own types stay out of ours, as users lack them. */
export type LongTimer = { timeout: HostTimerId; start(): void };
