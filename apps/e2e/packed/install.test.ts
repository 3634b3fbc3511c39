import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { executablePath } from "../src/chromium.ts";
import { openPage } from "./page.ts";
import {
  createProject,
  examplesOf,
  fixture,
  packages,
  root,
  samplesOf,
  shell,
  tarball,
  tarballs,
  tsc,
  withGitNames,
} from "./project.ts";

const PEERS =
  "react@19 react-dom@19 @types/react@19 @types/react-dom@19 @types/node@20 bullmq@6 ioredis@6 swr@2";
const STRICT = "--strict --types node --module nodenext --target es2022 --jsx react-jsx";

test.each(packages)("publint and are-the-types-wrong accept the packed %s", (name) => {
  // Core's `browser` field swaps two files within the package. publint would have an export condition instead.
  const expected = name === "core" ? /Suggestions:\n1\. pkg\.browser .*\s*$/ : /All good/;
  expect(stripVTControlCharacters(shell(`publint run ${tarball(name)} --strict`))).toMatch(expected);
  expect(shell(`attw ${tarball(name)}`)).toContain("No problems found");
});

function checkPrograms(project, rename) {
  for (const extension of ["mts", "cts"]) {
    for (const name of [
      "program",
      "exporting",
      "released",
      "released-2",
      "released-3",
      "released-4",
      "released-5",
      "fakes",
    ])
      project.write(`${name}.${extension}`, rename(fixture(`${name}.ts`)));
  }
  // Without skipLibCheck, so the packages' own declarations are checked too.
  project.run(`${tsc} ${STRICT} --declaration *.mts *.cts`);
  for (const extension of ["mjs", "cjs"])
    expect(project.run(`node program.${extension}`)).toBe("pool 3\npoll 42\nhook 42\ndurable 5 function\n");
}

/** Bundles for a browser, with and without what is for tests, and runs the production bundle in Chromium. */
async function checkProductionBundle(project, rename) {
  project.write("production.mjs", rename(fixture("production.mjs")));
  const [development, production] = ["development", "production"].map(
    (mode) =>
      buildSync({
        entryPoints: [join(project.path, "production.mjs")],
        bundle: true,
        minify: true,
        define: { "process.env.NODE_ENV": `"${mode}"` },
        write: false,
      }).outputFiles[0].text,
  );
  for (const text of ["_isMockFunction", "delayedFunctionScheduler", "mustNotClear", "no fixed length"])
    expect([text, development.includes(text), production.includes(text)]).toEqual([text, true, false]);

  const { page, complaints } = await openPage();
  await page.addScriptTag({ content: production });
  expect(await page.evaluate("refusals")).toEqual(
    Array(2).fill(
      'delay must be milliseconds (0 or more) or a duration like "5s" or { seconds: 5 }, got "1 month"',
    ),
  );
  await page.evaluate("ticked");
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.evaluate("join()");
  await page.clock.runFor(5 * 60_000 + 1000);
  expect([await page.evaluate("calls"), complaints]).toEqual([[5, 5, 5, 6], []]);
}
const PRODUCTION =
  "a production bundle has no code for fakes, ticks, refuses bad input, and follows Playwright's clock";

test.runIf(executablePath)(`from tarballs, ${PRODUCTION}`, () =>
  checkProductionBundle(createProject(tarballs()), (source) => source),
);

test("installed from tarballs, typed programs compile with declarations, and run as ESM and as CommonJS", () => {
  checkPrograms(createProject(`${tarballs()} ${PEERS}`), (source) => source);
});

test("the types work in TypeScript 5.2", () => {
  const project = createProject(`${tarballs()} typescript@5.2 react@18 @types/react@18 @types/node@20.8`);
  project.write("exporting.mts", fixture("exporting.ts").replace(/^.*bullmq.*$/gim, ""));
  expect(project.run(`npx tsc ${STRICT} --declaration exporting.mts`)).toBe("");
});

