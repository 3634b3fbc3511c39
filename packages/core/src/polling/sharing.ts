import type { PollState } from "./types.ts";

/** Lets several pollers agree on which of them makes a key's requests. */
export interface PollSharing {
  /** Called when a key starts being actively polled: it has a watcher that is not paused. */
  join(hash: string, poll: SharedPoll): Share;
}

/** One poller's side of a shared key. None of it may be called from inside `join` or `want`. */
export interface SharedPoll {
  readonly state: PollState<unknown>;
  /** Takes over the state that the leader has reached. */
  accept(state: PollState<unknown>): void;
  /** Makes the poll call `want` again, because the answer has changed. */
  reconsider(): void;
  refresh(): Promise<void>;
}

/** The sharing's side of a shared key. */
export interface Share {
  /** Given this poller's interval (`Infinity` when stopped), gives the one to poll at, or nothing if another leads. */
  want(interval: number): number | undefined;
  /** Called with each state that this poller's own requests reach. */
  publish(state: PollState<unknown>): void;
  /** Asks the leader to refresh. Resolves once it has, or once there is no such leader any more. */
  refresh(): Promise<void>;
  leave(): void;
}
