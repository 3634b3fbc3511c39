import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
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

test.each(["useInterval", "IntervalPoolProvider"])("%s does not bring in the poller", (name) => {
  const { files } = bundle(name, "@tickpool/react-hooks");
  expect(files).not.toEqual([]);
  expect(files.filter((file) => file.includes("/polling/"))).toEqual([]);
});

test.each(["@tickpool/react-hooks", "@tickpool/swr"])('%s starts with "use client"', (name) => {
  const entry = createRequire(import.meta.url).resolve(name);
  for (const file of [entry, entry.replace(/cjs$/, "mjs")])
    expect(readFileSync(file, "utf8")).toMatch(/^"use client"/);
});

test("the TanStack Query adapter imports neither React nor a copy of its peer", () => {
  const { dependencies, peerDependencies } = createRequire(import.meta.url)(
    "@tickpool/tanstack-query/package.json",
  );
  expect(Object.keys({ ...dependencies, ...peerDependencies })).toEqual(["@tickpool/core"]);
});

test("the coalesced backend is bundled only by code that imports it", () => {
  const has = (name) => bundle(name, "@tickpool/core").files.some((file) => /coalesced|due-queue/.test(file));
  expect([has("IntervalPool"), has("coalescedInterval")]).toEqual([false, true]);
});

// The limits are there to catch an import that drags a module in, and not to price a line of code.
test.each([
  ["IntervalPool", "@tickpool/core", 8000],
  ["useInterval", "@tickpool/react-hooks", 7500],
  ["useNow", "@tickpool/react-hooks", 8000],
  ["usePolling", "@tickpool/react-hooks", 14_500],
  ["useElapsed", "@tickpool/react-hooks", 6500],
  ["useStopwatch", "@tickpool/react-hooks", 6500],
  ["useTimer", "@tickpool/react-hooks", 6500],
  ["poolQueryTimers", "@tickpool/tanstack-query", 8000],
  ["pooled", "@tickpool/swr", 8000],
])("%s does not grow unnoticed", (name, entry, bytes) => {
  expect(bundle(name, entry).bytes).toBeLessThanOrEqual(bytes);
});

test("tab sharing is bundled only by code that imports it", () => {
  const shares = (name) =>
    bundle(name, "@tickpool/core/polling").files.some((file) => file.includes("/tabs/"));
  expect([shares("Poller"), shares("acrossTabs")]).toEqual([false, true]);
});

test.each([
  "useInterval",
  "useTimeout",
  "useNow",
  "useRelativeTime",
  "useCountdown",
  "useTimer",
  "usePolling",
])("%s brings in no public class, loop, spread, custom backend, sharing, saves or tracer", (name) => {
  const unused = /\/(interval-pool|poller|loop|spread|custom-backend)\.mjs|\/(sharing|saves|trace)\//;
  expect(bundle(name, "@tickpool/react-hooks").files.filter((file) => unused.test(file))).toEqual([]);
});

test("the listeners for input are bundled only by code that imports slowWhenIdle", () => {
  const has = (name, entry) => bundle(name, entry).files.some((file) => file.includes("idleness"));
  expect([
    has("usePolling", "@tickpool/react-hooks"),
    has("pooled", "@tickpool/swr"),
    has("slowWhenIdle", "@tickpool/core"),
  ]).toEqual([false, false, true]);
});
