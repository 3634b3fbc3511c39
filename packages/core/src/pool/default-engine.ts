import { PoolEngine } from "./engine.ts";

/** The engine of `defaultPool`. */
export const defaultEngine: PoolEngine = /* @__PURE__ */ new PoolEngine();
