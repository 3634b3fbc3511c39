// Installs the project outside the checkout, as a user would. The git route installs the last commit.
import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test, vi } from "vitest";

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const root = fileURLToPath(new URL("../../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "tickpool-install-"));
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
    return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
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
  const tsc = join(root, "node_modules/.bin/tsc");
  shell(`"${tsc}" --strict --types node --module nodenext --target es2022 program.mts program.cts`, project);
  for (const extension of ["mjs", "cjs"])
    expect(shell(`node program.${extension}`, project)).toBe(
      "pool 3\npoll 42\nhook 42\ndurable 5 function\n",
    );
});
