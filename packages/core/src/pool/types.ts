import type { CustomInterval } from "../backends/custom-interval.ts";

/** Called on each tick, with no arguments. A throw or a rejected promise goes to the pool's `onError`. */
export type IntervalCallback = () => unknown;

/** Ends a subscription. Calling it again does nothing. */
export type UnsubscribeFunction = () => void;

/** Where an error comes from. `name` is there only if the subscription has one. */
export type ErrorInfo = { [Name in keyof ErrorInfoFields]: ErrorInfoFields[Name] };

// The declaration bundler keeps the comments of an interface's fields, but not of an object type's. The exported type is
// not this interface itself, because an interface cannot be assigned to `Record<string, unknown>`.
interface ErrorInfoFields {
  /** The subscription's delay, in milliseconds. */
  delay: number;
  /** The subscription's `name` option. */
  name?: string;
}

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
  /** The delay, in milliseconds. */
  delay: number;
  /** How many subscriptions the delay has. */
  subscriptionCount: number;
  /** Epoch milliseconds, or `null` when paused or when the delay is `Infinity`. */
  nextTickAt: number | null;
  /** How many ticks there have been. */
  ticks: number;
  /** Ticks that a stall passed over. */
  missedTicks: number;
  /** How many calls have thrown or rejected. */
  errors: number;
  /** How many milliseconds after its time the last tick came. */
  lastLateness: number;
  /** How many milliseconds the last tick's callbacks took. */
  lastDuration: number;
}

/** Something that has just happened in a pool. Only an error has a `name`, and only if its subscription has. */
export type PoolEvent =
  | {
      /** What has happened to the subscriptions of `delay`. */
      type: "subscribe" | "unsubscribe" | "tick" | "error";
      /** The delay, in milliseconds. */
      delay: number;
      /** The `name` option of the subscription that has failed. */
      name?: string;
    }
  | {
      /** What has happened to the whole pool. */
      type: "pause" | "resume" | "clear";
    };
