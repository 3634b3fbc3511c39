import type { Backend, Ticker } from "../backends/backend.ts";
import type { Report } from "../callbacks/guard.ts";
import { currentRun, monotonicNow } from "../host/clock.ts";
import type { Context } from "../host/context.ts";
import type { TickListener } from "../time/deadline.ts";
import { type ManagedSubscriber, SubscriberList } from "./subscriber-list.ts";

/** How a pool runs its timers. */
export interface Timing {
  backend: Backend;
  context: Context;
  keepAlive: boolean;
  /**
   * One of each is kept, so that V8 does not drop their compiled code with the last instance. Once ended they hold no
   * callback. Without them, refilling an emptied pool after a garbage collection took up to 60% longer.
   */
  readonly kept: { phase?: Phase; ticker?: Ticker; subscription?: ManagedSubscriber };
}

/** What a phase needs from its bucket. */
export interface PhaseOwner {
  readonly delay: number;
  readonly pool: Timing;
  readonly report: Report;
  onTick(missed: number, lateness: number, duration: number): void;
  onLeave(phase: Phase): void;
}

/** Subscribers that tick together, and their one backend timer. */
export class Phase extends SubscriberList implements TickListener {
  /** How many periods have gone by, missed ones included. */
  periods = 0;
  readonly period: number;
  readonly bucket: PhaseOwner;
  /** The synchronous run that it began in. */
  readonly bornIn = currentRun();
  /** Set once a subscriber has asked for that option. */
  fullDelay: { stop(): void } | undefined;
  /** While stopped, what is left of the period instead. */
  #ticker: Ticker | number;
  /** The run in which the timer was last found to be live. */
  #checkedIn: number | undefined;

  constructor(bucket: PhaseOwner, period: number, first = period) {
    super();
    this.bucket = bucket;
    this.period = period;
    this.#ticker = first;
  }

  /** Its timer, unless it holds none. */
  get ticker(): Ticker | undefined {
    return typeof this.#ticker === "number" ? undefined : this.#ticker;
  }

  /** Milliseconds to the next tick, or `undefined` when no timer is held. */
  remaining(): number | undefined {
    return this.ticker?.remaining();
  }

  /** Makes sure that the timer is live, going on from where `stop` left off. */
  start(): void {
    const ticker = this.#ticker;
    if (typeof ticker === "number") {
      if (this.period < Infinity) this.#ticker = this.startTicker(this, ticker);
      return;
    }
    // Once for a crowd that joins together, since looking at the clock costs more than joining.
    const run = currentRun();
    if (run !== this.#checkedIn) ticker.revive?.(this.bucket.pool.context);
    this.#checkedIn = run;
  }

  /** Lets go of the timer. What is left of the period is kept, if there are subscribers to go on with it. */
  stop(): void {
    const ticker = this.#ticker;
    if (typeof ticker === "number") return;
    this.#ticker = this.size && Math.max(0, ticker.remaining());
    this.bucket.pool.kept.phase = this;
    this.bucket.pool.kept.ticker = ticker;
    ticker.stop();
    this.fullDelay?.stop();
  }

  tick(missed: number, lateness: number, now = monotonicNow()): number {
    this.bucket.pool.context(this.#runTick, this, missed);
    const endedAt = monotonicNow();
    this.bucket.onTick(missed, lateness, endedAt - now);
    return endedAt;
  }

  #runTick(missed: number): void {
    this.periods += missed + 1;
    this.callSubscribers(missed);
  }

  protected callSubscribers(_missed: number): void {
    this.dispatch(this.open(), this.bucket.report);
  }

  protected override onLeave(): void {
    this.bucket.onLeave(this);
  }

  /** In the pool's context, so that the host timer does not keep the first subscriber's alive. */
  startTicker(listener: TickListener, first: number): Ticker {
    return this.bucket.pool.context(this.#startTicker, this, listener, first) as Ticker;
  }

  #startTicker(listener: TickListener, first: number): Ticker {
    const { backend, keepAlive } = this.bucket.pool;
    return backend(listener, this.period, first, keepAlive);
  }
}
