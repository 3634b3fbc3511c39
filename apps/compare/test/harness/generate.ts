// The parts that the programs of several areas are made of.

import fc from "fast-check";

export const DAY = 86_400_000;

/** Mostly one of `usual`, and one time in five one of `edges`. */
export const withEdges = (usual, edges) =>
  fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...usual) },
    { weight: 1, arbitrary: fc.constantFrom(...edges) },
  );

export const duration = withEdges(
  [1000, 2000, 250, 5000, "1s", "30s", { seconds: 3 }],
  [0, 1, 1.5, Infinity, 30 * DAY, "30d", "1h 30m", 60_000],
);

/** How far a program moves the time on. */
export const wait = withEdges(
  [0, 1, 100, 500, 999, 1000, 2500, 7000, 31_000],
  [130_000, 3_600_000, 31 * DAY],
);

/** An object that has each of `fields` one time in `odds`. It shrinks to an empty one. */
export const some = (fields, odds = 3) =>
  fc
    .record(
      Object.fromEntries(
        Object.entries(fields).map(([name, arbitrary]) => [
          name,
          fc.oneof(
            { withCrossShrink: true },
            { weight: odds - 1, arbitrary: fc.constant([]) },
            { weight: 1, arbitrary: fc.tuple(arbitrary) },
          ),
        ]),
      ),
    )
    .map((drawn) =>
      Object.fromEntries(
        Object.entries(drawn).flatMap(([name, values]) => values.map((value) => [name, value])),
      ),
    );

/** An object with these fields. */
export const record = (fields) => fc.record(fields, { noNullPrototype: true });

/** One step, `{ do: name, ...fields }`, from a table of `name: [weight, fields]`. */
export const step = (table) =>
  fc.oneof(
    ...Object.entries(table).map(([name, [weight, fields]]) => ({
      weight,
      arbitrary: record({ do: fc.constant(name), ...fields }),
    })),
  );

/** A program's list of steps. */
export const steps = (table, maxLength = 14) =>
  fc.array(step(table), { minLength: 1, maxLength, size: "max" });

/** Stands for a function that changes its answer: it gives these in turn, and then the last one for good. */
export const answers = (answer) => record({ answers: fc.array(answer, { minLength: 1, maxLength: 4 }) });

/** Chooses one of the things that a program has made so far, with `nth`. */
export const which = fc.nat(3);
export const nth = (list, index) => list[index % list.length];
