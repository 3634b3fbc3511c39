import { DISPOSE } from "../host/dispose.ts";
import type { HostTimerId } from "../host/platform-timer.ts";
import { SingleTimer } from "../time/single-timer.ts";

/** From the global registry, so that one copy of this module can clear another's handles. */
const CLEAR: unique symbol = Symbol.for("tickpool.timer.clear");

/** A running timer of any length. Stop it with this module's `clearTimeout` or `clearInterval`, or with `using`. */
export class TimerHandle {
  readonly #deadline: SingleTimer;
  readonly #delay: number;
  #onClear: (() => void) | undefined;
  #cleared = false;
  #hasRef = true;

  constructor(callback: (this: TimerHandle) => void, delay: number, repeat: boolean, onClear?: () => void) {
    this.#deadline = new SingleTimer(callback.bind(this), repeat ? delay : undefined);
    this.#delay = delay;
    this.#onClear = onClear;
    // Last, since a stubbed `setTimeout` may call back at once.
    this.#deadline.after(delay);
  }

  /** The host timer now held, if any. It changes with each hop and tick, so clear the handle and not this. */
  get id(): HostTimerId | undefined {
    return this.#deadline.id;
  }

  /** Whether it has been cleared. Firing is not that. */
  get cleared(): boolean {
    return this.#cleared;
  }

  /** Whether the timer keeps the process alive. */
  hasRef(): boolean {
    return this.#hasRef;
  }

  /** Keeps the process alive while the timer runs, which is the default. */
  ref(): this {
    this.#hasRef = true;
    this.#deadline.keepAlive(true);
    return this;
  }

  /** Lets the process exit while the timer runs. Harmless in browsers. */
  unref(): this {
    this.#hasRef = false;
    this.#deadline.keepAlive(false);
    return this;
  }

  /** Starts the wait over, also after the timer has fired, but not after it has been cleared. */
  refresh(): this {
    this.#deadline.after(this.#delay, this.#deadline.host);
    return this;
  }

  /** Clears the timer, as Node's `close` does. */
  close(): this {
    this[CLEAR]();
    return this;
  }

  /** Also keeps Vue from wrapping a handle in a proxy. */
  get [Symbol.toStringTag](): string {
    return "TimerHandle";
  }

  [DISPOSE](): void {
    this[CLEAR]();
  }

  [CLEAR](): void {
    this.#cleared = true;
    this.#deadline.stop();
    this.#onClear?.();
    this.#onClear = undefined;
  }
}

/** Stops a timer: any handle of this module, what `createTimeout` or `createInterval` gave, or a host timer's id. `null`, `undefined` and repeats do nothing. */
export function clearTimer(timer?: TimerHandle | { clear(): void } | HostTimerId | number | null): void {
  if (CLEAR in Object(timer)) (timer as TimerHandle)[CLEAR]();
  else if ("clear" in Object(timer)) (timer as { clear(): void }).clear();
  else if (timer !== null && timer !== undefined) clearTimeout(timer as HostTimerId);
}
