import { EPSILON, guard, monotonicNow, type PoolEngine } from "@tickpool/core/internal";

/**
 * One observer's `refetchInterval`, as a subscription. An observer clears its interval and sets it again after every
 * reply and update. The subscription outlasts that, so the query keeps its tick, and only notes the time.
 */
export class QueryInterval {
  readonly #pool: PoolEngine;
  readonly #delay: number;
  /** Unset once the subscription has ended, which clearing the pool also does. */
  #unsubscribe: (() => void) | undefined;
  /** Unset while cleared. */
  #poll: (() => void) | undefined;
  #setAt = 0;

  constructor(pool: PoolEngine, delay: number) {
    this.#pool = pool;
    this.#delay = delay;
    this.#unsubscribe = pool.join(delay, this, undefined, { name: "refetchInterval", stack: undefined });
  }

  /** Whether it has been cleared a moment ago, and can be set again for this pool and delay. */
  isFreeFor(pool: PoolEngine, delay: number): boolean {
    return !this.#poll && !!this.#unsubscribe && pool === this.#pool && delay === this.#delay;
  }

  set(poll: () => void): void {
    this.#poll = poll;
    this.#setAt = monotonicNow();
  }

  clear(): void {
    this.#poll = undefined;
  }

  endIfCleared(): void {
    if (!this.#poll) this.#unsubscribe?.();
  }

  /**
   * The pool's tick. Taking every tick would poll right after a slow reply, and waiting a whole delay would miss every
   * other tick after a fast one. Half a delay does neither.
   */
  notify(report: (error: unknown) => void): void {
    const hasRested = monotonicNow() - this.#setAt >= this.#delay / 2 - EPSILON;
    if (this.#poll && hasRested) guard(this.#poll, report);
  }

  release(): void {
    this.#unsubscribe = undefined;
  }
}
