import type { CustomInterval } from "../backends/custom-interval.ts";

/** Called on each tick, with no arguments. A throw or a rejected promise goes to the pool's `onError`. */
export type IntervalCallback = () => unknown;

/** Ends a subscription. Calling it again does nothing. */
export type UnsubscribeFunction = () => void;

/** Where an error comes from. `name` is there only if the subscription has one. */
export type ErrorInfo = { delay: number; name?: string };

/** The options of `new IntervalPool`. */
export interface IntervalPoolOptions {
  /** The backend. Default: `steadyInterval`. */
  interval?: CustomInterval;
  /** Takes what callbacks throw or reject with. Default: `console.error`. */
  onError?: (error: unknown, info: ErrorInfo) => void;
  /** Lets Node, Deno or Bun exit while there are subscribers. Default: `false`. */
  unref?: boolean;
  /** Deals each delay's subscribers over this many slots of the period, still on one timer. Default: 1. */
  spread?: number;
}

/** The options of `once`. */
export interface OnceOptions {
  /** Names it to `onError`, in the `"error"` event, and to a tracer. */
  name?: string;
  /** Ends the subscription when it aborts. */
  signal?: AbortSignal;
  /** Passes over shared ticks until one whole delay has gone by, so the first call can take up to two. */
  fullDelay?: boolean;
  /**
   * `"own"` ticks as `setInterval` does, first one whole delay after subscribing, on a backend timer of its own.
   * Default: `"shared"`, which joins the running phase.
   */
  phase?: "shared" | "own";
}

/** The options of `run`. */
export interface RunOptions extends OnceOptions {
  /** Also calls in a microtask, if still subscribed by then. That call counts towards `times`. */
  immediate?: boolean;
  /** Ends the subscription after this many calls. */
  times?: number;
  /** `"skip"` misses ticks while the last returned promise is pending. Default: `"allow"`. */
  overlap?: "allow" | "skip";
}

/** The options of `iterate`. */
export interface IterateOptions extends Pick<RunOptions, "immediate" | "times" | "phase" | "name"> {
  /** Makes the loop throw the signal's reason when it aborts. */
  signal?: AbortSignal;
  /** Of the ticks that pass while the loop's body runs, yield each (`"replay"`, the default) or at most one. */
  backlog?: "replay" | "skip";
}

/** One bucket, as `inspect` shows it. Each tick of a `spread` slot or of an own phase counts. */
export interface BucketInfo {
  delay: number;
  subscriptionCount: number;
  /** Epoch milliseconds, or `null` when paused or when the delay is `Infinity`. */
  nextTickAt: number | null;
  ticks: number;
  /** Ticks that a stall passed over. */
  missedTicks: number;
  errors: number;
  /** How many milliseconds after its time the last tick came. */
  lastLateness: number;
  /** How many milliseconds the last tick's callbacks took. */
  lastDuration: number;
}

/** Something that has just happened in a pool. Only an error has a `name`, and only if its subscription has. */
export type PoolEvent =
  | { type: "subscribe" | "unsubscribe" | "tick" | "error"; delay: number; name?: string }
  | { type: "pause" | "resume" | "clear" };
