import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const tsc = `"${join(root, "node_modules/.bin/tsc")}"`;
export const packages = ["core", "react-hooks", "tanstack-query", "swr", "durable"];

// pnpm and Vitest hand their own settings on, and a user's shell would not have them.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(?!config_registry)|pnpm_|NODE_PATH|NODE_ENV|VITEST)/.test(name),
);
export const env = {
  ...Object.fromEntries(inherited),
  NEXT_TELEMETRY_DISABLED: "1",
  WRANGLER_SEND_METRICS: "false",
};

export function shell(command, cwd?) {
  try {
    return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 500_000 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export function tarball(name) {
  const scratch = process.env.TICKPOOL_SCRATCH;
  return `"${join(
    scratch,
    readdirSync(scratch).find((file) => file.startsWith(`tickpool-${name}-`)),
  )}"`;
}
export const tarballs = () => packages.map(tarball).join(" ");

/** The names that an install from git has. */
export const withGitNames = (source) => source.replace(/@tickpool(\/core)?/g, "tickpool");

/** The names that the tarballs have, for a sample of the manual. */
export const withPackageNames = (source) =>
  source.replace(
    /(?<="|node_modules\/)tickpool(?=["/])(\/(?:react-hooks|tanstack-query|swr|durable))?/g,
    (_, name = "/core") => `@tickpool${name}`,
  );

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

/** The code blocks of a page of the manual. */
export function samplesOf(page) {
  const blocks = readFileSync(join(root, page), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms);
  return Array.from(blocks, ([, language, code]) => ({ language, code }));
}
/** The `@example`s of a source file's doc comments. */
export function examplesOf(file) {
  const blocks = readFileSync(join(root, file), "utf8").matchAll(/@example\n *\* ```(\w+)\n(.*?) *\* ```/gs);
  return Array.from(blocks, ([, language, code]) => ({ language, code: code.replace(/^ *\* ?/gm, "") }));
}
/** The code block that has `text` in it, with the tarballs' names. */
export const sampleWith = (page, text) =>
  withPackageNames(samplesOf(page).find(({ code }) => code.includes(text)).code);

/** An empty project outside the checkout, as a user would make it. */
export function createProject(install?) {
  const path = mkdtempSync(join(process.env.TICKPOOL_SCRATCH, "project-"));
  const project = {
    path,
    run: (command) => shell(command, path),
    install: (names) => shell(`npm install --prefer-offline --no-audit --no-fund ${names}`, path),
    write: (file, text) => writeFileSync(join(path, file), text),
    copy: (name, to = name) =>
      cpSync(new URL(`fixtures/${name}`, import.meta.url), join(path, to), { recursive: true }),
  };
  project.write("package.json", "{}");
  if (install) project.install(install);
  return project;
}

/** What fixtures/conformance.mjs must give on every host. */
export const CONFORMANCE = JSON.stringify({
  early: 0,
  ticks: [3, 3, 3, 3],
  errors: Array(4).fill("reported"),
  polled: [0, 1, 2],
  waitedInFull: true,
  timeout: "TimeoutError",
});
