import type { Poll } from "../key/poll.ts";
import type { PollClock } from "./clock.ts";

/**
 * Forgets the keys that nothing watches or holds, once `keepFor` is over. That happens on access, with no timer. All
 * keys are kept equally long, so the map's own order is the order in which they expire.
 */
export class Expiry {
  readonly #keepFor: number;
  readonly #clock: PollClock;
  readonly #drop: (poll: Poll) => void;
  readonly #endsAt = new Map<Poll, number>();
  /** No key expires before this. */
  #nextAt = Infinity;

  constructor(keepFor: number, clock: PollClock, drop: (poll: Poll) => void) {
    this.#keepFor = keepFor;
    this.#clock = clock;
    this.#drop = drop;
  }

  /** Notes that a key is unused, or that its state has changed since. */
  set(poll: Poll): void {
    const endsAt = this.#endsAt.get(poll) ?? this.#clock.now() + this.#keepFor;
    this.#endsAt.set(poll, endsAt);
    this.#nextAt = Math.min(this.#nextAt, endsAt);
  }

  delete(poll: Poll): void {
    this.#endsAt.delete(poll);
  }

  /** Drops each key whose time is up. */
  sweep(): void {
    if (!this.#endsAt.size) return;
    const now = this.#clock.now();
    if (now < this.#nextAt) return;
    this.#nextAt = Infinity;
    for (const [poll, endsAt] of this.#endsAt) {
      // Forgetting a wait that the server asked for would let the next watcher cut it short.
      const { retryAt = Infinity } = poll.known.history;
      const due = endsAt > now || retryAt === Infinity ? endsAt : retryAt;
      if (due <= now) this.#drop(poll);
      else this.#nextAt = Math.min(this.#nextAt, due);
      if (endsAt > now) break;
    }
  }
}
