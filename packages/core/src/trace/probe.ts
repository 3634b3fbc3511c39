import { guard, isThenable, type Report } from "../callbacks/guard.ts";
import { monotonicNow } from "../host/clock.ts";
import type { ManagedSubscriber } from "../pool/subscriber-list.ts";
import { SKIPPED } from "../pool/tracing.ts";
import type { IntervalCallback } from "../pool/types.ts";
import type { SubscriptionInfo, TracedCall } from "./types.ts";

/** A tracer, as its probes know it. */
export interface Observer {
  readonly probes: Set<Probe>;
  onCall: ((call: TracedCall) => void) | undefined;
}

/** Stands in one subscription's place, and counts and times its calls for the tracers that were there when it was made. */
export class Probe implements ManagedSubscriber {
  /** What it passes ticks on to. Without one, it calls `callback` itself. */
  subscriber: (ManagedSubscriber & { readonly isBusy?: boolean }) | undefined;
  readonly #info: Omit<SubscriptionInfo, "running">;
  readonly #observers: Observer[];
  #callback: IntervalCallback | undefined;
  /** When each call that is still running began, the oldest first. */
  readonly #running: number[] = [];

  constructor(
    identity: Pick<SubscriptionInfo, "name" | "delay" | "site" | "caller">,
    observers: Observer[],
    callback: IntervalCallback,
  ) {
    this.#info = { ...identity, calls: 0, skipped: 0, errors: 0, lastDuration: 0, maxDuration: 0 };
    this.#observers = observers;
    this.#callback = callback;
    for (const { probes } of observers) probes.add(this);
  }

  get info(): SubscriptionInfo {
    const [oldest] = this.#running;
    const maxDuration = Math.max(this.#info.maxDuration, oldest === undefined ? 0 : monotonicNow() - oldest);
    return { ...this.#info, maxDuration, running: oldest !== undefined };
  }

  notify(report: Report): void {
    if (this.subscriber?.isBusy) this.#info.skipped++;
    if (this.subscriber) this.subscriber.notify(report);
    else guard(() => this.time(this.#callback as IntervalCallback), report);
  }

  release(): void {
    this.#callback = undefined;
    for (const { probes } of this.#observers) probes.delete(this);
    this.subscriber?.release();
  }

  /** Calls `callback`, and gives or throws what that does. */
  time(callback: IntervalCallback): unknown {
    const startedAt = this.#start();
    let result: unknown;
    try {
      result = callback();
      if (isThenable(result)) return this.#follow(result, startedAt);
    } catch (error) {
      this.#end(startedAt, { error });
      throw error;
    }
    if (result !== SKIPPED) this.#end(startedAt);
    else this.#countAsSkipped(startedAt);
    return result;
  }

  /** Begins a call that is no callback's. Returns how to end it. */
  begin(): () => void {
    const startedAt = this.#start();
    return () => this.#end(startedAt);
  }

  #start(): number {
    const startedAt = monotonicNow();
    this.#info.calls++;
    this.#running.push(startedAt);
    return startedAt;
  }

  #stopRunning(startedAt: number): void {
    const running = this.#running;
    // Most calls end before the next begins, and `splice` would allocate for each.
    if (running.at(-1) === startedAt) running.pop();
    else running.splice(running.indexOf(startedAt), 1);
  }

  #countAsSkipped(startedAt: number): void {
    this.#stopRunning(startedAt);
    this.#info.calls--;
    this.#info.skipped++;
  }

  /** A thenable that is no promise may start its work at each `then`, so that is called only when the pool calls it. */
  #follow(result: PromiseLike<unknown>, startedAt: number): unknown {
    let hasEnded = false;
    const ending =
      (failed: boolean, next?: (value: unknown) => unknown) =>
      (value: unknown): unknown => {
        if (!hasEnded) this.#end(startedAt, failed ? { error: value } : undefined);
        hasEnded = true;
        return next?.(value);
      };
    const then = (fulfil?: (value: unknown) => unknown, reject?: (error: unknown) => unknown): unknown =>
      result.then(ending(false, fulfil), ending(true, reject));
    if (!(result instanceof Promise)) return { then };
    then();
    return result;
  }

  #end(startedAt: number, failure?: { error: unknown }): void {
    const info = this.#info;
    const duration = monotonicNow() - startedAt;
    this.#stopRunning(startedAt);
    if (failure) info.errors++;
    info.lastDuration = duration;
    info.maxDuration = Math.max(info.maxDuration, duration);
    for (const { onCall } of this.#observers)
      onCall?.({ name: info.name, delay: info.delay, duration, ...failure });
  }
}
