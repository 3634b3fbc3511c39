import { waitForAbort } from "../callbacks/abort.ts";
import { monotonicNow } from "../host/clock.ts";
import type { PoolEngine } from "./engine.ts";
import { FullDelay } from "./full-delay.ts";
import { NamedSubscription, Subscription } from "./subscription.ts";
import type { Label } from "./tracing.ts";
import type { IntervalCallback, RunOptions, UnsubscribeFunction } from "./types.ts";

/** Subscribes with options, which have been checked. If that starts a phase, it first ticks after `first`. */
export function subscribe(
  engine: PoolEngine,
  delay: number,
  callback: IntervalCallback,
  options: RunOptions,
  label?: Label,
  first?: number,
): UnsubscribeFunction {
  const { signal, fullDelay, name } = options;
  if (signal?.aborted || options.times === 0) return () => {};
  // Read before a timer is set for it, so that the first tick of a new phase is late enough.
  const readyAt = fullDelay ? monotonicNow() + delay : 0;
  const phase = engine.enter(delay, options.phase === "own", first);
  const tracked = engine.tracing?.track(callback, delay, label, name);
  const subscription = new (name === undefined ? Subscription : NamedSubscription)(
    tracked?.callback ?? callback,
    options,
  );
  subscription.abort = phase.add(tracked?.wrap(subscription) ?? subscription);
  engine.kept.subscription ??= subscription;
  if (fullDelay) FullDelay.of(phase).holdBack(subscription, readyAt);
  if (signal) waitForAbort(signal, subscription);
  if (options.immediate) callSoon(engine, subscription, phase.bucket.report);
  engine.emit?.({ type: "subscribe", delay });
  return subscription.abort;
}

/** Apart, since a closure in `subscribe` would cost every subscription an allocation. */
function callSoon(
  { context }: PoolEngine,
  subscription: Subscription,
  report: (error: unknown) => void,
): void {
  Promise.resolve().then(() => context(subscription.call, subscription, report));
}
