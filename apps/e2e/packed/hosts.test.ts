import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { executablePath } from "../src/chromium.ts";
import { openPage } from "./page.ts";
import { createProject, env, fixture, sampleWith, tarballs, tsc } from "./project.ts";

const compile = (source, format = "cjs") =>
  transformSync(source, { loader: source.includes("</") ? "tsx" : "ts", format, jsx: "automatic" }).code;

describe.runIf(executablePath)("a production build of Next.js 16", () => {
  let project: ReturnType<typeof createProject>;
  beforeAll(() => {
    project = createProject(`${tarballs()} next@16.5.2 react@19 react-dom@19`);
    project.copy("next", ".");
    project.write("app/clock.js", compile(sampleWith("docs/react.md", "serverNow: null"), "esm"));
  });

  test.each([false, true])(
    "hydrates every hook with no warning (cacheComponents: %s)",
    async (cacheComponents) => {
      project.write("next.config.mjs", `export default { cacheComponents: ${cacheComponents} };`);
      // Next refuses edge routes beside cacheComponents.
      if (cacheComponents) rmSync(join(project.path, "app/edge"), { recursive: true });
      project.run("npx next build");
      const server = spawn(
        process.execPath,
        ["node_modules/next/dist/bin/next", "start", "-H", "127.0.0.1", "-p", "0"],
        { cwd: project.path, env },
      );
      onTestFinished(() => server.kill("SIGKILL") && once(server, "exit"));
      let output = "";
      server.stdout.on("data", (text) => {
        output += text;
      });
      await expect.poll(() => output).toMatch(/Ready/);
      const [url] = /http:\/\/127[\d.:]+/.exec(output);

      expect(await (await fetch(url)).text()).toContain("no label");
      const { page, complaints } = await openPage();
      await page.goto(url);
      await expect
        .poll(() => page.textContent("p"))
        .toMatch(/^ticked, timed out, polled, \d+ years ago, counting, 1 of 1, true$/);
      expect(Math.abs(Date.parse(await page.getAttribute("time", "datetime")) - Date.now())).toBeLessThan(
        10_000,
      );
      expect(complaints).toEqual([]);
      if (!cacheComponents) expect(await (await fetch(`${url}/edge`)).text()).toBe("3 ticks on the edge");
    },
  );
});

describe("with the manual's set-up for tests", () => {
  let project: ReturnType<typeof createProject>;
  const sample = (text) => sampleWith("docs/testing.md", text);
  beforeAll(() => {
    project = createProject(`${tarballs()} react@19 react-dom@19 jest@30 jest-environment-jsdom@30`);
    project.run(sample("npm install"));
    project.write("vitest.config.mts", sample("defineConfig"));
    project.write("setup.ts", sample("afterEach"));
  });
  /** The results of one file's tests. */
  function resultsOf(command) {
    project.run(`rm -f report.json; ${command} --outputFile=report.json || true`);
    return JSON.parse(project.run("cat report.json")).testResults[0].assertionResults;
  }
  function inVitest(file, source, flags = "") {
    project.write(file, source);
    return resultsOf(`npx vitest run ${file} ${flags} --reporter=json`);
  }
  const statusesOf = (results) => results.map(({ status }) => status);

  test("its test of a component passes as it is written", () => {
    expect(inVitest("count.test.tsx", sample("userEvent"))).toMatchObject([{ status: "passed" }]);
  });

  test("so do its two weeks of a durable schedule", () => {
    expect(inVitest("trial.test.ts", sample("DurableScheduler"))).toMatchObject([{ status: "passed" }]);
  });

  test("it isolates Vitest's tests", () => {
    project.write("bare.config.mjs", 'export default { test: { globals: true, environment: "jsdom" } };');
    const run = (flags) => statusesOf(inVitest("users.test.tsx", fixture("two-users.tsx"), flags));
    expect([run("-c bare.config.mjs"), run()]).toEqual([
      ["passed", "failed"],
      ["passed", "passed"],
    ]);
  });

  test("and Jest's, with the changes that the manual lists", () => {
    const setUp = sample("afterEach")
      .replace(/^.*("vitest"|stubGlobal).*$/gm, "")
      .replace(/\bvi\./g, "jest.");
    project.write("set-up.cjs", compile(setUp));
    project.write("users.cjs", compile(fixture("two-users.tsx")));
    const run = (flags = "") =>
      statusesOf(resultsOf(`npx jest --json --env=jsdom --testRegex=users.cjs ${flags}`));
    expect([run(), run("--setupFilesAfterEnv=./set-up.cjs")]).toEqual([
      ["passed", "failed"],
      ["passed", "passed"],
    ]);
  });

  test("it fails the tests that leak, and not one that leaves a component mounted", () => {
    const results = inVitest("leaks.test.tsx", fixture("leaks.tsx"));
    expect(statusesOf(results)).toEqual(["passed", "failed", "failed", "failed", "passed"]);
    expect(results[1].failureMessages[0]).toContain("forgotten");
  });

  test("require works under Jest and its fake timers", () => {
    project.copy("under-jest.cjs");
    expect(JSON.parse(project.run("npx jest --json --testRegex under-jest.cjs"))).toMatchObject({
      numPassedTests: 2,
      success: true,
    });
  });
});

test("the React Native recipe type-checks, and pauses polling in the background of a stand-in", () => {
  const project = createProject(`${tarballs()} react-native@0.79.7 react@19.0 @types/react@19`);
  const recipe = sampleWith("docs/hosts.md", '"react-native"');
  project.write("recipe.ts", recipe);
  project.run(`${tsc} --strict --noEmit --skipLibCheck --lib es2022 --module preserve recipe.ts`);
  project.copy("app-state.mjs");
  project.write("recipe.mjs", compile(recipe, "esm").replace("react-native", "./app-state.mjs"));
  project.copy("in-the-background.mjs");
  expect(project.run("node in-the-background.mjs")).toBe(
    "paused by hidden, 0 requests\n1 request on return\n0 listeners\n",
  );
});

test("the manual's Vue and Svelte samples poll, and stop", () => {
  const project = createProject(`${tarballs()} vue@3.5.47 svelte@5.61.1`);
  for (const [name, text] of Object.entries({ vue: '"vue"', svelte: '"svelte/store"' })) {
    project.write(`${name}.mjs`, compile(sampleWith("docs/hosts.md", text), "esm"));
  }
  project.copy("in-frameworks.mjs");
  expect(project.run("node in-frameworks.mjs")).toBe("vue svelte\n");
});
