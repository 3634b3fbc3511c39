import { defaultEngine } from "../pool/default-engine.ts";
import { INTERNALS } from "../pool/internals.ts";
import { type PollEngine, pollEngineOn } from "./engine.ts";
import { Poller, type PollerOptions } from "./poller.ts";

/**
 * A poller on `defaultPool`, for everything in a program to share.
 *
 * @example
 * ```ts
 * import { defaultPoller } from "tickpool/polling";
 *
 * const fetcher = () => fetch("/status").then((reply) => reply.text());
 * const stop = defaultPoller.watch({ key: "status", fetcher, interval: "5s" }, ({ data }) => console.log(data));
 * ```
 */
export const defaultPoller: Poller = /* @__PURE__ */ pollerOf(/* @__PURE__ */ pollEngineOn(defaultEngine));

/** An engine's `Poller`, created on first use. */
export function pollerOf(engine: PollEngine): Poller {
  return engine.publicApi === engine
    ? new Poller({ [INTERNALS]: engine } as PollerOptions)
    : (engine.publicApi as Poller);
}
