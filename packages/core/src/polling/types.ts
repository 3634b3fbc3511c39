import type { IntervalPool } from "../pool/interval-pool.ts";
import type { Duration } from "../time/duration.ts";
import type { PollSharing } from "./sharing.ts";

/** Names what is polled. Arrays hold JSON values and are compared by content; the order of object keys is ignored. */
export type PollKey = string | readonly unknown[];

export interface PollOptions<T> {
  key: PollKey;
  /** Makes one request. Of a key's watchers, the newest one's `fetcher`, `timeout` and `backoff` apply. */
  fetcher: (context: { signal: AbortSignal }) => T | Promise<T>;
  /** The shortest among a key's watchers applies. A function is asked after each reply; `null` stops until `refresh`. */
  interval: Duration | ((state: PollState<T>) => Duration | null);
  /** How long a request may take. Default: the larger of 60 s and the interval. */
  timeout?: Duration;
  /** The wait doubles with each failure, up to `max`. Default `max`: the larger of 60 s and the interval. */
  backoff?: false | { max?: Duration };
  /** What to do while the page is hidden. Default: `"pause"`. */
  whenHidden?: "pause" | "poll";
  /** What to do while the browser is offline. Default: `"pause"`. */
  whenOffline?: "pause" | "poll";
  /** Shown, as a success, until the first reply. The key is still fetched at once. */
  initialData?: T;
}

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
  isFetching: boolean;
}

export interface PollerOptions {
  /** The pool whose ticks start requests. Default: `defaultPool`. */
  pool?: IntervalPool;
  /** How long a key's state stays after its last watcher leaves. Default: 5 minutes. */
  keepFor?: Duration;
  /** Shares requests with other pollers. */
  share?: PollSharing;
  /** Takes what listeners and interval functions throw. Failed requests are state instead. Default: `console.error`. */
  onError?: (error: unknown, info: { key: PollKey }) => void;
}
