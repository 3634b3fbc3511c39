import { IntervalPool } from "./interval-pool.ts";

/**
 * A pool with the default options, for everything in a program to share. Its callbacks run in the async context of
 * whoever first imports it, so import it at start-up and not inside a request.
 */
export const defaultPool: IntervalPool = /* @__PURE__ */ new IntervalPool();
