// All that a pool knows of tracing. The rest is in trace/, which nothing imports.

import type { Subscriber } from "./subscriber-list.ts";
import type { IntervalCallback } from "./types.ts";

/** Who subscribed, for a tracer. */
export interface Label {
  /** Used if the subscription has no name of its own. */
  name: string;
  /** An error with the stack of the call. */
  stack: Error | undefined;
}

/** The option under which a caller that is not the user's own code passes a label on. */
export const LABEL: unique symbol = Symbol.for("tickpool.label");
export type Labelled = { [LABEL]?: Label };

/** A callback returns this when it has missed a tick through `overlap: "skip"`. */
export const SKIPPED: unique symbol = Symbol.for("tickpool.skipped");

export interface Tracing {
  /** To be called straight from the function that the user has called. A loop's calls are its turns. */
  label(name: string, loop?: AsyncGenerator<unknown>): Label;
  /** Gives what to subscribe in place of `subscriber`. */
  wrap(subscriber: Subscriber, delay: number, label: Label | undefined): Subscriber;
  /** The same for a subscription with options, whose callback is timed by itself. */
  track(
    callback: IntervalCallback,
    delay: number,
    label: Label | undefined,
    name: string | undefined,
  ): Tracked;
}

export interface Tracked {
  callback: IntervalCallback;
  wrap(subscription: Exclude<Subscriber, IntervalCallback> & { readonly isBusy: boolean }): Subscriber;
}
