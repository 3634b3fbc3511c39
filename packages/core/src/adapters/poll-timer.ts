import { guard } from "../callbacks/guard.ts";
import { currentHost, EPSILON, monotonicNow } from "../host/clock.ts";
import { idle } from "../host/idle.ts";
import { isPageHidden } from "../host/page.ts";
import type { PoolEngine } from "../pool/engine.ts";
import { Deadline } from "../time/deadline.ts";
import { planAll, waiting } from "./waiting.ts";

/**
 * Stands in for the timer of a poll that another library owns. The poll goes out when that library would have sent it,
 * moved toward the pool's shared tick by at most half its interval, and never by more than 5 s.
 *
 * It is subscribed to the pool from `set` until `end`, so that it keeps its tick from one wait to the next. Where no
 * tick will do, it also holds a timer of its own.
 */
export class PollTimer {
  /** When the poll is due, by `now`: at `libraryDueAt`, or later on an idle page. */
  dueAt = 0;
  /** Sends the poll. It is set only during a wait. */
  send: (() => void) | undefined;
  /**
   * Set this if the poll will make no request. If it has a timer of its own, only that then sends it. With no reply to
   * set the next timer from, that one would be as throttled as whichever tick or timer had sent the poll.
   */
  declare makesNoRequest?: boolean;
  readonly #name: string;
  /** The wait: where, how long, from when, and by whose clock. */
  #pool!: PoolEngine;
  #interval = 0;
  #from = 0;
  #host = currentHost();
  /** When the last poll was sent, or the first wait began. An idle page's interval counts from this. */
  #sentAt: number | undefined;
  #subscription: { pool: PoolEngine; delay: number; end(): void } | undefined;
  /** When its own timer sends the poll, and how to stop that timer. */
  #sendAt = Infinity;
  #stopTimer: (() => void) | undefined;

  /** `name` is what a tracer calls it. */
  constructor(name: string) {
    this.#name = name;
  }

  now(): number {
    return this.#host.now();
  }

  /** Starts a wait of `interval`, in place of any other. It counts from `from`, which is by default now. */
  set(pool: PoolEngine, interval: number, send: () => void, from?: number): void {
    this.#host = currentHost();
    this.#pool = pool;
    this.#interval = interval;
    this.#from = from ?? this.now();
    // A wait that begins as a poll is sent is for the same query, and that poll counts for it too.
    this.#sentAt = sendingAt ?? this.#sentAt ?? this.#from;
    this.send = send;
    waiting.add(this);
    // Adding the same listener again does nothing.
    globalThis.document?.addEventListener?.("visibilitychange", planAll);
    this.plan();
  }

  /** When the library would have sent the poll. */
  get libraryDueAt(): number {
    return this.#from + this.#interval;
  }

