import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { executablePath } from "../src/chromium.ts";
import { openPage, serve } from "./page.ts";
import { CONFORMANCE, createProject, sampleWith, tarballs } from "./project.ts";

let project: ReturnType<typeof createProject>;
const bundle = (file, options) =>
  buildSync({ entryPoints: [join(project.path, file)], bundle: true, write: false, ...options })
    .outputFiles[0].text;

beforeAll(() => {
  project = createProject(`${tarballs()} miniflare@4.20250906.0`);
  project.copy("conformance.mjs");
  project.write("main.mjs", 'import { conform } from "./conformance.mjs"; console.log(await conform());');
});

test.each(["node@20", "node@22", "node@24", "deno@2.9.6 run", "bun@1.5.0"])(
  "%s conforms, and exits by itself",
  (runtime) => {
    expect(project.run(`npx -y ${runtime} main.mjs`).trim()).toBe(CONFORMANCE);
  },
);

test("under Bun's fakes, a subscription that one test leaks does not stop the next", () => {
  project.copy("under-bun.js", "bun.test.js");
  expect(project.run("npx -y bun@1.5.0 test 2>&1")).toMatch(/ 6 pass\s+0 fail/);
});

test.runIf(executablePath)("a Chromium page and a Web Worker conform", async () => {
  const text = bundle("conformance.mjs", { globalName: "suite" });
  const { page } = await openPage();
  expect(await page.evaluate(`${text}; suite.conform()`)).toBe(CONFORMANCE);
  const inWorker = (source) =>
    new Promise((resolve) => {
      new Worker(URL.createObjectURL(new Blob([source]))).onmessage = ({ data }) => resolve(data);
    });
  expect(
    await page.evaluate(inWorker, `${text}; suite.conform().catch(String).then((seen) => postMessage(seen))`),
  ).toBe(CONFORMANCE);
});

test.runIf(executablePath)(
  "the manual's page with no bundler loads core's entries, which share one defaultPool",
  async () => {
    const origin = await serve(async ({ url }, response) => {
      if (url === "/")
        return response
          .setHeader("content-type", "text/html")
          .end(sampleWith("docs/hosts.md", 'type="module"'));
      const script = await readFile(join(project.path, url)).catch(() => "");
      response.setHeader("content-type", "text/javascript").end(script);
    });
    const { page, complaints } = await openPage();
    await page.goto(origin);
    await expect.poll(() => page.textContent("body")).toContain("Subscriptions to one second: 2");
    expect(complaints).toEqual([]);
  },
);

test("on workerd, the manual's pool per request works for requests that overlap, and so does a Durable Object's", () => {
  project.write("worker.ts", sampleWith("docs/hosts.md", "async fetch("));
  project.copy("durable-object.mjs");
  project.write("worker.js", bundle("worker.ts", { format: "esm" }));
  project.write("object.js", bundle("durable-object.mjs", { format: "esm" }));
  project.copy("on-workerd.mjs");
  expect(JSON.parse(project.run("node on-workerd.mjs"))).toEqual([
    Array(3).fill("3 ticks"),
    Array(3).fill("3 ticks"),
  ]);
});
