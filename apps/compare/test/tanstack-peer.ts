import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";

const reactQuery = createRequire(import.meta.url).resolve("@tanstack/react-query");
const source = execFileSync(
  join(import.meta.dirname, "../node_modules/.bin/esbuild"),
  [
    createRequire(reactQuery).resolve("@tanstack/query-core"),
    "--bundle",
    "--format=cjs",
    "--log-level=error",
    '--define:process.env.NODE_ENV="production"',
  ],
  { encoding: "utf8", maxBuffer: 2 ** 26 },
);
const run = compileFunction(source, ["module", "exports", "window"]);

/**
 * A new copy of TanStack Query's core, since a `timeoutManager` keeps its provider for good. It is given a `window`,
 * without which it takes itself for a server and does not poll.
 */
export function newPeer() {
  const module = { exports: {} };
  run(module, module.exports, globalThis.window ?? {});
  return module.exports;
}
