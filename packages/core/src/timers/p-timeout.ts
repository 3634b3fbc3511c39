import { abortReason, onAbort } from "../callbacks/abort.ts";
import { checkFunction, checkMethods, checkOptions, checkSignal, isObject } from "../input/check.ts";
import { invalid } from "../input/invalid.ts";
import { type DurationInput, toWait } from "../time/duration.ts";
import { SingleTimer } from "../time/single-timer.ts";
import { TimeoutError } from "../time/timeout-error.ts";

/** The options of `pTimeout`. */
export interface PTimeoutOptions<T, Fallback> {
  /** The promise to wait for. */
  promise: PromiseLike<T>;
  /** The time limit, as any duration. One that is negative is over at once. */
  milliseconds: DurationInput;
  /** Rejects the result with the signal's reason. */
  signal?: AbortSignal;
  /** When time runs out, settle as this does instead of rejecting. */
  fallbackFn?: () => Fallback | PromiseLike<Fallback>;
  /** The message of the `TimeoutError`. */
  failMessage?: string;
  /** Rejected with instead of a `TimeoutError`. */
  failError?: Error;
}

/**
 * Settles as `promise` does, or rejects with a `TimeoutError` when that takes too long. The work behind `promise` is
 * not stopped. The result's `clear()` takes the time limit away.
 *
 * @example
 * ```ts
 * import { pTimeout } from "tickpool/timers";
 *
 * const reply = await pTimeout({ promise: fetch("/report"), milliseconds: "30s" });
 * ```
 */
export function pTimeout<T, Fallback = never>(
  options: PTimeoutOptions<T, Fallback>,
): Promise<T | Fallback> & { clear(): void } {
  const checkPromise = checkMethods("a promise", "then");
  checkOptions(options, {
    promise: checkPromise,
    milliseconds: toWait,
    signal: checkSignal,
    fallbackFn: checkFunction,
    failMessage(value, name) {
      if (typeof value !== "string") throw invalid(name, "a string", value, TypeError);
    },
    failError(value, name) {
      if (!isObject(value)) throw invalid(name, "an Error", value, TypeError);
    },
  });
  const { promise, signal, fallbackFn, failMessage, failError } = options;
  checkPromise(promise, "promise");
  const limit = toWait(options.milliseconds, "milliseconds");

  async function expire(): Promise<Fallback> {
    if (fallbackFn) return fallbackFn();
    throw failError ?? new TimeoutError(failMessage ?? `Promise timed out after ${limit} milliseconds`);
  }

  let clear!: () => void;
  let unlisten: () => void;
  const result = new Promise<T | Fallback>((resolve, reject) => {
    const abort = (): void => {
      clear();
      reject(abortReason(signal as AbortSignal));
    };
    const tick = (): void => {
      clear();
      resolve(expire());
    };
    const deadline = new SingleTimer(tick);
    // Bound, because a closure would keep `fallbackFn` for as long as the result is kept.
    clear = deadline.stop.bind(deadline);
    deadline.after(limit);
    unlisten = onAbort(signal, abort);
    if (signal?.aborted) abort();
    const adopted = Promise.resolve(promise);
    adopted.then(clear, clear);
    adopted.then(resolve, reject);
  }).finally(() => unlisten());
  return Object.assign(result, { clear });
}
