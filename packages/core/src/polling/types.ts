import type { DurationInput } from "../time/duration.ts";

/**
 * Names what is polled. Arrays hold JSON values, dates and bigints, and are compared by content; the order of object
 * keys is ignored.
 */
export type PollKey = string | readonly unknown[];

/** What to poll, and how, for code that reads or calls the options. `WatchOptions` has them all. */
export interface PollOptions<T> {
  /** Names what is polled. Watchers with equal keys share their requests and their state. */
  key: PollKey;
  /** Makes one request. Of a key's watchers, the newest one's `fetcher`, `timeout`, `backoff` and `retryAfter` apply. */
  fetcher: (context: { signal: AbortSignal }) => T | Promise<T>;
  /**
   * The shortest among a key's watchers applies. A function is asked after each reply. `null` and `false` mean no more
   * ticks, and `0` means as fast as replies come.
   */
  interval: DurationInput | null | false | ((state: PollState<T>) => DurationInput | null | false);
  /** How long a request may take. Default: the larger of 60 s and the interval. */
  timeout?: DurationInput;
  /** The wait doubles with each failure, up to `max`. Default `max`: the larger of 60 s and the interval. */
  backoff?: false | { max?: DurationInput };
  /** Asked after each failure. A duration is the exact wait, `null` stops, and `undefined` leaves it to the backoff. */
  retryAfter?: (state: PollState<T>) => DurationInput | null | undefined;
  /** What to do while the page is hidden. Default: `"pause"`. */
  whenHidden?: "pause" | "poll";
  /** What to do while the browser is offline. Default: `"pause"`. */
  whenOffline?: "pause" | "poll";
  /** Shown, as a success, until the first reply. The key is still fetched at once. */
  initialData?: T;
}

/** The options that a poller can have defaults for. */
export interface PollDefaults<T = unknown>
  extends Pick<PollOptions<T>, "timeout" | "backoff" | "whenHidden" | "whenOffline"> {
  /** Asked after each failure. A duration is the exact wait, `null` stops, and `undefined` leaves it to the backoff. */
  retryAfter?: (state: NarrowedPollState<T>) => DurationInput | null | undefined;
  /** How many more attempts a request gets, after about 1, 2, 4 s, before its failure shows. Default: 0. */
  retries?: number;
  /**
   * A new watcher, the page showing again or the network coming back fetches data that is older than this. `0` always
   * does. It cuts short no wait after a failure. Default: the interval.
   */
  maxAge?: DurationInput;
}

/**
 * What `watch` and `iterate` take. Any `PollOptions` will do.
 *
 * `Off` is what an interval function may return, besides `false`, to turn the interval off. The functions that take these
 * options allow `null | undefined`. The default is `null`, so that code which calls the interval function need not handle `undefined`.
 */
export interface WatchOptions<T, Key extends PollKey = PollKey, Off extends null | undefined = null>
  extends PollDefaults<T> {
  /** Names what is polled. Watchers with equal keys share their requests and their state. */
  key: Key;
  /** Makes one attempt at a request. Of a key's watchers, the newest one's fetcher and options for failures apply. */
  fetcher: (context: { signal: AbortSignal; key: Key }) => T | Promise<T>;
  /**
   * The shortest among a key's watchers applies. `null`, `false` and `undefined` mean no ticks, and `0` means as fast as
   * replies come. A function is asked after each reply, and a negative answer counts as a second.
   */
  interval:
    | DurationInput
    | null
    | false
    | undefined
    | ((state: NarrowedPollState<T>) => DurationInput | null | false | Off);
  /** Shown, as a success, until the first reply. The key is still fetched at once. */
  initialData?: T;
}

/** The options of `poller.mutate`. */
export interface MutateOptions<T> {
  /**
   * The change to show at once: a value or an updater, as for `setData`. An updater is called again when an earlier change is taken
   * back, so it must be pure.
   */
  optimisticData?: T | ((current: T | undefined) => T | undefined);
}

/** A `PollState` on which `status === "success"` narrows `data` to `T`. */
export type NarrowedPollState<T> = PollState<T> &
  ({ status: "success"; data: T } | { status: "pending" | "error" });

/** What is known about a key. */
export interface PollState<T> {
  /** How the last request ended. */
  status: "pending" | "success" | "error";
  /** The last good reply. It outlasts failures, and keeps its reference while replies are equal as JSON. */
  data: T | undefined;
  /** Why the last request failed, if it did. */
  error: unknown;
  /** When the last good reply came, in epoch milliseconds. */
  updatedAt: number | undefined;
  /** Failures since the last success. */
  failureCount: number;
  /** Whether a request is out, or is waiting for its next attempt. The other fields keep their values meanwhile. */
  isFetching: boolean;
  /** Why all of the key's watchers are paused. It is there only while they are. */
  pausedBy?: "hidden" | "offline";
}

/** A request of this poller that has just started or ended. */
export interface PollEvent {
  /** Whether the request has started, succeeded or failed. */
  type: "request" | "success" | "failure";
  /** The key that the request is for. */
  key: PollKey;
  /** Why the request failed. Only a `"failure"` has it. */
  error?: unknown;
}

/** A key's history, as ages in milliseconds, which mean the same whatever a tab's clocks say. */
export interface PollAges {
  /** Since the start of the last request that settled. */
  started?: number;
  /** Since the last reply, failure or `setData`. */
  settled?: number;
  /** Since the last good reply or `setData`. */
  updated?: number;
  /** Until the end of the wait that `retryAfter` gave. `Infinity` when it stopped the key. */
  retryIn?: number;
  /** Since data was set in place of a first reply, while a request is owed for that. */
  owed?: number;
  /** Since `setData` was given a plain value, if that is where the data comes from. */
  valueSet?: number;
}
