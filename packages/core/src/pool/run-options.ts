import { EPSILON } from "../time/clock.ts";
import type { BucketTimer } from "./bucket-timer.ts";
import { isThenable } from "./guard.ts";
import type { IntervalCallback, RunOptions } from "./types.ts";

// Each option wraps the callback, so a subscription without options pays for none of them.

/** Applies `times` and `overlap`. `stop` comes before the last call, which therefore sees itself unsubscribed. */
export function limitCalls(
  callback: IntervalCallback,
  options: RunOptions,
  stop: () => void,
): IntervalCallback {
  const skip = options.overlap === "skip";
  let left = options.times ?? Infinity;
  let busy = false;
  const release = (): void => {
    busy = false;
  };
  return () => {
    if (busy) return;
    if (--left === 0) stop();
    const result = callback();
    if (!skip || !isThenable(result)) return result;
    busy = true;
    // Adopted once: a lazy thenable, such as a query builder, does its work at every `then`.
    const promise = Promise.resolve(result);
    promise.then(release, release);
    return promise;
  };
}

/** Applies `fullDelay`. */
export function notBefore(callback: IntervalCallback, timer: BucketTimer, time: number): IntervalCallback {
  let reached = false;
  return () => {
    reached ||= timer.now() >= time - EPSILON;
    return reached ? callback() : undefined;
  };
}
