import { Phase, type PhaseOwner } from "./phase.ts";
import { type Subscriber, SubscriberList } from "./subscriber-list.ts";
import type { UnsubscribeFunction } from "./types.ts";

class Slot extends SubscriberList {
  /** Its place in the order of sizes. */
  rank: number;
  readonly #phase: SpreadPhase;

  constructor(phase: SpreadPhase, rank: number) {
    super();
    this.#phase = phase;
    this.rank = rank;
  }

  protected override onLeave(): void {
    this.#phase.onSlotLeave(this);
  }
}

/**
 * A phase whose timer ticks once per slot of the delay. A subscriber never changes slot, which is what keeps its
 * period. The slots are kept in order of size, so that finding the emptiest costs the same however many there are.
 */
class SpreadPhase extends Phase {
  readonly #count: number;
  /** By how many ticks they come before the end of the delay. They are made as they are needed. */
  readonly #slots: Slot[] = [];
  /** The same slots, the fullest first. */
  readonly #ranked: Slot[] = [];
  /** For each size, how many slots are larger. That is also the rank of the first slot of that size. */
  readonly #larger: number[] = [];

  constructor(bucket: PhaseOwner, delay: number, count: number) {
    super(bucket, delay / count);
    this.#count = count;
  }

  override add(subscriber: Subscriber): UnsubscribeFunction {
    const ranked = this.#ranked;
    // The first slot is the last of the period, so a lone subscriber waits a whole delay, as without spread.
    if (ranked.length < this.#count && ranked.at(-1)?.size !== 0) {
      const slot = new Slot(this, ranked.length);
      ranked.push(slot);
      this.#slots.push(slot);
    }
    const { size } = ranked.at(-1) as Slot;
    const rank = this.#larger[size] ?? 0;
    this.#larger[size] = rank + 1;
    this.size++;
    return (ranked[rank] as Slot).add(subscriber);
  }

  override clear(): void {
    for (const slot of this.#slots) slot.clear();
    this.size = 0;
  }

  /** Swaps the slot with the last of its former size, which makes it the first of its new one. */
  onSlotLeave(slot: Slot): void {
    const rank = --(this.#larger[slot.size] as number);
    const other = this.#ranked[rank] as Slot;
    this.#ranked[slot.rank] = other;
    other.rank = slot.rank;
    this.#ranked[rank] = slot;
    slot.rank = rank;
    this.size--;
    this.onLeave();
  }

  /** After a stall every slot that came due runs, once. All are opened first, so that a newcomer waits for the next. */
  protected override callSubscribers(missed: number): void {
    const count = this.#count;
    const due: Array<[Slot, number]> = [];
    for (let step = 0; step <= missed && step < count; step++) {
      const slot = this.#slots[count - 1 - ((this.periods - missed - 1 + step) % count)];
      if (slot) due.push([slot, slot.open()]);
    }
    for (const [slot, end] of due) slot.dispatch(end, this.bucket.report);
  }
}

/** The shared phase of a bucket that is dealt over at most `spread` slots. */
export function createSpread(bucket: PhaseOwner, spread: number, first: number | undefined): Phase {
  // Hosts cannot time a slot of under a millisecond.
  const slots = Math.min(spread, Math.floor(bucket.delay));
  return slots > 1 ? new SpreadPhase(bucket, bucket.delay, slots) : new Phase(bucket, bucket.delay, first);
}
