import {
  type Check,
  checkBoolean,
  checkCount,
  checkFunction,
  checkMethods,
  checkOneOf,
  checkSignal,
} from "../input/check.ts";
import { invalid } from "../input/invalid.ts";

type Checks = Record<string, Check>;

export const checkPool: Check = /* @__PURE__ */ checkMethods("an IntervalPool", "run");

export const POOL_CHECKS: Checks = {
  interval: checkMethods("a backend like { set: setInterval, clear: clearInterval }", "set", "clear"),
  onError: checkFunction,
  unref: checkBoolean,
  spread(value, name) {
    if (!Number.isInteger(value) || (value as number) < 1)
      throw invalid(name, "a whole number, 1 or more", value);
  },
};
const checkPhase = checkOneOf("shared", "own");
export const ONCE_CHECKS: Checks = { signal: checkSignal, fullDelay: checkBoolean, phase: checkPhase };
const REPEAT_CHECKS: Checks = {
  signal: checkSignal,
  phase: checkPhase,
  immediate: checkBoolean,
  times: checkCount,
};
export const RUN_CHECKS: Checks = { ...ONCE_CHECKS, ...REPEAT_CHECKS, overlap: checkOneOf("allow", "skip") };
export const ITERATE_CHECKS: Checks = { ...REPEAT_CHECKS, backlog: checkOneOf("replay", "skip") };
