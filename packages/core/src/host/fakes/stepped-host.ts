import type { Context } from "../context.ts";
import { Host, type PendingTimer } from "../host.ts";
import { type HostTimerId, MAX_TIMEOUT } from "../platform-timer.ts";
import type { Fakes } from "./recognise.ts";

/**
 * One deadline's view of fakes whose clock jumps ahead, or that have no clock. It steps its own clock from timer to
 * timer, so that while a timer's callback runs, `now` gives exactly the time at which that timer was due.
 */
export class SteppedHost extends Host {
  override readonly isFake = true;
  readonly #host: Host;
  readonly #fakes: Fakes;
  /** When the last timer to fire was due, and whether its callback is running. */
  #time = 0;
  #isFiring = false;
  /** The deadline's one timer. `ids` has its host timer, and then any spares. */
  #timer: { fire(): void; ids: HostTimerId[]; setAt: number; due: number } | undefined;

  constructor(host: Host, fakes: Fakes) {
    super();
    this.#host = host;
    this.#fakes = fakes;
  }

  override now(wall?: boolean): number {
    const time = this.#isFiring ? this.#time : this.#shown;
    return wall ? this.#host.now(true) - (this.#shown - time) : time;
  }

  override set(wake: () => void, wait: number): HostTimerId {
    const due = this.now() + Math.min(wait, MAX_TIMEOUT);
    const ids: HostTimerId[] = [];
    const fire = (): void => {
      // A timer that could not be cleared still fires.
      if (this.#timer?.fire !== fire) return;
      if (ids.length > 1) this.clear();
      this.#timer = undefined;
      [this.#time, this.#isFiring] = [due, true];
      try {
        wake();
      } finally {
        this.#isFiring = false;
      }
    };
    this.#timer = { fire, ids, setAt: this.#shown, due };
    ids.push(this.#host.set(fire, Math.max(0, due - this.#shown)));
    return ids[0] as HostTimerId;
  }

  override clear(): void {
    const { mustNotClear, jumps } = this.#fakes;
    // `node:test`, once it has been enabled again, would clear a newer timer of the same id.
    const canClear = !mustNotClear && (!jumps || this.#host.isPresent);
    if (canClear) for (const id of this.#timer?.ids ?? []) this.#host.clear(id);
    this.#timer = undefined;
  }

  override ensureLive(_timer: PendingTimer, context: Context): boolean {
    const timer = this.#timer;
    if (!timer) return true;
    const isHeld = this.#host.isPresent && this.#fakes.holds?.(timer.ids[0]);
    // A clock that has gone back has been reset.
    if (isHeld === false || this.#shown < timer.setAt) return false;
    // Where the fakes cannot say whether they still hold the timer, a spare is set, and the first to fire counts.
    const wait = Math.max(0, timer.due - this.#shown);
    if (!isHeld) timer.ids.push(context(this.#host.set, this.#host, timer.fire, wait) as HostTimerId);
    return true;
  }

  override get keepsTime(): boolean {
    return false;
  }

  /** The time that the fakes show. If they show none, only the waits that have been fired count. */
  get #shown(): number {
    return this.#fakes.clock?.now() ?? this.#time;
  }
}
