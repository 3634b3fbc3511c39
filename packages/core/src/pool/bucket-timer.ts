import type { CustomInterval } from "../backends/custom-interval.ts";
import { EPSILON, monotonicNow } from "../time/clock.ts";
import { Deadline } from "../time/deadline.ts";
import type { Context } from "./context.ts";

/**
 * A bucket's one backend timer, and where it stands in its period. The built-in backends know that exactly; for any
 * other it is reckoned from the last tick.
 */
export class BucketTimer {
  readonly #backend: CustomInterval;
  readonly #context: Context;
  readonly #period: number;
  readonly #onTick: (missed: number, lateness: number) => void;
  /** Boxed, because an id can be anything, and so that a handler can tell whether its timer is still the one. */
  #timer: { id?: unknown } | undefined;
  #dueAt = 0;
  /** Time that the backend's ticks have covered and the clock has not, as with a hand-driven backend. */
  #credit = 0;
  /** What was left of the period when the timer was stopped. */
  #left: number;
  /** Whether the backend's timers are deadlines, which can be told when to start. */
  #exact = false;

  constructor(
    backend: CustomInterval,
    context: Context,
    period: number,
    onTick: (missed: number, lateness: number) => void,
  ) {
    this.#backend = backend;
    this.#context = context;
    this.#period = this.#left = period;
    this.#onTick = onTick;
  }

  /** The bucket's time, in milliseconds. Only differences mean anything. */
  now(): number {
    return monotonicNow() + this.#credit;
  }

  /** Milliseconds to the next tick, or `undefined` when no timer is held. */
  remaining(): number | undefined {
    const id = this.#timer?.id;
    return id instanceof Deadline ? id.remaining() : this.#timer && Math.max(0, this.#dueAt - this.now());
  }

  /** Starts, going on from where `stop` left off. */
  start(): void {
    if (this.#timer || this.#period === Infinity) return;
    this.#context(() => this.#set(this.#exact ? this.#period : this.#left));
  }

  stop(): void {
    const timer = this.#timer;
    if (!timer) return;
    this.#left = this.remaining() as number;
    this.#timer = undefined;
    this.#backend.clear(timer.id);
  }

  #set(timeout: number): void {
    const timer: { id?: unknown } = {};
    const now = this.now();
    const handler = (): void => {
      if (this.#timer === timer) this.#context(() => this.#tick(timer.id, timeout));
    };
    const id: unknown = this.#backend.set(handler, timeout);
    timer.id = id;
    this.#timer = timer;
    this.#exact = id instanceof Deadline;
    if (id instanceof Deadline && !id.wall && this.#left < timeout) id.after(this.#left);
    this.#dueAt = now + (id instanceof Deadline ? (id.wall ? id.remaining() : this.#left) : timeout);
  }

  #tick(id: unknown, timeout: number): void {
    const period = this.#period;
    const late = this.now() - this.#dueAt;
    if (late < 0) this.#credit -= late;
    if (id instanceof Deadline) {
      this.#dueAt = id.wall ? this.now() + id.remaining() : this.#dueAt + (id.missed + 1) * period;
      this.#onTick(id.missed, id.lateness);
      return;
    }
    this.#dueAt = this.now() + period;
    // A plain backend has no first delay, so a resumed bucket ran out its period on a shorter timer.
    if (timeout !== period) {
      this.stop();
      this.#left = period;
      this.start();
    }
    const lateness = Math.max(0, late);
    this.#onTick(period && Math.floor((lateness + EPSILON) / period), lateness);
  }
}