  /**
   * The time of the poll that was just sent, without its move toward the tick. That is when it was due, unless a stall,
   * a pause or idleness has made it later than any move could. If it makes no request, the next wait counts from this,
   * so that moves do not add up.
   */
  get unmovedAt(): number {
    const now = this.now();
    return now - this.dueAt > maxMove(this.#subscription?.delay ?? 0) ? now : this.dueAt;
  }

  /** Goes on with the wait, if there is one, on another pool. */
  moveTo(pool: PoolEngine): void {
    if (pool !== this.#pool && this.send) this.set(pool, this.#interval, this.send, this.#from);
  }

  /** Ends the wait, and stays subscribed. */
  clear(): void {
    this.send = undefined;
    this.#cancelTimer();
    waiting.delete(this);
  }

  /** Ends the wait and the subscription. */
  end(): void {
    this.clear();
    this.#subscription?.end();
  }

  /** Works out how the poll is to go out: on a tick, or by its own timer. */
  plan(): void {
    const pool = this.#pool;
    const now = this.now();
    // Counted from the start of the wait, the idle interval would never end for a query that keeps being updated.
    const slowedAt = (this.#sentAt as number) + idle.interval;
    const isSlowed =
      idle.interval > this.#interval &&
      slowedAt - maxMove(idle.interval) > this.libraryDueAt - maxMove(this.#interval);
    const [delay, dueAt] = isSlowed ? [idle.interval, slowedAt] : [this.#interval, this.libraryDueAt];
    const reach = maxMove(delay);
    this.dueAt = dueAt;
    this.#cancelTimer();
    this.#subscribe(delay, dueAt > now ? dueAt - now : delay);

    const toTick = this.#distanceToTick(delay);
    // A hidden page's ticks may be throttled to one a minute. A timer that was set as a reply came in is not.
    const isHidden = isPageHidden();
    const move = toTick === undefined ? (isHidden ? 0 : reach) : Math.max(-reach, Math.min(toTick, reach));
    const sendAt = dueAt > now ? dueAt + move : now;
    const isTickInReach = move === toTick || 2 * reach === delay;
    if (isTickInReach && !isHidden && sendAt > now) return;
    const timer = new Deadline({ tick: () => pool.context(this.#onTimer, this) }).keepAlive(pool.keepAlive);
    pool.context(timer.after, timer, Math.max(0, sendAt - now));
    this.#sendAt = sendAt;
    this.#stopTimer = () => timer.stop();
  }

  #subscribe(delay: number, first: number): void {
    const pool = this.#pool;
    const old = this.#subscription;
    if (old?.pool === pool && old.delay === delay) {
      pool.revive(delay);
      // A tick that is out of reach, and that nobody shares, is started anew at the poll's own time.
      const isAlone = pool.buckets.get(delay)?.size === 1;
      if (!isAlone || Math.abs(this.#distanceToTick(delay) ?? 0) <= maxMove(delay)) return;
    }
    this.#subscription = undefined;
    old?.end();
    const notify = (): void => {
      // A test's fake timers have gone, and a native timer would have gone with them.
      if (this.#host.isFake && Math.abs(this.now() - monotonicNow()) > 1) this.end();
      else this.#sendIfNear(this.now());
    };
    // Called when the subscription ends, which clearing the pool also causes.
    const release = (): void => {
      if (this.#subscription?.end !== end) return;
      this.#subscription = undefined;
      this.clear();
    };
    const end = pool.join(delay, { notify, release }, first, { name: this.#name, stack: undefined });
    this.#subscription = { pool, delay, end };
  }

  /** From the due time to the nearest tick, which may be before it. Not known while paused, or for a slot of a spread. */
  #distanceToTick(delay: number): number | undefined {
    const phase = this.#pool.buckets.get(delay)?.shared;
    const left = phase?.period === delay ? phase.remaining() : undefined;
    if (left === undefined) return undefined;
    const distance = this.now() + left - this.dueAt;
    return distance - Math.round(distance / delay) * delay;
  }

  /** Sends this poll, and in the same task any other whose own timer is about to fire, so that they can be batched. */
  #onTimer(): void {
    const now = Math.max(this.now(), this.#sendAt);
    for (const each of [...waiting] as PollTimer[]) {
      if (each.#host !== this.#host || each.#sendAt > now + TOGETHER) continue;
      if (each.#pool.paused) each.#planOnResume();
      else each.#sendIfNear(now, each === this);
    }
  }

  /** A paused pool holds no timer for this subscription, and ticks it a millisecond after resuming. */
  #planOnResume(): void {
    this.#cancelTimer();
    this.#stopTimer = this.#pool.join(1, () => this.plan(), 1, { name: this.#name, stack: undefined });
  }

  #sendIfNear(now: number, isOwnTimer?: boolean): void {
    if (this.makesNoRequest && this.#stopTimer && !isOwnTimer) return;
    const { send } = this;
    const delay = this.#subscription?.delay as number;
    if (!send || this.dueAt - now > maxMove(delay) + EPSILON) return;
    const report = this.#pool.buckets.get(delay)?.report;
    this.clear();
    this.#sentAt = sendingAt = now;
    guard(send, report as NonNullable<typeof report>);
    sendingAt = undefined;
  }

  #cancelTimer(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    this.#sendAt = Infinity;
  }
}

/** The time, while a poll is being sent. */
let sendingAt: number | undefined;

/** How far a poll may be moved from its due time, either way. */
const maxMove = (interval: number): number => Math.min(interval / 2, 5000);

/** Timers that aim at one tick can differ by this many milliseconds, as each has read the clock by itself. */
const TOGETHER = 2;
