import type { Ticker } from "../backends/backend.ts";
import { currentRun, EPSILON, monotonicNow } from "../host/clock.ts";
import type { Phase } from "./phase.ts";
import type { Subscription } from "./subscription.ts";

/**
 * `fullDelay` for one phase: it holds subscriptions back until a whole delay has gone by.
 *
 * For those who joined just after the phase began, its first tick is only a moment too soon. They would wait nearly two
 * delays, so one extra tick follows it for them.
 */
export class FullDelay {
  readonly #phase: Phase;
  /** When the last of those is ready, and by how much the first tick falls short of that. */
  #readyAt = 0;
  #shortfall = 0;
  /** Those whom the first tick has passed over, and the extra tick. */
  readonly #waiting: Subscription[] = [];
  #followUp: Ticker | undefined;

  static of(phase: Phase): FullDelay {
    phase.fullDelay ??= new FullDelay(phase);
    return phase.fullDelay as FullDelay;
  }

  constructor(phase: Phase) {
    this.#phase = phase;
  }

  /** No call before the monotonic time `readyAt`. */
  holdBack(subscription: Subscription, readyAt: number): void {
    const phase = this.#phase;
    const shortfall = readyAt - (phase.remaining() ?? 0) - monotonicNow();
    // Ticks count as time too, because a hand-driven backend moves no clock.
    const readyPeriods = phase.periods + 1 + Math.ceil((shortfall - EPSILON) / phase.period);
    const isJustAfter = shortfall < phase.period / 100 || phase.bornIn === currentRun();
    let getsFollowUp = isJustAfter && !phase.periods && this.#canFollowUp;
    if (getsFollowUp) [this.#readyAt, this.#shortfall] = [readyAt, shortfall];
    subscription.isReady = () => {
      if (phase.periods >= readyPeriods || monotonicNow() >= readyAt - EPSILON) return true;
      if (getsFollowUp && this.#canFollowUp) this.#followUpFor(subscription);
      // Only once: the follow-up may be cut off by a pause, and then the ticks decide.
      getsFollowUp = false;
      return false;
    };
  }

  /** Lets go of the extra tick. */
  stop(): void {
    this.#followUp?.stop();
    this.#followUp = undefined;
  }

  /** A grid has no room for an extra tick, and calling the slots of a spread together would undo the spreading. */
  get #canFollowUp(): boolean {
    const { ticker, period, bucket } = this.#phase;
    return !!ticker && !ticker.followsWall && period === bucket.delay;
  }

  #followUpFor(subscription: Subscription): void {
    this.#waiting.push(subscription);
    const tick = (): void => void this.#phase.bucket.pool.context(this.#callWaiting, this);
    this.#followUp ??= this.#phase.startTicker(
      { tick },
      Math.max(0, Math.min(this.#shortfall, this.#readyAt - monotonicNow())),
    );
  }

  #callWaiting(): void {
    this.stop();
    for (const subscription of this.#waiting.splice(0)) {
      if (!subscription.isReady) continue;
      subscription.isReady = undefined;
      subscription.notify(this.#phase.bucket.report);
    }
  }
}
