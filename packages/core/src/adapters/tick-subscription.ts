import { guard, logError } from "../callbacks/guard.ts";
import type { PoolEngine } from "../pool/engine.ts";
import { hostClock } from "../time/corrected-clock.ts";
import { type Due, maxMove } from "./poll-times.ts";

/** One poll's subscription to the pool's shared tick of one interval. */
export class TickSubscription {
  readonly #pool: PoolEngine;
  readonly #interval: number;
  readonly #unsubscribe: () => void;
  #hasEnded = false;
  /** Tells the clock how much time the ticks say has passed. */
  #correctClock: (() => void) | undefined;

  /** If the interval has no timer yet, its first tick comes after `firstTickIn`. */
  constructor(pool: PoolEngine, interval: number, firstTickIn: number, listener: TickSubscriber) {
    this.#pool = pool;
    this.#interval = interval;
    const notify = (): void => {
      this.#correctClock?.();
      this.#measureTicks();
      listener.onTick();
    };
    const release = (): void => {
      if (!this.#hasEnded) listener.onPoolCleared();
      this.#hasEnded = true;
    };
    const label = { name: listener.name, stack: undefined };
    this.#unsubscribe = pool.join(interval, { notify, release }, firstTickIn, label);
    this.#measureTicks();
  }

  /**
   * Whether this subscription will do for a poll. A tick that is out of the poll's reach, and that nobody shares, will
   * not: it is better started anew at the poll's own time.
   */
  suits(pool: PoolEngine, due: Due, now: number): boolean {
    if (this.#hasEnded || pool !== this.#pool || due.interval !== this.#interval) return false;
    const isShared = pool.buckets.get(due.interval)?.size !== 1;
    return isShared || Math.abs(this.distanceFrom(due.at, now) ?? 0) <= maxMove(due.interval);
  }

  /** From `time` to the nearest tick, which may be before it. Not known while paused, or for a slot of a spread. */
  distanceFrom(time: number, now: number): number | undefined {
    const interval = this.#interval;
    const phase = this.#pool.buckets.get(interval)?.shared;
    const remaining = phase?.period === interval ? phase.remaining() : undefined;
    if (remaining === undefined) return undefined;
    const distance = now + remaining - time;
    return distance - Math.round(distance / interval) * interval;
  }

  /** Calls `callback` as the pool calls a subscriber: what it throws goes to the pool's `onError`. */
  call(callback: () => void): void {
    guard(callback, this.#pool.buckets.get(this.#interval)?.report ?? logError);
  }

  end(): void {
    this.#hasEnded = true;
    this.#unsubscribe();
  }

  #measureTicks(): void {
    const phase = this.#pool.buckets.get(this.#interval)?.shared;
    const remaining = phase?.remaining();
    this.#correctClock = undefined;
    if (!phase || remaining === undefined) return;
    const correctClock = hostClock().startMeasuring(remaining);
    // A spread's phase ticks once for each slot, so several of its periods pass between two calls of one subscriber.
    const nextPeriod = phase.periods + 1;
    this.#correctClock = () => correctClock((phase.periods - nextPeriod) * phase.period);
  }
}

export interface TickSubscriber {
  /** What a tracer calls the subscription. */
  name: string;
  onTick(): void;
  onPoolCleared(): void;
}
