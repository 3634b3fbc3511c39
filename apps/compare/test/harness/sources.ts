import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { LAST_RELEASE } from "../../corrections.ts";

export const ROOT = join(import.meta.dirname, "../../../..");

const COMMITS = {
  released: process.env.TICKPOOL_RELEASE || LAST_RELEASE,
  current: process.env.TICKPOOL_CANDIDATE,
};

/** Corrections lead from the last release to the working tree, and say nothing about any other pair. */
export const isUsualPair = COMMITS.released === LAST_RELEASE && !COMMITS.current;

/** The folder that has the root manifest and `packages/` of the `"released"` or the `"current"` side. */
export function sourceFolder(side) {
  return COMMITS[side] ? checkOut(COMMITS[side]) : ROOT;
}

/** Maps each name that users import, like `"tickpool/timers"`, to a side's source file. */
export function entryPoints(side) {
  const folder = sourceFolder(side);
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return Object.fromEntries(
    Object.entries(exports)
      .filter(([, target]) => target.import)
      .map(([path, target]) => [
        `tickpool${path.slice(1)}`,
        join(folder, target.import.replace("./dist", "packages").replace(/\.mjs$/, ".ts")),
      ]),
  );
}

/** The copy is inside the repository, so that it finds the same dependencies as the working tree. */
function checkOut(revision) {
  const git = (...args) => execFileSync("git", args, { cwd: ROOT, maxBuffer: 2 ** 28 });
  const commit = git("rev-parse", "--short", `${revision}^{commit}`).toString().trim();
  const copies = join(import.meta.dirname, "../../.releases");
  const folder = join(copies, commit);
  if (existsSync(folder)) return folder;

  mkdirSync(copies, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  const archive = git("archive", commit, "package.json", "tsconfig.base.json", "packages");
  execFileSync("tar", ["-x", "-C", draft], { input: archive });
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another test file may have made the same copy meanwhile.
    if (!existsSync(folder)) throw error;
    rmSync(draft, { recursive: true });
  }
  return folder;
}
