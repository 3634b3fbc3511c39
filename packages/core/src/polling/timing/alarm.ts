import { EPSILON } from "../../host/clock.ts";
import type { PoolEngine } from "../../pool/engine.ts";
import type { CorrectedClock } from "../../time/corrected-clock.ts";
import { Deadline, WALL_CHECK } from "../../time/deadline.ts";
import { type WakeEntry, WakeQueue } from "../../time/wake-queue.ts";

/** The alarm waits this long for keys that are nearly due, so that keys that failed together retry together. */
const LEEWAY = 50;
/** An alarm that fires this late shows that the machine has slept. */
const SLEEP_LATENESS = 1000;

/**
 * One timer for all of a poller's keys or requests that cannot wait for a shared tick. It wakes none while the pool is
 * paused.
 *
 * Its kind of queue is the coalesced backend's too. Its timer is its own, because it goes by the poller's clock, which counts
 * sleep.
 */
export class Alarm {
  readonly #pool: PoolEngine;
  readonly #clock: CorrectedClock;
  readonly #onSlept: (() => void) | undefined;
  /** In the order in which the targets came, which is the order of their requests. */
  readonly #entries = new Map<Wakeable, WakeEntry>();
  readonly #queue = new WakeQueue<WakeEntry>();
  readonly #deadline: Deadline;
  /** When the deadline is set for. */
  #firesAt = Infinity;
  /** Tells the clock that the deadline's wait has passed. */
  #correctClock: (() => void) | undefined;
  #watchesForSleep = false;
  #wakeQueued = false;

  /** `onSlept` is called when the alarm finds that the machine has slept. */
  constructor(pool: PoolEngine, clock: CorrectedClock, onSlept?: () => void) {
    this.#pool = pool;
    this.#clock = clock;
    this.#onSlept = onSlept;
    this.#deadline = new Deadline({ tick: () => pool.context(() => this.#fire()) }).keepAlive(pool.keepAlive);
  }

  /** Sets or moves the time at which `target` is woken. With no window, cancels it. */
  set(target: Wakeable, window: WakeWindow | undefined): void {
    const old = this.#entries.get(target);
    if (old) this.#queue.delete(old);
    if (window) {
      const entry = { ...window, due: 0, position: -1, order: 0 };
      this.#entries.set(target, entry);
      this.#queue.set(entry, window.idealAt);
      this.#fireBy(window.idealAt);
    } else if (this.#entries.delete(target)) this.#cancelIfUnneeded();
  }

  /** While this is on, the alarm fires every minute to detect sleep, even with nothing to wake. */
  watchForSleep(on: boolean): void {
    this.#watchesForSleep = on;
    if (on) this.#fireBy(Infinity);
    else this.#cancelIfUnneeded();
  }

  clear(): void {
    for (const target of this.#entries.keys()) this.set(target, undefined);
  }

  /** Replaces the timer if it can no longer fire, as joining a bucket does. */
  revive(): void {
    if (!this.#deadline.revive(this.#pool.context)) this.#arm(this.#clock.now());
  }

  /**
   * Sets the timer again. Call it as a reply comes in to a hidden page: Chromium throttles a timer that was set from a
   * timer's callback five times over, and one that is set from another task starts that count again.
   */
  renew(): void {
    if (this.#firesAt < Infinity) this.#arm(this.#firesAt);
  }

  /**
   * Call this when a request goes out between ticks. It wakes the keys whose windows are already open, so that their
   * requests go out in the same task.
   */
  wakeDueSoon(): void {
    if (this.#wakeQueued) return;
    this.#wakeQueued = true;
    Promise.resolve().then(() => {
      this.#wakeQueued = false;
      this.#wakeDue(this.#clock.now());
    });
  }

  get #isNeeded(): boolean {
    return this.#entries.size > 0 || this.#watchesForSleep;
  }

  #cancelIfUnneeded(): void {
    if (this.#isNeeded) return;
    this.#firesAt = Infinity;
    this.#deadline.cancel();
  }

  #fireBy(time: number): void {
    if (time < this.#firesAt || this.#firesAt === Infinity) this.#arm(time);
  }

  #arm(time: number): void {
    const now = this.#clock.now();
    const wait = Math.max(0, Math.min(time - now, WALL_CHECK));
    this.#firesAt = now + wait;
    this.#correctClock = this.#clock.startMeasuring(wait);
    this.#pool.context(() => this.#deadline.after(wait));
  }

  #fire(): void {
    this.#correctClock?.();
    const now = this.#clock.now();
    const slept = now - this.#firesAt > SLEEP_LATENESS;
    this.#firesAt = Infinity;
    if (this.#pool.paused) {
      this.#arm(now + SLEEP_LATENESS);
      return;
    }
    if (slept) this.#onSlept?.();
    if (this.#nextFireAt() <= now + EPSILON) this.#wakeDue(now);
    if (this.#isNeeded) this.#fireBy(this.#nextFireAt());
  }

  #nextFireAt(): number {
    return this.#queue.wakeUpTime(this.#queue.firstDue + LEEWAY);
  }

  #wakeDue(now: number): void {
    for (const [target, { opensAt }] of [...this.#entries]) if (opensAt <= now + EPSILON) target.wake();
  }
}

/** What a tick or an alarm wakes. */
export interface Wakeable {
  wake(): void;
}

/** A target is woken at `idealAt`, or from `opensAt` on if the alarm is waking another anyway. */
interface WakeWindow {
  opensAt: number;
  idealAt: number;
}
