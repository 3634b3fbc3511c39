import type { Context } from "../host/context.ts";
import type { TickListener } from "../time/deadline.ts";
import type { CustomInterval } from "./custom-interval.ts";

/** One running timer of a backend. */
export interface Ticker {
  /** Whether the wall clock decides when it ticks. */
  readonly followsWall?: boolean;
  /** Milliseconds until the next tick; negative when that is overdue. */
  remaining(): number;
  /** Makes sure that there is a live timer on the present host. A new one is set in the async context `context`. */
  revive?(context: Context): unknown;
  stop(): void;
}

/**
 * The one contract that the pool knows. It ticks `listener` after `first` milliseconds, unless a grid decides, and
 * then every `period`.
 */
export type Backend = (listener: TickListener, period: number, first: number, keepAlive: boolean) => Ticker;

/** From the global registry, so that a pool knows the backends of the other build (ESM or CommonJS) too. */
export const BACKEND: unique symbol = Symbol.for("tickpool.backend");

/**
 * Wraps a built-in backend as the `{ set, clear }` that users see. Both functions are marked, so that a pair in which either has been replaced
 * or spied on is used as it is.
 */
export function asCustomInterval(
  backend: (...args: Parameters<Backend>) => Ticker & { keepAlive(keepAlive: boolean): unknown },
): CustomInterval {
  const mark = { [BACKEND]: backend };
  const set = (handler: () => void, timeout: number): Ticker => {
    const ticker = backend({ tick: () => void handler() }, timeout, timeout, true);
    return Object.assign(ticker, { unref: () => ticker.keepAlive(false) });
  };
  return { set: Object.assign(set, mark), clear: Object.assign((ticker: Ticker) => ticker.stop(), mark) };
}