// This packs the last commit.
describe("after the README's install command, in an empty project", () => {
  const samples = samplesOf("README.md");
  const [install, example, component] = ["sh", "js", "tsx"].map(
    (language) => samples.find((each) => each.language === language).code,
  );
  let project: ReturnType<typeof createProject>;
  beforeAll(() => {
    project = createProject();
    project.run(install.replace("/path/to/tickpool", root));
  });

  function expectFirstExample(project, command = "node") {
    project.write("ping.mjs", example);
    const output = stripVTControlCharacters(project.run(`${command} ping.mjs`));
    // Bun prints the object over several lines.
    expect(output).toMatch(
      /^\[\s*\{\s*delay: 1000,\s*subscriptionCount: 2,?\s*\}\s*\]\n(ping\npong, on the same tick\n){3}$/,
    );
  }

  test("its first example prints what it says, and exits", () => expectFirstExample(project));

  const yarn4 = "npx -y -p @yarnpkg/cli-dist@4 yarn";
  test.each([
    ["npm", "npm install --ignore-scripts", "node"],
    ["pnpm", "npx -y pnpm@10.34.9 add --ignore-scripts", "node"],
    ["Yarn 1", 'npx -y yarn@1 add --ignore-scripts --registry "$REGISTRY"', "node"],
    ["Yarn 4", `${yarn4} add`, `${yarn4} node`],
    ["Bun", 'npx -y bun@1.5.0 add --ignore-scripts --registry "$REGISTRY"', "npx -y bun@1.5.0"],
  ])("the tarball installs with %s with scripts off, and runs that example", (_, add, node) => {
    const other = createProject();
    const file = readdirSync(project.path).find((name) => name.endsWith(".tgz"));
    copyFileSync(join(project.path, file), join(other.path, file));
    // Yarn and Bun do not read all of npm's settings.
    const registry = new URL(other.run("npm config get registry").trim());
    other.write(
      ".yarnrc.yml",
      `enableScripts: false\nenableTelemetry: false\nenableImmutableInstalls: false\nnpmRegistryServer: "${registry}"\nunsafeHttpWhitelist: ["${registry.hostname}"]\n`,
    );
    other.run(`REGISTRY="${registry}"; ${add} ./${file}`);
    expectFirstExample(other, node);
  });

  test("so does the quick try from git", () => expectFirstExample(createProject(`git+file://${root}`)));

  test.runIf(executablePath)(PRODUCTION, () => checkProductionBundle(project, withGitNames));

  test("the manual is there, and every link in it leads to a file", () => {
    const installed = join(project.path, "node_modules/tickpool");
    const pages = [
      "README.md",
      "CHANGELOG.md",
      ...readdirSync(join(installed, "docs"))
        .filter((file) => file.endsWith(".md"))
        .map((file) => `docs/${file}`),
    ];
    const targets = pages.flatMap((page) => {
      const prose = readFileSync(join(installed, page), "utf8").replace(/^```.*?^```/gms, "");
      return Array.from(prose.matchAll(/\]\(([^)#]+)/g), ([, path]) => join(installed, dirname(page), path));
    });
    expect(targets.length).toBeGreaterThan(100);
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });

  test("the build for pages with no bundler is there", () => {
    expect(existsSync(join(project.path, "node_modules/tickpool/dist/browser/polling.js"))).toBe(true);
  });

  test("its React example compiles, shows a reply, and shows no error page as data", () => {
    project.run(`npm install ${PEERS} jsdom@26`);
    project.write("status.tsx", component);
    project.run(`${tsc} ${STRICT} --noEmit status.tsx`);
    buildSync({
      entryPoints: [join(project.path, "status.tsx")],
      outfile: join(project.path, "status.mjs"),
      format: "esm",
      jsx: "automatic",
    });
    project.copy("show-status.mjs");
    expect([200, 500].map((status) => project.run(`node show-status.mjs ${status}`).trim())).toEqual([
      "1 request: the body",
      "1 request: The server is down",
    ]);
  });

  test("typed programs compile with declarations, and run as ESM and as CommonJS", () =>
    checkPrograms(project, withGitNames));

  test("every TypeScript sample of the manual compiles", () =>
    checkSamples(project, "'docs/*.md' README.md CONTRIBUTING.md", "docs-pool-md-0.ts"));

  test("every @example of the source compiles", () =>
    checkSamples(project, "'packages/*/src/*.ts'", "packages-core-src-polling-poll-until-ts-0.ts"));
});

test("every TypeScript sample of the packages' READMEs compiles", () =>
  checkSamples(createProject(tarballs()), "'packages/*.md'", "packages-core-README-md-0.ts"));

function checkSamples(project, pattern, knownSample) {
  const libraries =
    "react@19 @types/react@19 @types/node@20 @types/ws@8 ws@8 ioredis@6 swr@2 @tanstack/react-query@5.104.0 @tanstack/query-broadcast-client-experimental@5.104.0 worker-timers@8 vitest@4 dataloader@2.2.3 vue@3.5.47 svelte@5.61.1 @testing-library/react@16.3.3 @testing-library/user-event@14";
  project.install(libraries);
  project.run("npm pkg set type=module");
  const pages = shell(`git ls-files ${pattern}`, root).trim().split("\n");
  const files = pages.flatMap((page) =>
    (page.endsWith(".md") ? samplesOf(page) : examplesOf(page)).flatMap(({ language, code }, n) => {
      // React Native's globals clash with the browser's, so hosts.test.ts checks that sample by itself.
      if (!/^tsx?$/.test(language) || code.includes('"react-native"')) return [];
      const file = `${page.replace(/\W/g, "-")}-${n}.${language}`;
      project.write(file, code);
      return file;
    }),
  );
  expect(files).toContain(knownSample);
  expect(files.length).toBeGreaterThan(2);
  expect(project.run(`${tsc} ${STRICT} --noEmit --skipLibCheck ${files.join(" ")}`)).toBe("");
}
