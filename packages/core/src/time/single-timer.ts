import { type Context, captureContext } from "../host/context.ts";
import type { Host } from "../host/timers.ts";
import { Deadline } from "./deadline.ts";

/**
 * A host fires timers in the order in which they were set, but some a little early. Those must wait again, and so must
 * the ones behind them, or they would overtake. This is a place in the line that they wait in.
 */
interface Place {
  /** `Infinity` once it has been left. */
  due: number;
  /** The nearest place before this one that is due no later. */
  ahead: Place | undefined;
  turns: number;
}

/** Whoever is ahead for longer than this has been lost with some fake timers. */
const MOST_TURNS = 4;
const lastPlaces = new WeakMap<Host, Place>();

function firstDueBy(due: number, from: Place | undefined): Place | undefined {
  let place = from;
  while (place && place.due > due) place = place.ahead;
  return place;
}

/** The deadline of one user's timer. It keeps its creator's async context, and timeouts of one delay keep their order. */
export class SingleTimer extends Deadline {
  #context: Context | undefined = captureContext();
  #place: Place | undefined;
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
    this.#leaveLine();
    super.cancel();
  }

  override stop(): void {
    super.stop();
    this.#context = undefined;
  }

  protected override mustWait(due: number, isEarly: boolean): boolean {
    if (!this.#keepsOrder || this.followsWall) return isEarly;
    const ahead = firstDueBy(due, this.#place ? this.#place.ahead : lastPlaces.get(this.host));
    const waits = isEarly || (!!ahead && (this.#place?.turns ?? 0) < MOST_TURNS);
    if (!waits) this.#leaveLine();
    else if (this.#place) this.#place.turns++;
    else {
      this.#place = { due, ahead, turns: 0 };
      lastPlaces.set(this.host, this.#place);
    }
    return waits;
  }

  /** Whoever was behind it now waits for whoever was ahead of it. */
  #leaveLine(): void {
    const place = this.#place;
    if (!place) return;
    place.ahead = firstDueBy(place.due, place.ahead);
    place.due = Infinity;
    this.#place = undefined;
  }
}
