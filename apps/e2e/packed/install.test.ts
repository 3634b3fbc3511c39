// Installs the project outside the checkout, as a user would. The git route installs the last commit.
import { execSync } from "node:child_process";
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { args, executablePath } from "@tickpool/chromium";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const root = fileURLToPath(new URL("../../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "tickpool-install-"));
const tsc = join(root, "node_modules/.bin/tsc");
const packages = ["core", "react-hooks", "durable"];
const tarball = (name) =>
  join(
    scratch,
    readdirSync(scratch).find((file) => file.startsWith(`tickpool-${name}-`)),
  );
// pnpm hands its own settings to scripts, and a user's npm would not have them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|pnpm_|NODE_PATH)/.test(name)),
);

function shell(command, cwd) {
  try {
    return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 500_000 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

beforeAll(() => {
  for (const name of packages) {
    shell(`npx -y pnpm@10.34.9 pack --pack-destination "${scratch}"`, join(root, "packages", name));
  }
});
afterAll(() => rmSync(scratch, { recursive: true }));

test.each(packages)("publint and are-the-types-wrong accept the packed %s", (name) => {
  expect(shell(`publint run "${tarball(name)}" --strict`)).toContain("All good");
  expect(shell(`attw "${tarball(name)}"`)).toContain("No problems found");
});

test.each([
  ["tarballs", () => packages.map((name) => `"${tarball(name)}"`).join(" "), (source) => source],
  [
    "git",
    () => `"git+${pathToFileURL(root)}"`,
    (source) => source.replace(/@tickpool(\/core)?/g, "tickpool"),
  ],
])("installed from %s, a typed program runs as ESM and as CommonJS", (route, specifiers, rename) => {
  const project = join(scratch, route);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  shell(
    `npm install ${specifiers()} react@19 react-dom@19 @types/react@19 @types/react-dom@19 @types/node@20 bullmq@6 ioredis@6`,
    project,
  );
  const program = rename(readFileSync(new URL("program.ts", import.meta.url), "utf8"));
  for (const extension of ["mts", "cts"]) writeFileSync(join(project, `program.${extension}`), program);
  shell(`"${tsc}" --strict --types node --module nodenext --target es2022 program.mts program.cts`, project);
  for (const extension of ["mjs", "cjs"])
    expect(shell(`node program.${extension}`, project)).toBe(
      "pool 3\npoll 42\nhook 42\ndurable 5 function\n",
    );
});

describe("with the tarballs installed", () => {
  const project = join(scratch, "runtimes");
  const conformance = JSON.stringify({
    early: 0,
    ticks: [3, 3, 3],
    errors: Array(3).fill("reported"),
    polled: [0, 1, 2],
    waitedInFull: true,
    timeout: "TimeoutError",
  });

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    const forSamples =
      "react@19 @types/react@19 @types/node@20 @types/ws@8 ws@8 ioredis@6 swr@2 @tanstack/react-query@5 worker-timers@8 vitest@4";
    shell(
      `npm install ${packages.map((name) => `"${tarball(name)}"`).join(" ")} jest@30 ${forSamples}`,
      project,
    );
    for (const file of ["conformance.mjs", "under-jest.cjs"])
      copyFileSync(new URL(file, import.meta.url), join(project, file));
    writeFileSync(
      join(project, "main.mjs"),
      'import { conform } from "./conformance.mjs"; console.log(await conform());',
    );
  });

  test.each(["node@20", "node@22", "node@24", "deno@2.9.6 run", "bun@1.4.5"])(
    "%s conforms, and exits by itself",
    (runtime) => {
      expect(shell(`npx -y ${runtime} main.mjs`, project).trim()).toBe(conformance);
    },
  );

  test.runIf(executablePath)("a Chromium page and a Web Worker conform", async ({ onTestFinished }) => {
    const entryPoints = [join(project, "conformance.mjs")];
    const [{ text }] = buildSync({
      entryPoints,
      bundle: true,
      globalName: "suite",
      write: false,
    }).outputFiles;
    const browser = await chromium.launch({ executablePath, args });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    expect(await page.evaluate(`${text}; suite.conform()`)).toBe(conformance);
    const inWorker = (source) =>
      new Promise((resolve) => {
        new Worker(URL.createObjectURL(new Blob([source]))).onmessage = ({ data }) => resolve(data);
      });
    expect(
      await page.evaluate(
        inWorker,
        `${text}; suite.conform().catch(String).then((seen) => postMessage(seen))`,
      ),
    ).toBe(conformance);
  });

  test("require works under Jest and its fake timers", () => {
    const report = shell("npx jest --json --testRegex under-jest.cjs", project);
    expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, success: true });
  });

  test("the docs' code samples type-check", () => {
    const samples = shell("git ls-files '*.md'", root)
      .trim()
      .split("\n")
      .flatMap((page) =>
        [...readFileSync(join(root, page), "utf8").matchAll(/^```(tsx?)\n(.*?)^```/gms)].map(
          ([, extension, code], n) => {
            const file = `${page.replace(/\W/g, "-")}-${n}.${extension}`;
            writeFileSync(join(project, file), code);
            return file;
          },
        ),
      );
    expect(samples).toContain("README-md-0.ts");
    const flags =
      "--noEmit --strict --skipLibCheck --types node --module nodenext --target es2022 --jsx react-jsx";
    expect(shell(`"${tsc}" ${flags} ${samples.join(" ")}`, project)).toBe("");
  });
});
