import { describe } from "vitest";
import { testIdleCheck } from "./idle-check.ts";

describe.concurrent("on the file engine", () => testIdleCheck("file"));
