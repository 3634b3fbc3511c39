import { type Context, captureContext } from "../host/context.ts";
import type { Host } from "../host/host.ts";
import { Deadline } from "./deadline.ts";

/** The deadline of one user's timer. It keeps its creator's async context, and timeouts of one delay keep their order. */
export class SingleTimer extends Deadline {
  #context: Context | undefined = captureContext();
  #entry: QueueEntry | undefined;
  readonly #keepsOrder: boolean;

  constructor(callback: () => unknown, period?: number) {
    // Fake timers carry no context, so it is entered for the call too.
    super({ tick: () => this.#context?.(callback) }, period);
    this.#keepsOrder = period === undefined;
  }

  override after(wait: number, host?: Host): this {
    this.#context?.(() => super.after(wait, host));
    return this;
  }

  override cancel(): void {
    this.#leaveQueue();
    super.cancel();
  }

  override stop(): void {
    super.stop();
    this.#context = undefined;
  }

  protected override holdBack(due: number, isEarly: boolean): boolean {
    if (!this.#keepsOrder || this.followsWall) return isEarly;
    const ahead = nearestDueBy(due, this.#entry ? this.#entry.ahead : lastEntries.get(this.host));
    const mustWait = isEarly || (!!ahead && (this.#entry?.waits ?? 0) < MAX_WAITS);
    if (!mustWait) this.#leaveQueue();
    else if (this.#entry) this.#entry.waits++;
    else {
      this.#entry = { due, ahead, waits: 0 };
      lastEntries.set(this.host, this.#entry);
    }
    return mustWait;
  }

  /** The timer behind this one then waits for the one that was ahead of this one. */
  #leaveQueue(): void {
    const entry = this.#entry;
    if (!entry) return;
    entry.ahead = nearestDueBy(entry.due, entry.ahead);
    entry.due = Infinity;
    this.#entry = undefined;
  }
}

/**
 * A host fires timers in the order in which they were set, but some a little early. Those must wait again, and so must
 * the ones that were set after them, or they would overtake. They wait in a queue, of which this is one entry.
 */
interface QueueEntry {
  /** `Infinity` once the timer has left the queue. */
  due: number;
  /** The nearest earlier entry that is due no later. */
  ahead: QueueEntry | undefined;
  /** How often the timer has waited again. */
  waits: number;
}

/** A timer stops waiting for the one ahead after this many waits, since fake timers may have dropped that one. */
const MAX_WAITS = 4;
/** The end of each host's queue. */
const lastEntries = new WeakMap<Host, QueueEntry>();

/** The nearest entry, from `from` towards the front, that is due by `due`. */
function nearestDueBy(due: number, from: QueueEntry | undefined): QueueEntry | undefined {
  let entry = from;
  while (entry && entry.due > due) entry = entry.ahead;
  return entry;
}
