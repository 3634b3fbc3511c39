import type { CorrectedClock } from "../../time/corrected-clock.ts";

/**
 * Forgets the keys that nothing watches or holds, once `keepFor` is over. That happens on access, with no timer. All
 * keys are kept equally long, so the map's own order is the order in which they expire.
 */
export class Expiry<Key extends Expirable> {
  readonly #keepFor: number;
  readonly #clock: CorrectedClock;
  readonly #drop: (key: Key) => void;
  readonly #endsAt = new Map<Key, number>();
  /** No key expires before this. */
  #nextAt = Infinity;

  constructor(keepFor: number, clock: CorrectedClock, drop: (key: Key) => void) {
    this.#keepFor = keepFor;
    this.#clock = clock;
    this.#drop = drop;
  }

  /**
   * Starts an unused key's `keepFor`, unless that is running. Call it again when the key's state changes, as its
   * `retryAt` may have too.
   */
  set(key: Key): void {
    const endsAt = this.#endsAt.get(key) ?? this.#clock.now() + this.#keepFor;
    this.#endsAt.set(key, endsAt);
    this.#nextAt = Math.min(this.#nextAt, endsAt);
  }

  delete(key: Key): void {
    this.#endsAt.delete(key);
  }

  /** Drops each key whose time is up. */
  sweep(): void {
    if (!this.#endsAt.size) return;
    const now = this.#clock.now();
    if (now < this.#nextAt) return;
    this.#nextAt = Infinity;
    for (const [key, endsAt] of this.#endsAt) {
      // Keep a key until the wait that the server asked for is over, or the next watcher would cut that wait short.
      const { retryAt = Infinity } = key.record.history;
      const due = endsAt > now || retryAt === Infinity ? endsAt : retryAt;
      if (due <= now) this.#drop(key);
      else this.#nextAt = Math.min(this.#nextAt, due);
      if (endsAt > now) break;
    }
  }
}

/** What `Expiry` reads of a key: the end of the wait that `retryAfter` gave. */
interface Expirable {
  readonly record: { readonly history: { readonly retryAt?: number } };
}
