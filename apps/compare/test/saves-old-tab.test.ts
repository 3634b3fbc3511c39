// A tab that was opened before an upgrade has no `mutate`, and shares its keys with tabs that save.
import { test, vi } from "vitest";
import { checkSaves } from "../../../packages/core/test/polling/saves/model.ts";

// The harness reads this as it loads. The old tab stays on 0.5.0, whichever release is the last.
vi.stubEnv("TICKPOOL_RELEASE", "4a13ef0");
const { newCopy } = await import("./harness/load.ts");

function library(side) {
  const load = newCopy(side);
  return { ...load("tickpool"), ...load("tickpool/polling") };
}

test.each(
  [
    ["released", "current"],
    ["current", "released", "current"],
  ].map((sides) => [sides]),
)("in the tabs %j, a change shows once unless its save has failed", (sides) =>
  checkSaves(sides.map(library), 50),
);
