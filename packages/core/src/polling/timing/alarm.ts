import { EPSILON } from "../../host/clock.ts";
import type { PoolEngine } from "../../pool/engine.ts";
import { Deadline, WALL_CHECK } from "../../time/deadline.ts";
import type { PollClock } from "./clock.ts";

/** What a tick or an alarm wakes. */
export interface Sleeper {
  wake(): void;
}

/** A sleeper is woken at `idealAt`, or with another from `opensAt` on. */
interface Window {
  opensAt: number;
  idealAt: number;
}

/** The alarm waits this long for keys that are nearly due, so that those that failed together retry together. */
const LEEWAY = 50;
/** An alarm that is this late has been slept through. */
const SLEPT = 1000;

/** One timer for everything of a poller that cannot wait for a shared tick. It does not ring while the pool is paused. */
export class Alarm {
  readonly #pool: PoolEngine;
  readonly #clock: PollClock;
  readonly #onSlept: (() => void) | undefined;
  readonly #windows = new Map<Sleeper, Window>();
  readonly #deadline: Deadline;
  /** When the deadline was set, and for when. */
  #setAt = 0;
  #ringsAt = Infinity;
  #watchesForSleep = false;
  #sweepQueued = false;

  /** `onSlept` is called when the alarm finds that the machine has slept. */
  constructor(pool: PoolEngine, clock: PollClock, onSlept?: () => void) {
    this.#pool = pool;
    this.#clock = clock;
    this.#onSlept = onSlept;
    this.#deadline = new Deadline({ tick: () => pool.context(() => this.#ring()) }).keepAlive(pool.keepAlive);
  }

  /** Sets, moves or takes away the alarm of `sleeper`. */
  set(sleeper: Sleeper, window: Window | undefined): void {
    if (window) {
      this.#windows.set(sleeper, window);
      this.#ringBy(window.idealAt);
    } else if (this.#windows.delete(sleeper)) this.#restIfIdle();
  }

  /** While this is on, the alarm looks at the clock every minute, also with nobody to wake. */
  watchForSleep(on: boolean): void {
    this.#watchesForSleep = on;
    if (on) this.#ringBy(Infinity);
    else this.#restIfIdle();
  }

  clear(): void {
    this.#windows.clear();
    this.#restIfIdle();
  }

  /** Replaces the timer if it can no longer fire, as joining a bucket does. */
  revive(): void {
    if (!this.#deadline.revive(this.#pool.context)) this.#arm(this.#clock.now());
  }

  /** A request is going out between ticks. Keys that only wait for the alarm, and may go already, go in the same task. */
  sweepSoon(): void {
    if (this.#sweepQueued) return;
    this.#sweepQueued = true;
    Promise.resolve().then(() => {
      this.#sweepQueued = false;
      this.#wakeOpen(this.#clock.now());
    });
  }

  get #isNeeded(): boolean {
    return this.#windows.size > 0 || this.#watchesForSleep;
  }

  #restIfIdle(): void {
    if (this.#isNeeded) return;
    this.#ringsAt = Infinity;
    this.#deadline.cancel();
  }

  #ringBy(time: number): void {
    if (time < this.#ringsAt || this.#ringsAt === Infinity) this.#arm(time);
  }

  #arm(time: number): void {
    this.#setAt = this.#clock.now();
    const wait = Math.max(0, Math.min(time - this.#setAt, WALL_CHECK));
    this.#ringsAt = this.#setAt + wait;
    this.#pool.context(() => this.#deadline.after(wait));
  }

  #ring(): void {
    this.#clock.catchUp(this.#setAt, this.#ringsAt - this.#setAt);
    const now = this.#clock.now();
    const slept = now - this.#ringsAt > SLEPT;
    this.#ringsAt = Infinity;
    if (this.#pool.paused) {
      this.#arm(now + SLEPT);
      return;
    }
    if (slept) this.#onSlept?.();
    if (this.#nextRing() <= now + EPSILON) this.#wakeOpen(now);
    if (this.#isNeeded) this.#ringBy(this.#nextRing());
  }

  /** The first alarm, put off until those that open just after it are open too. */
  #nextRing(): number {
    let first = Infinity;
    for (const { idealAt } of this.#windows.values()) first = Math.min(first, idealAt);
    let time = first;
    for (const { opensAt, idealAt } of this.#windows.values()) {
      if (idealAt <= first + LEEWAY) time = Math.max(time, opensAt);
    }
    return time;
  }

  #wakeOpen(now: number): void {
    for (const [sleeper, { opensAt }] of [...this.#windows]) if (opensAt <= now + EPSILON) sleeper.wake();
  }
}
