import type { IntervalOrReason } from "./next-request.ts";

/** A key's seat in its poller's sharing, and all that a key knows of other pollers. */
export interface KeySharing {
  /** Whether it hears of the others' requests, so that its state may show one. */
  readonly isJoined: boolean;
  /**
   * Tells the others what this poller's watchers want, and gives what is then asked of this poller. The `maxAge` of an
   * arrival is passed on to whoever leads.
   */
  negotiate(wanted: IntervalOrReason, maxAge?: number): IntervalOrReason;
  /** A request of this poller has started, ended or been dropped. */
  announceRequest(): void;
  announceEdit(): void;
  /** The key had stopped, and has been watched again. */
  announceRestart(): void;
  /** Passes a refresh on, if it is another poller's to make. */
  forwardRefresh(wanted: IntervalOrReason): Promise<void> | undefined;
  /** Refreshes again, in a microtask and by whoever leads then, if the seat is taken. */
  redoRefresh(): Promise<void> | undefined;
}

const nothing = (): undefined => {};

/** The seat of a key that is not shared. */
export const NOT_SHARED: KeySharing = {
  isJoined: false,
  negotiate: (wanted) => wanted,
  announceRequest: nothing,
  announceEdit: nothing,
  announceRestart: nothing,
  forwardRefresh: nothing,
  redoRefresh: nothing,
};
