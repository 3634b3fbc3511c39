import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";

const LAYERS = [
  "trace",
  "internal",
  "polling",
  "pool",
  "backends",
  "timers",
  "time",
  "host",
  "callbacks",
  "input",
];

/** Each source file of a package, with the files that it imports, types included. */
function importsOf(name) {
  const root = `../../packages/${name}/src`;
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const read = (file) => readFileSync(join(root, file), "utf8").match(/(?<=from ")\.[^"]+/g) ?? [];
  return new Map(
    files.map((file) => [file, read(file).map((path) => relative(".", join(dirname(file), path)))]),
  );
}

test("core's imports point down its folders", () => {
  const depth = (file) => LAYERS.indexOf(file.split(/[\\/]/)[0]);
  const upward = [...importsOf("core")].flatMap(([file, imports]) =>
    imports.filter((other) => depth(other) < depth(file)).map((other) => `${file} > ${other}`),
  );
  expect(upward).toEqual([]);
});

test.each(["core", "react-hooks", "tanstack-query", "swr", "durable"])(
  "%s has no circle of imports",
  (name) => {
    const left = importsOf(name);
    for (let before = Infinity; left.size < before; ) {
      before = left.size;
      for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
    }
    expect([...left.keys()]).toEqual([]);
  },
);
