import {
  type Check,
  checkBoolean,
  checkCount,
  checkFunction,
  checkMethods,
  checkOneOf,
  checkSignal,
  checkText,
} from "../input/check.ts";
import { invalid } from "../input/invalid.ts";

type Checks = Record<string, Check>;

export const checkPool: Check = /* @__PURE__ */ checkMethods("an IntervalPool", "run");

const checkPhase = /* @__PURE__ */ checkOneOf("shared", "own");

export const RUN_CHECKS: Checks = {
  signal: checkSignal,
  fullDelay: checkBoolean,
  phase: checkPhase,
  immediate: checkBoolean,
  times: checkCount,
  overlap: /* @__PURE__ */ checkOneOf("allow", "skip"),
  name: checkText,
};
export const ONCE_CHECKS: Checks = {
  signal: checkSignal,
  fullDelay: checkBoolean,
  phase: checkPhase,
  name: checkText,
};
export const ITERATE_CHECKS: Checks = {
  signal: checkSignal,
  phase: checkPhase,
  immediate: checkBoolean,
  times: checkCount,
  backlog: /* @__PURE__ */ checkOneOf("replay", "skip"),
  name: checkText,
};
export const POOL_CHECKS: Checks = {
  interval: /* @__PURE__ */ checkMethods(
    "a backend like { set: setInterval, clear: clearInterval }",
    "set",
    "clear",
  ),
  onError: checkFunction,
  unref: checkBoolean,
  spread(value, name) {
    if (!Number.isInteger(value) || (value as number) < 1)
      throw invalid(name, "a whole number, 1 or more", value);
  },
};
