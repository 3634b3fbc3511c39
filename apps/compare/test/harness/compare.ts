import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { unlistedDifference } from "./difference.ts";
import { traceOf } from "./trace.ts";

const SEED = Number(process.env.TICKPOOL_COMPARE_SEED ?? 1);
const SCALE = Number(process.env.TICKPOOL_COMPARE_SCALE ?? 1);
const MOST_KINDS = Number(process.env.TICKPOOL_COMPARE_KINDS ?? 3);

/**
 * Adds a test that runs `runs` seeded `programs` on both sides, and fails with a shrunk program for each kind of difference.
 * A program is plain data, which `run(program, world)` carries out. The world has:
 *
 * - `load(name)`: an entry point of this side, like `"tickpool/timers"`. `newCopy(side?)` gives the `load` of another copy, for a tab.
 * - `note(kind, detail)`: adds an entry to the trace. The console's errors and warnings, and uncaught errors, are added too.
 * - `attempt(kind, call)`: makes a call, and notes what it throws or how its promise settles.
 * - `advance(ms)` and `stall(ms)`: move the fake time on, and make the next timeout late.
 *
 * `trace.ts` has the other options: `peers`, `fakeTimers` and `wakeUps`.
 */
export function compare(area, { programs, runs, ...options }) {
  test(`${area}: programs do what they did in the last release`, async () => {
    const differences = new Map();
    let entries = 0;
    async function differenceIn(program) {
      const text = fc.stringify(program);
      if (!differences.has(text)) {
        const released = await traceOf("released", structuredClone(program), options);
        const current = await traceOf("current", structuredClone(program), options);
        entries += released.entries.length;
        differences.set(text, unlistedDifference(area, program, released, current));
      }
      return differences.get(text);
    }

    // Each round goes through the same programs, and stops at the first difference of a kind that is new.
    const found = new Map();
    while (found.size < MOST_KINDS) {
      let shrinking = "";
      const property = fc.asyncProperty(programs, async (program) => {
        const difference = await differenceIn(program);
        if (!difference || found.has(kindOf(difference))) return true;
        shrinking ||= kindOf(difference);
        return kindOf(difference) !== shrinking;
      });
      const result = await fc.check(property, { seed: SEED, numRuns: Math.ceil(runs * SCALE) });
      if (!result.failed) break;
      const [program] = result.counterexample;
      if (result.errorInstance?.message !== "Property failed by returning false")
        throw new Error(`This program could not be run:\n${show(program)}`, { cause: result.errorInstance });
      found.set(shrinking, report(await differenceIn(program)));
    }

    if (found.size) expect.fail(`${area} differs from the release.\n\n${[...found.values()].join("\n\n")}\n`);
    expect(entries, "entries in all traces").toBeGreaterThan(differences.size);
  });
}

const kindOf = ({ released, current }) => `${released?.kind} / ${current?.kind}`;

const show = (value, breakLength = 110) => inspect(value, { depth: null, breakLength, compact: 6 });

function report({ program, before, released, current }) {
  const line = (entry, other) =>
    entry
      ? `${entry.at} ms  ${entry.kind}  ${show(unlike(entry.detail, other?.detail), Infinity)}`
      : "nothing more";
  const areAlike = released?.kind === current?.kind;
  return [
    `Program: ${show(program)}`,
    ...before.slice(-5).map((entry) => `  both      ${line(entry)}`),
    `  released  ${line(released, areAlike && current)}`,
    `  current   ${line(current, areAlike && released)}`,
  ].join("\n");
}

/** The parts of `value` in which it differs from `other`, or all of it if there are none. */
function unlike(value, other) {
  const areObjects = Object(value) === value && Object(other) === other;
  if (!areObjects || value.length !== other.length) return value;
  const parts = Object.entries(value).filter(([name, part]) => !isDeepStrictEqual(part, other[name]));
  return parts.length
    ? Object.fromEntries(parts.map(([name, part]) => [name, unlike(part, other[name])]))
    : value;
}
