import { expect, test } from "vitest";
import { bundle } from "../src/bundle.ts";

test.each([
  ["setTimeout", ["coerce", "handle", "platform"]],
  ["setLongTimeout", ["coerce", "long"]],
  ["createInterval", ["pausable"]],
  ["delay", ["abortable", "abortable-timer", "handle"]],
  ["pTimeout", ["p-timeout"]],
])("%s brings in neither the other families nor the pool", (name, expected) => {
  const modules = bundle(name, "@tickpool/core/timers").files.flatMap(
    (file) => /dist\/(?:timers|pool|backends|polling)\/(.*)\.mjs/.exec(file)?.[1] ?? [],
  );
  expect(modules.sort()).toEqual(expected);
});
