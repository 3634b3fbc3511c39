import type { Ticker } from "../backends/backend.ts";
import { currentRun, EPSILON, monotonicNow } from "../host/clock.ts";
import type { Phase } from "./phase.ts";
import type { Subscription } from "./subscription.ts";

/** Those who joined just after a phase began. Its first tick is a moment too soon for them, so another follows it. */
interface Founders {
  /** When the last of them is ripe, and by how much the first tick falls short of that. */
  ripeAt: number;
  shortfall: number;
  waiting: Subscription[];
}

const foundersOf = new WeakMap<Phase, Founders>();

function followUp(phase: Phase, { ripeAt, shortfall, waiting }: Founders): Ticker {
  const tick = (): unknown =>
    phase.bucket.pool.context(() => {
      phase.endFollowUp();
      for (const subscription of waiting.splice(0)) {
        if (!subscription.isRipe) continue;
        subscription.isRipe = undefined;
        subscription.notify(phase.bucket.report);
      }
    });
  return phase.startTicker({ tick }, Math.max(0, Math.min(shortfall, ripeAt - monotonicNow())));
}

/** Applies `fullDelay`: no call before the monotonic time `ripeAt`. */
export function holdBack(subscription: Subscription, phase: Phase, ripeAt: number): void {
  const remaining = phase.remaining();
  const shortfall = ripeAt - (remaining ?? 0) - monotonicNow();
  // Ticks count as time too, because a hand-driven backend moves no clock.
  const ripePeriods = phase.periods + 1 + Math.ceil((shortfall - EPSILON) / phase.period);
  let founders: Founders | undefined;
  const justAfter = shortfall < phase.period / 100 || phase.bornIn === currentRun();
  if (justAfter && !phase.periods && phase.canFollowUp) {
    founders = foundersOf.get(phase) ?? { ripeAt, shortfall, waiting: [] };
    foundersOf.set(phase, Object.assign(founders, { ripeAt, shortfall }));
  }
  subscription.isRipe = () => {
    if (phase.periods >= ripePeriods || monotonicNow() >= ripeAt - EPSILON) return true;
    // Only once: the follow-up may be cut off by a pause, and then the ticks decide.
    if (founders && phase.canFollowUp) {
      founders.waiting.push(subscription);
      phase.followUp ??= followUp(phase, founders);
    }
    founders = undefined;
    return false;
  };
}
