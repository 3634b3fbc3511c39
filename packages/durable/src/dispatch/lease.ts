import { IntervalPool } from "@tickpool/core";
import { CLAIM_TTL, type Claim } from "./store.ts";

const RENEW_EVERY = 1000;
/** Shorter than `CLAIM_TTL`, so that a run is aborted before another process can take over its claim. */
const GIVE_UP_AFTER = CLAIM_TTL - 2 * RENEW_EVERY;
/**
 * A lease is not given up within this many ticks of its last renewal. So after a blocked event loop it first tries to
 * renew the claim, which is still good if nobody has taken it.
 */
const MIN_TICKS = 3;

/** All claims of a process are renewed on one timer. */
const pool = /* @__PURE__ */ new IntervalPool({ unref: true });

/** Renews a claim until the lease is ended. */
export function startLease(claim: Claim, report: (error: unknown) => void): Lease {
  const lost = new AbortController();
  let renewedAt = performance.now();
  let ticks = 0;
  let renewing = false;
  let ended = false;
  let cause: unknown;

  function end(): void {
    ended = true;
    unsubscribe();
  }

  function lose(message: string): void {
    const error = new Error(message, { cause });
    end();
    claim.abandon();
    report(error);
    lost.abort(error);
  }

  const unsubscribe = pool.run(RENEW_EVERY, async () => {
    const askedAt = performance.now();
    if (++ticks >= MIN_TICKS && askedAt - renewedAt >= GIVE_UP_AFTER)
      return lose("The lock could not be renewed in time");
    if (renewing) return;
    renewing = true;
    try {
      if (await claim.renew()) [renewedAt, ticks] = [askedAt, 0];
      else if (!ended) lose("The lock was lost");
    } catch (error) {
      cause = error;
    }
    renewing = false;
  });
  return { lost: lost.signal, end };
}

/** A claim that is being renewed. `lost` aborts if the claim is taken over, or cannot be renewed in time. */
export interface Lease {
  lost: AbortSignal;
  end(): void;
}
