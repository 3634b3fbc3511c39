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

describe("with Testing Library and no provider", () => {
  let project: ReturnType<typeof createProject>;
  const setUp = sampleWith("docs/testing.md", "afterEach");
  beforeAll(() => {
    project = createProject(
      `${tarballs()} react@19 react-dom@19 @testing-library/react@16.3.3 @testing-library/dom@10 jest@30 jest-environment-jsdom@30 vitest@4`,
    );
  });
  /** How many tests pass, without the manual's set-up and with it. */
  function passes(command, file, tests, text) {
    project.write(tests, compile(fixture("two-users.tsx"), tests.endsWith("cjs") ? "cjs" : "esm"));
    return ["", text].map((source) => {
      project.write(file, source);
      project.run(`${command} --outputFile=report.json || true`);
      return JSON.parse(project.run("cat report.json")).numPassedTests;
    });
  }

  test("the manual's set-up isolates Jest's tests", () => {
    const command = "npx jest --json --env=jsdom --testRegex=users.cjs --setupFilesAfterEnv=./set-up.cjs";
    expect(passes(command, "set-up.cjs", "users.cjs", compile(setUp.replace(/^.*"vitest".*$/m, "")))).toEqual(
      [1, 2],
    );
  });

  test("and Vitest's", () => {
    project.write(
      "vitest.config.mjs",
      'export default { test: { globals: true, environment: "jsdom", setupFiles: "set-up.mjs" } };',
    );
    expect(
      passes(
        "npx vitest run users.test --reporter=json",
        "set-up.mjs",
        "users.test.mjs",
        compile(setUp, "esm"),
      ),
    ).toEqual([1, 2]);
  });

  test("the same set-up fails the tests that leak, and not one that leaves a component mounted", () => {
    project.write(
      "leaks.config.mjs",
      'export default { test: { globals: true, environment: "jsdom", setupFiles: "hook.mjs" } };',
    );
    project.write("hook.mjs", compile(setUp, "esm"));
    project.write("leaks.test.mjs", compile(fixture("leaks.tsx"), "esm"));
    project.run(
      "npx vitest run leaks.test -c leaks.config.mjs --reporter=json --outputFile=leaks.json || true",
    );
    const [{ assertionResults }] = JSON.parse(project.run("cat leaks.json")).testResults;
    expect(assertionResults.map(({ status }) => status)).toEqual(["passed", "failed", "failed", "passed"]);
    expect(assertionResults[1].failureMessages[0]).toContain("forgotten");
  });

  test("the manual's two weeks of a durable schedule pass", () => {
    project.write("trial.test.mjs", compile(sampleWith("docs/testing.md", "DurableScheduler"), "esm"));
    project.write("trial.config.mjs", "export default {};");
    expect(project.run("npx vitest run trial.test -c trial.config.mjs")).toMatch(/Tests .*1 passed/);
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
