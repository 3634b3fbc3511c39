import { defaultEngine } from "./default-engine.ts";
import { INTERNALS } from "./internals.ts";
import { IntervalPool } from "./interval-pool.ts";
import type { IntervalPoolOptions } from "./types.ts";

const createDefault = (): IntervalPool =>
  new IntervalPool({ [INTERNALS]: defaultEngine } as IntervalPoolOptions);

/**
 * A pool with the default options, for everything in a program to share. Its callbacks run in the async context of
 * whoever first imports it, so import it at start-up and not inside a request.
 *
 * @example
 * ```ts
 * import { defaultPool } from "tickpool";
 *
 * const stop = defaultPool.run("5s", () => console.log("tick"));
 * ```
 */
export const defaultPool: IntervalPool = /* @__PURE__ */ createDefault();
