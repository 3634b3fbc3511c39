import { EPSILON } from "../host/clock.ts";
import { INTERNALS, type PoolInternals } from "../pool/internals.ts";
import type { IntervalPool } from "../pool/interval-pool.ts";
import { Deadline, WALL_CHECK } from "../time/deadline.ts";
import { Stopwatch } from "../time/stopwatch.ts";
import type { Due } from "./schedule.ts";

/** What the timetable wakes. */
export interface Timed {
  /** A tick or the alarm has come. `arrival` says that time may have passed unseen, as in sleep. */
  wake(arrival?: boolean): void;
}

/** The keys of one interval, on one subscription. */
interface Cadence {
  members: Set<Timed>;
  unsubscribe(): void;
}

/** The alarm waits this long for keys that are nearly due, so that those that failed together retry together. */
const LEEWAY = 50;
/** An alarm that is this late has been slept through. */
const SLEPT = 1000;

/** Wakes a poller's keys: on the pool's shared ticks, and on one alarm for what cannot wait for a tick. */
export class Timetable {
  /** Whether the pool has been cleared under the keys, and nothing has started them again. */
  halted = false;
  readonly #pool: IntervalPool;
  readonly #internals: PoolInternals;
  readonly #onHalt: () => void;
  readonly #stopwatch = new Stopwatch();
  readonly #cadences = new Map<number, Cadence>();
  readonly #alarms = new Map<Timed, Required<Due>>();
  readonly #deadline: Deadline;
  /** When the deadline was set, and for when. */
  #setAt = 0;
  #ringsAt = Infinity;
  #sweepQueued = false;

  constructor(pool: IntervalPool, onHalt: () => void) {
    this.#pool = pool;
    this.#internals = pool[INTERNALS];
    this.#onHalt = onHalt;
    this.#deadline = new Deadline({ tick: () => this.#internals.context(() => this.#ring()) });
    this.#deadline.keepAlive(this.#internals.keepAlive);
  }

  /** The poller's time, in milliseconds. It goes on through sleep, and never goes back. */
  now(): number {
    return this.#stopwatch.now();
  }

  /** When the shared tick of `interval` next comes, if it has a timer. */
  tickAt(interval: number, now: number): number | undefined {
    const remaining = this.#internals.remaining(interval);
    return remaining === undefined ? remaining : now + Math.max(0, remaining);
  }

  /** Wakes `member` at each tick. If nobody holds that timer yet, it first ticks after `first`. Throws as the backend does. */
  join(member: Timed, interval: number, first: number): void {
    this.revive(interval);
    const cadence = this.#cadences.get(interval) ?? this.#subscribe(interval, first);
    cadence.members.add(member);
    if (interval > WALL_CHECK) this.#ringBy(Infinity);
  }

  leave(member: Timed, interval: number): void {
    const cadence = this.#cadences.get(interval);
    if (!cadence?.members.delete(member) || cadence.members.size) return;
    this.#cadences.delete(interval);
    cadence.unsubscribe();
    this.#restIfIdle();
  }

  /** Replaces timers that can no longer fire, as joining a bucket does. */
  revive(interval: number): void {
    this.#internals.revive(interval);
    if (this.#deadline.isDead()) this.#set(this.now());
  }

  /** Sets, moves or takes away the alarm of `member`. */
  setAlarm(member: Timed, due: Due | undefined): void {
    if (due?.alarmAt !== undefined) {
      this.#alarms.set(member, due as Required<Due>);
      this.#ringBy(due.alarmAt);
    } else if (this.#alarms.delete(member)) this.#restIfIdle();
  }

  /** A request is going out between ticks. Keys that only wait for the alarm, and may go already, go in the same task. */
  sweepSoon(): void {
    if (this.#sweepQueued) return;
    this.#sweepQueued = true;
    Promise.resolve().then(() => {
      this.#sweepQueued = false;
      this.#wakeOpen(this.now());
    });
  }

  #subscribe(interval: number, first: number): Cadence {
    const members = new Set<Timed>();
    let lastAt = this.now();
    let gap = 0;
    const notify = (): void => {
      this.#believe(lastAt, gap);
      lastAt = this.now();
      gap = this.#internals.remaining(interval) ?? 0;
      for (const member of [...members]) member.wake();
    };
    const release = (): void => {
      if (this.#cadences.get(interval)?.members !== members) return;
      this.#cadences.delete(interval);
      this.halted = true;
      this.#alarms.clear();
      this.#restIfIdle();
      // The pool is in the middle of clearing.
      Promise.resolve().then(this.#onHalt);
    };
    const cadence = { members, unsubscribe: this.#internals.join(interval, first, { notify, release }) };
    gap = this.#internals.remaining(interval) ?? 0;
    this.#cadences.set(interval, cadence);
    return cadence;
  }

  /** A timer has waited `wait` since `from`. If the clocks stood still, as under a hand-driven backend, it is right. */
  #believe(from: number, wait: number): void {
    if (wait > 2 && this.now() - from < wait / 10) this.#stopwatch.set(from + wait);
  }

  /** A long interval's timer stands still while the machine sleeps, so the alarm looks at the clock for it. */
  #isNeeded(): boolean {
    return this.#alarms.size > 0 || [...this.#cadences.keys()].some((interval) => interval > WALL_CHECK);
  }

  #restIfIdle(): void {
    if (this.#ringsAt === Infinity || this.#isNeeded()) return;
    this.#ringsAt = Infinity;
    this.#deadline.cancel();
  }

  #ringBy(time: number): void {
    if (time < this.#ringsAt || this.#ringsAt === Infinity) this.#set(time);
  }

  #set(time: number): void {
    this.#setAt = this.now();
    const wait = Math.max(0, Math.min(time - this.#setAt, WALL_CHECK));
    this.#ringsAt = this.#setAt + wait;
    this.#deadline.after(wait);
  }

  #ring(): void {
    this.#believe(this.#setAt, this.#ringsAt - this.#setAt);
    const now = this.now();
    const slept = now - this.#ringsAt > SLEPT;
    this.#ringsAt = Infinity;
    if (this.#pool.paused) {
      this.#set(now + SLEPT);
      return;
    }
    if (slept) {
      for (const { members } of [...this.#cadences.values()])
        for (const member of [...members]) member.wake(true);
    }
    if (this.#nextAlarm() <= now + EPSILON) this.#wakeOpen(now);
    if (this.#isNeeded()) this.#ringBy(this.#nextAlarm());
  }

  /** The first alarm, put off until those that open just after it are open too. */
  #nextAlarm(): number {
    let first = Infinity;
    for (const { alarmAt } of this.#alarms.values()) first = Math.min(first, alarmAt);
    let time = first;
    for (const { opensAt, alarmAt } of this.#alarms.values()) {
      if (alarmAt <= first + LEEWAY) time = Math.max(time, opensAt);
    }
    return time;
  }

  #wakeOpen(now: number): void {
    for (const [member, { opensAt }] of [...this.#alarms]) if (opensAt <= now + EPSILON) member.wake();
  }
}
