import type { Backend } from "../backends/backend.ts";
import { startSteady } from "../backends/steady.ts";
import { guard, logError } from "../callbacks/guard.ts";
import { captureContext } from "../host/context.ts";
import { Bucket, type BucketOwner } from "./bucket.ts";
import { Phase, type Timing } from "./phase.ts";
import type { Subscriber } from "./subscriber-list.ts";
import type { Label, Tracing } from "./tracing.ts";
import type { ErrorInfo, IntervalCallback, PoolEvent, RunOptions, UnsubscribeFunction } from "./types.ts";

/** What the hooks call, so that a subclass of the pool, or a spy on it, sees them. */
interface PublicApi {
  run(delay: number, callback: IntervalCallback, options?: RunOptions): UnsubscribeFunction;
}

/**
 * A pool's buckets. `IntervalPool` wraps it for users, and sets the fields below for other backends, spread and events,
 * so that the hooks and the poller can use an engine and bundle none of those.
 */
export class PoolEngine implements BucketOwner {
  backend: Backend = startSteady;
  keepAlive = true;
  paused = false;
  onError: (error: unknown, info: ErrorInfo) => unknown = logError;
  createShared = (bucket: Bucket, first: number | undefined): Phase => new Phase(bucket, bucket.delay, first);
  /** Set while there are observers. */
  emit: ((event: PoolEvent) => void) | undefined;
  /** Set while there is a tracer. */
  tracing: Tracing | undefined;
  publicApi: PublicApi | undefined;
  readonly context = captureContext();
  readonly buckets = new Map<number, Bucket>();
  readonly kept: Timing["kept"] = {};

  /** Milliseconds to the next shared tick of `delay`, if that has a timer. */
  remaining(delay: number): number | undefined {
    return this.buckets.get(delay)?.shared?.remaining();
  }

  /** Makes sure that that timer is live. */
  revive(delay: number): void {
    if (!this.paused) this.buckets.get(delay)?.shared?.start();
  }

  /** The phase for a new subscriber. A new one first ticks after `first`. If the backend throws, nothing has changed. */
  enter(delay: number, own: boolean, first?: number): Phase {
    const known = this.buckets.get(delay);
    const bucket = known ?? new Bucket(delay, this);
    const phase = bucket.enter(own, this.paused, first);
    if (!known) this.buckets.set(delay, bucket);
    return phase;
  }

  /** Subscribes to the shared phase, with no options. */
  join(delay: number, subscriber: Subscriber, first?: number, label?: Label): UnsubscribeFunction {
    const unsubscribe = this.enter(delay, false, first).add(
      this.tracing?.wrap(subscriber, delay, label) ?? subscriber,
    );
    this.emit?.({ type: "subscribe", delay });
    return unsubscribe;
  }

  onTick({ delay }: Bucket): void {
    if (this.emit) this.context(this.emit, undefined, { type: "tick", delay } as const);
  }

  onLeave({ delay, size }: Bucket): void {
    if (!size) this.buckets.delete(delay);
    this.emit?.({ type: "unsubscribe", delay });
  }

  report({ delay }: Bucket, error: unknown, name: string | undefined): void {
    const info = name === undefined ? { delay } : { delay, name };
    const event = { type: "error", ...info } as const;
    guard(() => this.onError.call(undefined, error, info), logError);
    this.emit?.(event);
  }
}
