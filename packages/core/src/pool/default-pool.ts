import { IntervalPool } from "./interval-pool.ts";

/** A pool with the default options, for everything in a program to share. */
export const defaultPool: IntervalPool = /* @__PURE__ */ new IntervalPool();
