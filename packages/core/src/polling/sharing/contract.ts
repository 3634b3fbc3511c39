import type { PollAges, PollState } from "../types.ts";

// The optional members are what `acrossTabs` uses beyond the basics. A sharing works without them.

/** Lets several pollers agree on which of them makes a key's requests. */
export interface PollSharing {
  /** Called when a key starts being polled. Without `attach`, that is when it has a watcher that is not paused. */
  join(hash: string, poll: SharedPoll): Share;
  /** Called once by each poller, which from then on uses the sharing that this returns. */
  attach?(poller: SharedPoller): PollSharing;
  /** Has the other pollers refresh the matching keys that have not joined here. */
  refresh?(matches: (hash: string) => boolean): Promise<void>;
  /** Tells the other pollers that `setData` has changed a key. */
  setData?(hash: string, poll: SharedPoll): void;
  /** Tells the other pollers of a `reset`. The `prefix` is a hash, or empty for all keys. */
  reset?(prefix: string): void;
  /** Called before `setData` reads the data, to follow any reset that has been made elsewhere but not yet heard of. */
  catchUp?(): void;
  /** The poller has been cleared. */
  clear?(): void;
}

/** A poller's side of the sharing, for keys that may not have joined. */
export interface SharedPoller {
  /** The key with this hash, if the poller has it. */
  find(hash: string): SharedPoll | undefined;
  /** Whether the poller, or a hook on it, holds anything that a reset must reach. */
  keepsState(): boolean;
  /**
   * Follows a reset made elsewhere. If that was `age` milliseconds ago, keys that were fetched or set since then stay.
   */
  reset(prefix: string, age?: number): void;
  /** Follows a reset of the keys whose hashes match. */
  forget?(matches: (hash: string) => boolean): void;
}

/** One poller's side of a shared key. None of it may be called from inside `join`, `want` or `wait`. */
export interface SharedPoll {
  /** The key's state in this poller. */
  readonly state: PollState<unknown>;
  /** The key's history, to send along with `state`. */
  readonly ages?: PollAges;
  /** Takes over the state that the leader has reached. Without `ages`, it is timed and ordered by its `updatedAt`. */
  accept(state: PollState<unknown>, ages?: PollAges): void;
  /** Makes the poll call `want` again, because the answer has changed, or to pass on the `maxAge` of `arrive`. */
  reconsider(maxAge?: number): void;
  /**
   * Refreshes the key. If its watchers leave meanwhile, the refresh is passed on to the next leader. One that is
   * `forAnother` poller just ends, and that poller must ask again.
   */
  refresh(forAnother?: boolean): Promise<void>;
  /** Passes an error on to the poller's `onError`. */
  report?(error: unknown): void;
}

/** The sharing's side of a shared key. */
export interface Share {
  /** Given this poller's interval (`Infinity` when stopped), gives the one to poll at, or nothing if another leads. */
  want(interval: number): number | undefined;
  /**
   * Called in place of `leave` while the key is paused, or is only shown and has no fetcher. Says whether this poller
   * leads all the same, and so makes a first request or a refresh.
   */
  wait?(why: "paused" | "listening"): boolean;
  /** Called with each state that this poller's own requests reach. */
  publish(state: PollState<unknown>): void;
  /** Has the leader fetch the key if its data is older than `maxAge`, through its poll's `reconsider`. */
  arrive?(maxAge: number): void;
  /** Asks the leader to refresh. Resolves once it has, or once there is no such leader any more. */
  refresh(): Promise<void>;
  /** This poller no longer takes part in the key. */
  leave(): void;
}
