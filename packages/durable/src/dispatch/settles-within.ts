import { pTimeout } from "@tickpool/core/timers";

/** Waits for `promise`, but for no longer than `milliseconds`, and says whether it settled in that time. */
export function settlesWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return pTimeout({ promise: promise.then(() => true), milliseconds, fallbackFn: () => false });
}
