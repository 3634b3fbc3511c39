import { test } from "vitest";
import { IntervalPool } from "../../../src/index.ts";
import { acrossTabs, Poller } from "../../../src/polling/index.ts";
import { checkSaves } from "./model.ts";

/** The `verify` script runs in the mode "full". */
const RUNS = import.meta.env.MODE === "full" ? 300 : 30;

test.each([1, 2, 3])(
  "in %i tabs, a change shows once unless its save has failed, and the key ends equal to the server",
  (count) => checkSaves(Array(count).fill({ Poller, IntervalPool, acrossTabs }), RUNS),
  600_000,
);
