import { isPageHidden } from "../host/page.ts";
import type { Check } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { Deadline } from "../time/deadline.ts";

/** The replies to one tick's polls. They show together: when the last is in, or when one has waited as long as it may. */
export class ReplyBatch {
  /** How many requests are still out. */
  #out = 0;
  readonly #held: Array<() => void> = [];
  readonly #timer = new Deadline({ tick: () => this.flush() });

  /** Counts a request that has just gone out, in the batch of all that go out before the next microtask. */
  static join(): ReplyBatch {
    if (!open) {
      open = new ReplyBatch();
      Promise.resolve().then(() => {
        open = undefined;
      });
    }
    open.#out++;
    return open;
  }

  /** One reply is in. `show`, if it has anything to show, is called within `maxWait`. */
  arrive(maxWait: number, show?: () => void): void {
    if (show) this.#held.push(show);
    // In a hidden page nobody sees the commits, and the timer could be throttled.
    if (!--this.#out || !maxWait || isPageHidden()) this.flush();
    else if (show && (this.#held.length === 1 || maxWait < this.#timer.remaining()))
      this.#timer.after(maxWait);
  }

  /** Shows the replies that are in. */
  flush(): void {
    this.#timer.cancel();
    for (const show of this.#held.splice(0)) show();
  }
}

let open: ReplyBatch | undefined;

export const DEFAULT_GATHER_MS = 250;

export const checkGatherMs: Check = (value, name) => {
  if (!Number.isFinite(value) || (value as number) < 0) throw invalid(name, "milliseconds, 0 or more", value);
};
