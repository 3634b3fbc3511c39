import { captureContext, Deadline, type DueEntry, DueQueue, onActivityChange } from "@tickpool/core/internal";

/** A value at some time, and the epoch time at which to work it out again. */
export interface Reading<T> {
  value: T;
  until: number;
}

/** How long the timer sleeps at most, so that it notices soon when the machine has slept or the clock has been set. */
const MAX_WAIT = 5000;

const queue = /* @__PURE__ */ new DueQueue<WallValue<unknown>>();
const timer = /* @__PURE__ */ new Deadline({ tick: advance });
/** The timer is shared, so it is set in this module's context and not in a component's. */
const context = /* @__PURE__ */ captureContext();
let wakesAt = Infinity;
let armedAt = -Infinity;
let unlisten: (() => void) | undefined;

function arm(): void {
  armedAt = Date.now();
  wakesAt = Math.min(queue.first?.due ?? Infinity, armedAt + MAX_WAIT);
  if (queue.first) context(() => timer.after(Math.max(0, wakesAt - armedAt)));
}

/** Updates all that are due in one task, which React makes one commit. */
function advance(): void {
  const now = Date.now();
  if (now < armedAt) for (const each of queue.all()) each.update(now);
  while (queue.first && queue.first.due <= now) queue.first.update(now);
  arm();
}

/** A value that follows the wall clock, as a store for React. All of them share one host timer. */
export class WallValue<T> implements DueEntry {
  due = 0;
  position = -1;
  order = 0;
  readonly #readAt: (now: number) => Reading<T>;
  #reading: Reading<T> | undefined;
  #onChange: (() => void) | undefined;

  constructor(readAt: (now: number) => Reading<T>) {
    this.#readAt = readAt;
  }

  readonly snapshot = (): T => {
    const now = Date.now();
    if (!this.#reading || this.#reading.until <= now) this.#reading = this.#readAt(now);
    return this.#reading.value;
  };

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#onChange = onChange;
    this.snapshot();
    const wasEmpty = !queue.first;
    this.#schedule();
    if (this.position >= 0) {
      // A hidden tab's timers are throttled.
      unlisten ??= onActivityChange(advance);
      // If the clock has been set back, arming the timer would hide that from the values that were there before.
      if (!wasEmpty && Date.now() < armedAt) advance();
      else if (wasEmpty || this.due < wakesAt || !timer.revive(context)) arm();
    }
    return () => {
      this.#onChange = undefined;
      this.#leave();
    };
  };

  update(now: number): void {
    this.#reading = this.#readAt(now);
    this.#schedule();
    this.#onChange?.();
  }

  #schedule(): void {
    const { until } = this.#reading as Reading<T>;
    if (until < Infinity) queue.set(this, until);
    else this.#leave();
  }

  #leave(): void {
    queue.delete(this);
    if (queue.first) return;
    timer.cancel();
    unlisten?.();
    unlisten = undefined;
  }
}
