import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** Each package's folders, from the top down. A file belongs to the longest that its path begins with. */
const LAYERS = {
  core: [
    "",
    "trace/",
    "internal/",
    "polling/",
    "polling/tabs/",
    "polling/tabs/browser/",
    "polling/tabs/protocol/",
    "polling/sharing/",
    "polling/key/",
    "polling/timing/",
    "polling/page/",
    "polling/types.ts",
    "adapters/",
    "pool/",
    "backends/",
    "timers/",
    "time/",
    "host/",
    "callbacks/",
    "input/",
  ],
  durable: ["", "engines/", "dispatch/", "schedule/"],
};
const PACKAGES = ["core", "react-hooks", "tanstack-query", "swr", "durable"];

/** Each source file of a package, with its text. */
function sourcesOf(name) {
  const root = `../../packages/${name}/src`;
  return readdirSync(root, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [file.replaceAll("\\", "/"), readFileSync(`${root}/${file}`, "utf8")]);
}

/** Each source file of a package, with the files that it imports, types included. */
function importsOf(name) {
  const resolve = (file, text) =>
    (text.match(/(?<=from ")\.[^"]+/g) ?? []).map((path) => posix.join(posix.dirname(file), path));
  return new Map(sourcesOf(name).map(([file, text]) => [file, resolve(file, text)]));
}

test.each(Object.entries(LAYERS))("%s's imports point down its folders", (name, layers) => {
  const depth = (file) => layers.findLastIndex((layer) => file.startsWith(layer));
  const upward = [...importsOf(name)].flatMap(([file, imports]) =>
    imports.filter((other) => depth(other) < depth(file)).map((other) => `${file} > ${other}`),
  );
  expect(upward).toEqual([]);
});

test.each(PACKAGES)("%s has no circle of imports", (name) => {
  const left = importsOf(name);
  for (let before = Infinity; left.size < before; ) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});

test("core's internal entry has only what another package imports and no public entry has", () => {
  const namesIn = (sources, pattern) =>
    sources.flatMap(([, text]) => text.match(pattern) ?? []).flatMap((list) => list.match(/\b(?!type )\w+/g));
  const exportsOf = (isEntry) =>
    namesIn(
      sourcesOf("core").filter(([file]) => file.endsWith("index.ts") && isEntry(file)),
      /(?<=export (type )?\{)[^}]+/g,
    );
  const imported = namesIn(PACKAGES.flatMap(sourcesOf), /[^{}]+(?=\} from "@tickpool\/core\/internal")/g);
  const published = exportsOf((file) => file !== "internal/index.ts");
  expect(exportsOf((file) => file === "internal/index.ts").sort()).toEqual(
    [...new Set(imported)].filter((name) => !published.includes(name)).sort(),
  );
});
