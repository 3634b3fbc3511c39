import type { IntervalOrReason } from "./schedule-input.ts";

/** How a key takes part in its poller's sharing. A `Poll` knows of other pollers only through this. */
export interface KeySharing {
  /** Whether the key has joined the sharing. Only then can its state show another poller's request. */
  readonly isJoined: boolean;
  /**
   * Tells the other pollers what this poller's watchers want. Returns the interval at which this poller must poll, or
   * why it must not. `maxAge` is passed on to the leader.
   */
  negotiate(wanted: IntervalOrReason, maxAge?: number): IntervalOrReason;
  /** A request of this poller has started, ended or been dropped. */
  announceRequest(): void;
  /** `setData` has changed the key. */
  announceEdit(): void;
  /** The key had stopped and lost its watchers, and is now watched again. */
  announceRestart(): void;
  /** Passes a refresh on to the leader. Returns nothing if this poller must make the request itself. */
  forwardRefresh(wanted: IntervalOrReason): Promise<void> | undefined;
  /**
   * Repeats a refresh whose request was lost, in a microtask and through whoever leads then. Returns nothing if the key
   * has not joined.
   */
  redoRefresh(): Promise<void> | undefined;
}

const nothing = (): undefined => {};

/** For a key that is not shared. */
export const NOT_SHARED: KeySharing = {
  isJoined: false,
  negotiate: (wanted) => wanted,
  announceRequest: nothing,
  announceEdit: nothing,
  announceRestart: nothing,
  forwardRefresh: nothing,
  redoRefresh: nothing,
};
