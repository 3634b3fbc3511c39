import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { entryPoints, sourceFolder } from "./sources.ts";

const require = createRequire(import.meta.url);
const bundles = {};

/**
 * Makes a new copy of a side's library, so that no default pool or past warning is left from another program. Returns
 * `load`, which takes a name like `"tickpool/timers"`. `peers` has modules that the copy must share with the program.
 */
export function newCopy(side, peers = {}) {
  bundles[side] ??= compileFunction(bundle(side), ["module", "require"], { filename: `${side}.cjs` });
  const module = {};
  bundles[side](module, (name) => peers[name] ?? require(name));
  return (name) => module.exports[name]();
}

function bundle(side) {
  const loaders = Object.entries(entryPoints(side)).map(
    ([name, file]) => `${JSON.stringify(name)}: () => require(${JSON.stringify(file)})`,
  );
  // The command, since esbuild's own API refuses to run under jsdom.
  return execFileSync(
    join(import.meta.dirname, "../../node_modules/.bin/esbuild"),
    [
      "--bundle",
      "--format=cjs",
      "--platform=node",
      "--log-level=error",
      `--tsconfig=${join(sourceFolder(side), "packages/tsconfig.json")}`,
      ...["react", "swr", "swr/*", "bullmq", "ioredis"].map((peer) => `--external:${peer}`),
    ],
    { input: `module.exports = { ${loaders.join(", ")} };`, encoding: "utf8", maxBuffer: 2 ** 26 },
  );
}
