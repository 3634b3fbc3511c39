import { EPSILON, monotonicNow } from "../host/clock.ts";
import type { Host } from "../host/host.ts";
import { idleInterval, onIdleIntervalChange } from "../host/idle-interval.ts";
import type { PoolEngine } from "../pool/engine.ts";
import { hostClock, hostNow } from "../time/corrected-clock.ts";
import { Deadline } from "../time/deadline.ts";
import { type Due, maxMove, ownTimerAt, slowedIfIdle } from "./poll-times.ts";
import { TickSubscription } from "./tick-subscription.ts";

/**
 * Stands in for the timer of a poll that another library owns. The poll goes out when that library would have sent it,
 * moved toward the pool's shared tick by at most half its interval, and never by more than 5 s.
 *
 * It is subscribed to the pool from `start` until `end`, so that it keeps its tick from one wait to the next. Where no
 * tick will do, it also holds a timer of its own.
 */
export class PollTimer {
  readonly #name: string;
  #clock = hostClock();
  /** The poll that is waiting to go out, if there is one. */
  #poll: NextPoll | undefined;
  /** When that poll is due. Every `start` sets it. */
  #due!: Due;
  /** When the last poll was sent, or the first wait began. */
  #lastPollAt: number | undefined;
  #runsInBackground = false;
  #ticks: TickSubscription | undefined;
  #ownTimer: { firesAt: number; stop(): void } | undefined;

  /** `name` is what a tracer calls it. */
  constructor(name: string) {
    this.#name = name;
  }

  get isWaiting(): boolean {
    return !!this.#poll;
  }

  /** Starts to wait for a poll, in place of any other. */
  start(poll: NextPoll): void {
    this.#clock = hostClock();
    this.#poll = poll;
    this.#lastPollAt ??= poll.from;
    waiting.add(this);
    // Adding the same listener again does nothing.
    onIdleIntervalChange(replanWaiting);
    globalThis.document?.addEventListener?.("visibilitychange", replanWaiting);
    this.replan();
  }

  /** Goes on with the wait, if there is one, on another pool. */
  moveTo(pool: PoolEngine): void {
    if (this.#poll && pool !== this.#poll.pool) this.start({ ...this.#poll, pool });
  }

  /** Says whether the poll is one that runs in the background. An idle page does not slow those down. */
  setRunsInBackground(runsInBackground: boolean): void {
    if (runsInBackground === this.#runsInBackground) return;
    this.#runsInBackground = runsInBackground;
    this.replan();
  }

  /** Notes that another timer has just polled the same data. An idle page's interval then counts from now. */
  noteSharedPoll(): void {
    this.#lastPollAt = hostNow();
  }

  /** Ends the wait, and stays subscribed. */
  cancel(): void {
    this.#poll = undefined;
    this.#stopOwnTimer();
    waiting.delete(this);
  }

  /** Ends the wait and the subscription. */
  end(): void {
    this.cancel();
    this.#ticks?.end();
  }

  /** Works out when the poll is due, and whether a tick or a timer of its own is to send it. */
  replan(): void {
    if (!this.#poll) return;
    const { pool, from, interval } = this.#poll;
    const now = this.#clock.now();
    const usual = { at: from + interval, interval };
    this.#due = this.#runsInBackground
      ? usual
      : slowedIfIdle(usual, this.#lastPollAt ?? from, idleInterval());
    this.#stopOwnTimer();
    const toTick = this.#subscribe(pool, now).distanceFrom(this.#due.at, this.#clock.now());
    const firesAt = ownTimerAt(this.#due, toTick, now);
    if (firesAt !== undefined) this.#startOwnTimer(pool, firesAt, Math.max(0, firesAt - now));
  }

  #subscribe(pool: PoolEngine, now: number): TickSubscription {
    const { at, interval } = this.#due;
    pool.revive(interval);
    if (this.#ticks?.suits(pool, this.#due, now)) return this.#ticks;
    this.#ticks?.end();
    this.#ticks = new TickSubscription(pool, interval, at > now ? at - now : interval, {
      name: this.#name,
      // A native timer would have gone with the fake timers of the test that left this poll behind.
      onTick: () => (isAbandoned(this.#clock.source) ? this.end() : this.#sendIfNear(this.#clock.now())),
      onPoolCleared: () => this.cancel(),
    });
    return this.#ticks;
  }

  #startOwnTimer(pool: PoolEngine, firesAt: number, wait: number): void {
    const correctClock = this.#clock.startMeasuring(wait);
    const onFired = (): void => {
      correctClock();
      this.#sendTogether(Math.max(this.#clock.now(), firesAt));
    };
    const timer = new Deadline({ tick: () => pool.context(onFired) }).keepAlive(pool.keepAlive);
    pool.context(timer.after, timer, wait);
    this.#ownTimer = { firesAt, stop: () => timer.stop() };
  }

  #stopOwnTimer(): void {
    this.#ownTimer?.stop();
    this.#ownTimer = undefined;
  }

  /** Sends every poll whose own timer is firing or about to, in one task, so that their requests can be batched. */
  #sendTogether(now: number): void {
    for (const timer of [...waiting]) {
      const firesAt = timer.#ownTimer?.firesAt ?? Infinity;
      if (timer.#clock !== this.#clock || firesAt > now + TOGETHER) continue;
      const pool = timer.#poll?.pool;
      if (pool?.paused) timer.#replanOnResume(pool);
      else timer.#sendIfNear(now);
    }
  }

  /** Subscribes to a delay of 1 ms. A paused pool holds no timer for that, and ticks it as soon as it resumes. */
  #replanOnResume(pool: PoolEngine): void {
    this.#stopOwnTimer();
    const stop = pool.join(1, () => this.replan(), 1, { name: this.#name, stack: undefined });
    this.#ownTimer = { firesAt: Infinity, stop };
  }

  #sendIfNear(now: number): void {
    const poll = this.#poll;
    const { at, interval } = this.#due;
    if (!poll || at - now > maxMove(interval) + EPSILON) return;
    const wasHeldUp = now - at > maxMove(interval);
    this.cancel();
    this.#lastPollAt = now;
    this.#ticks?.call(() => poll.send(wasHeldUp ? now : at));
  }
}

/** Whether these are a test's fake timers, and have since been removed or replaced. */
const isAbandoned = (host: Host): boolean => !!host.isFake && Math.abs(host.now() - monotonicNow()) > 1;

/** The timers whose polls are waiting to go out. */
const waiting = new Set<PollTimer>();

/** Runs when the page is hidden or shown, or becomes idle or active. */
function replanWaiting(): void {
  for (const timer of waiting) timer.replan();
}

/** A poll that its library would send `interval` milliseconds after `from`, by `hostNow`. */
export interface NextPoll {
  pool: PoolEngine;
  from: number;
  interval: number;
  /**
   * Sends the poll. `unmovedAt` is the poll's time without its move toward the tick: its due time, or now if a stall or a
   * pause has held it up. If the poll makes no request, count the next wait from that, so that moves do not add up.
   */
  send(unmovedAt: number): void;
}

/** Timers that aim at one tick can differ by this many milliseconds, as each has read the clock by itself. */
const TOGETHER = 2;
