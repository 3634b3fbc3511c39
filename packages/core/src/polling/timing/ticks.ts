import type { PoolEngine } from "../../pool/engine.ts";
import { LABEL, type Label, type Labelled } from "../../pool/tracing.ts";
import type { CorrectedClock } from "../../time/corrected-clock.ts";
import { WALL_CHECK } from "../../time/deadline.ts";
import type { Alarm, Wakeable } from "./alarm.ts";

/** Wakes a poller's keys on the pool's shared ticks. */
export class Ticks {
  readonly #pool: PoolEngine;
  readonly #clock: CorrectedClock;
  readonly #alarm: Alarm;
  readonly #onChange: () => void;
  readonly #groups = new Map<number, TickGroup>();
  /**
   * How many groups have so long an interval that the alarm must detect sleep for them, as timers stand still during
   * sleep.
   */
  #longGroups = 0;
  #halted = false;

  /** `onChange` is called when `halted` has changed. */
  constructor(pool: PoolEngine, clock: CorrectedClock, alarm: Alarm, onChange: () => void) {
    this.#pool = pool;
    this.#clock = clock;
    this.#alarm = alarm;
    this.#onChange = onChange;
  }

  /** Whether the pool was cleared while keys were on it, and `restart` has not been called since. */
  get halted(): boolean {
    return this.#halted;
  }

  restart(): void {
    if (!this.#halted) return;
    this.#halted = false;
    this.#onChange();
  }

  /** When the shared tick of `interval` next comes, if it has a timer. */
  nextAt(interval: number, now: number): number | undefined {
    const remaining = this.#pool.remaining(interval);
    return remaining === undefined ? remaining : now + Math.max(0, remaining);
  }

  /**
   * Moves `member` from its group to that of `interval`, or to none. If the pool has no timer for `interval` yet, the
   * new one first ticks after `first`. If the backend throws, nothing has changed.
   */
  move(
    member: Wakeable & { readonly options: Labelled | undefined },
    from: TickGroup | undefined,
    interval: number | undefined,
    first: number,
  ): TickGroup | undefined {
    let to: TickGroup | undefined;
    if (interval !== undefined) {
      to = this.#groups.get(interval);
      if (to && to === from) return to;
      this.revive(interval);
      to ??= this.#subscribe(interval, first, member.options?.[LABEL]);
      to.members.add(member);
    }
    from?.members.delete(member);
    if (from && !from.members.size && this.#remove(from)) from.unsubscribe();
    return to;
  }

  /** Replaces timers that can no longer fire, as joining a bucket does. */
  revive(interval: number): void {
    this.#pool.revive(interval);
    this.#alarm.revive();
  }

  #subscribe(interval: number, first: number, label: Label | undefined): TickGroup {
    const members = new Set<Wakeable>();
    const measureTick = (): (() => void) => this.#clock.startMeasuring(this.#pool.remaining(interval) ?? 0);
    let correctClock: (() => void) | undefined;
    const notify = (): void => {
      correctClock?.();
      correctClock = measureTick();
      for (const member of [...members]) member.wake();
    };
    const release = (): void => {
      if (!this.#remove(group)) return;
      this.#halted = true;
      this.#alarm.clear();
      // In a microtask, because the pool is in the middle of clearing.
      Promise.resolve().then(this.#onChange);
    };
    const group = {
      interval,
      members,
      unsubscribe: this.#pool.join(interval, { notify, release }, first, label),
    };
    correctClock = measureTick();
    this.#groups.set(interval, group);
    if (interval > WALL_CHECK) this.#countLongGroups(1);
    return group;
  }

  /** Returns false if the group had been removed already. */
  #remove(group: TickGroup): boolean {
    if (this.#groups.get(group.interval) !== group) return false;
    this.#groups.delete(group.interval);
    if (group.interval > WALL_CHECK) this.#countLongGroups(-1);
    return true;
  }

  #countLongGroups(change: number): void {
    this.#longGroups += change;
    this.#alarm.watchForSleep(this.#longGroups > 0);
  }
}

/** The keys of one interval, which share one subscription to the pool. */
export interface TickGroup {
  readonly interval: number;
  readonly members: Set<Wakeable>;
  unsubscribe(): void;
}
