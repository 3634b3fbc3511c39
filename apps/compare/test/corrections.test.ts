import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CORRECTIONS, LAST_RELEASE } from "../corrections.ts";
import { ROOT } from "./harness/sources.ts";

test("each correction has its row in the changelog, above the last release", () => {
  const releases = readFileSync(join(ROOT, "CHANGELOG.md"), "utf8").split(/^## /m);
  const last = releases.findIndex((release) => release.includes(`Commit: \`${LAST_RELEASE}\``));
  expect(last, "the last release's place in the changelog").toBeGreaterThan(0);
  const rows = [
    ...releases
      .slice(0, last)
      .join("")
      .matchAll(/^\| (.+?) +\|/gm),
  ].map(([, now]) => now);
  expect(CORRECTIONS.map(({ row }) => row).filter((row) => !rows.includes(row))).toEqual([]);
});
