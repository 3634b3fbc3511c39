import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/** Runs a module against the built package in a new process, and gives its output once it has exited by itself. */
export async function runInChild(source, ...flags) {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [...flags, "--input-type=module", "-e", source],
    {
      cwd: fileURLToPath(new URL("..", import.meta.url)),
      env: { ...process.env, FORCE_COLOR: "0" },
      timeout: 20_000,
    },
  );
  return stdout.trim();
}
