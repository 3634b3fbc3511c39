import type { Timing } from "./phase.ts";
import type { Subscriber } from "./subscriber-list.ts";
import type { UnsubscribeFunction } from "./types.ts";

/** From the global registry, so that the two builds (ESM and CommonJS) can use each other's pools and pollers. */
export const INTERNALS: unique symbol = Symbol.for("tickpool.internals");

/** What pollers and hooks need from a pool beyond the public methods. */
export interface PoolInternals extends Timing {
  isPaused(): boolean;
  /** Milliseconds to the next shared tick of `delay`, if that has a timer. */
  remaining(delay: number): number | undefined;
  /** Replaces that timer if it can no longer fire. */
  revive(delay: number): void;
  /** Subscribes. If that starts the phase, its first tick comes after `first` milliseconds. */
  join(delay: number, first: number, subscriber: Subscriber, own?: boolean): UnsubscribeFunction;
}
