import type { Context } from "../context.ts";
import { Host, type PendingTimer } from "../host.ts";
import { recogniseFakes } from "./recognise.ts";
import { SteppedHost } from "./stepped-host.ts";

/** The host wherever tests can run. Its timers may be fakes, which keep their own time and drop timers between tests. */
export class FakeAwareHost extends Host {
  readonly #fakes = recogniseFakes();
  override readonly isFake = !!this.#fakes;

  override now(wall?: boolean): number {
    return !wall && this.#fakes?.clock ? this.#fakes.clock.now() : super.now(wall);
  }

  override forDeadline(): Host {
    const fakes = this.#fakes;
    return fakes && (fakes.jumps || !fakes.clock) ? new SteppedHost(this, fakes) : this;
  }

  override ensureLive(timer: PendingTimer, context: Context): boolean {
    const { id } = timer;
    if (!this.isPresent || this.#fakes?.holds?.(id) === false) return false;
    if (id === undefined || this.isFake || timer.remaining() > -OVERDUE) return true;
    // The timer may be late, or lost with fakes that were not recognised. So a spare is set, and the first to fire counts.
    const spare = (): void => {
      if (timer.id !== id) return;
      this.clear(id);
      timer.wake();
    };
    context(this.set, this, spare, 0);
    return true;
  }

  override get keepsTime(): boolean {
    return super.keepsTime && !this.isFake && !recogniseFakes();
  }
}

/** A real timer that is this late may never come. */
const OVERDUE = 250;
