/** The options of `trace`. */
export interface TraceOptions {
  /** Notes where each subscription is made, which takes some microseconds each. Default: `true`. */
  sites?: boolean;
  /** Called as each call ends, for metrics. What it throws goes to `console.error`. */
  onCall?: (call: TracedCall) => void;
}

/** A call that has ended. */
export interface TracedCall {
  /** The subscription's name, as in `SubscriptionInfo`. */
  name: string;
  /** The subscription's delay, in milliseconds. */
  delay: number;
  /** Milliseconds until the callback returned, or its promise settled. */
  duration: number;
  /** What it threw or rejected with. It is there only if it did. */
  error?: unknown;
}

/** One live subscription. */
export interface SubscriptionInfo {
  /** Its `name` option, or else its callback's name, or else `"anonymous"`. */
  name: string;
  /** Its delay, in milliseconds. */
  delay: number;
  /** The `file:line` that subscribed. For a hook, that is the line in the component. */
  site?: string;
  /** The name of the function or component at `site`, if it has one. It still helps where a dev server shifts the lines. */
  caller?: string;
  /** Calls that have begun. */
  calls: number;
  /** Ticks that it has missed through `overlap: "skip"`. */
  skipped: number;
  /** Calls that threw or rejected. */
  errors: number;
  /** Whether a call, or its promise, is yet to end. */
  running: boolean;
  /** Milliseconds, of the last call that has ended. A loop's call lasts until its body asks for the next tick. */
  lastDuration: number;
  /** Milliseconds, of the longest call. One that is still running counts too. */
  maxDuration: number;
}

/** What `trace` returns. */
export interface Tracer {
  /** The live subscriptions that were made since it began, oldest first. */
  subscriptions(): SubscriptionInfo[];
  /** Those as a table for a terminal, with like ones on one row. It also says how many began before the tracer. */
  report(): string;
  /** Ends the tracing, and forgets the subscriptions. They go on. */
  stop(): void;
}
