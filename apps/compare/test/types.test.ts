import { beforeAll, expect, test } from "vitest";
import { correctionFor } from "./harness/difference.ts";
import { exportDifferences } from "./types/exports.ts";
import { brokenProbes, inferenceDifferences, probeTexts, unprobedGenerics } from "./types/inference.ts";
import { createProgram } from "./types/program.ts";

let program: ReturnType<typeof createProgram>;

beforeAll(() => {
  program = createProgram(probeTexts());
}, 600_000);

/** A correction is given the `subject`, which is an export or a probe's code, and its `problem`. */
function expectAllListed(differences) {
  const unlisted = differences.filter((difference) => !correctionFor("types", difference));
  const report = unlisted.map(({ subject, problem }) => `${subject}\n  ${problem}`).join("\n");
  expect(unlisted.length, `The types differ from the release.\n\n${report}\n\n`).toBe(0);
}

test("types: each export fits its released type", () => {
  expectAllListed(exportDifferences());
});

test("types: each generic export infers as it did when it is called, passed, wrapped or mocked", () => {
  expectAllListed(inferenceDifferences(program));
});

test("types: each generic export has a call in types/probes/calls.ts", () => {
  expect(unprobedGenerics(program)).toEqual([]);
});

test("types: each probe compiles on one side at least", () => {
  expect(brokenProbes(program)).toEqual([]);
});
