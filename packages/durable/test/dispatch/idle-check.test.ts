import { describe } from "vitest";
import { hasRedis } from "../redis.ts";
import { testIdleCheck } from "./idle-check.ts";

describe.runIf(hasRedis).concurrent("on the bullmq engine", () => testIdleCheck("bullmq"));
