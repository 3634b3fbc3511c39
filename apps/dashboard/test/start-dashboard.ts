import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const SERVER = join(import.meta.dirname, "../dist/server/main.mjs");

/** Starts the built dashboard, and gives the address that it prints. Without a `directory` it gets one, and so a store, of its own. */
export async function startDashboard({ port = 0, directory = undefined } = {}) {
  const cwd = directory ?? mkdtempSync(join(tmpdir(), "tickpool-dashboard-"));
  let child: ReturnType<typeof spawn>;
  let exited: Promise<unknown>;
  async function start(on) {
    child = spawn(process.execPath, [SERVER], {
      cwd,
      env: { ...process.env, PORT: String(on) },
      stdio: ["ignore", "pipe", "inherit"],
    });
    exited = once(child, "exit");
    const [line] = await once(child.stdout, "data");
    return /http:\S+/.exec(line)[0];
  }
  async function shutDown() {
    child.kill();
    await exited;
  }
  const url = await start(port);
  return {
    url,
    directory: cwd,
    shutDown,
    startAgain: () => start(new URL(url).port),
    async stop() {
      await shutDown();
      if (!directory) rmSync(cwd, { recursive: true });
    },
  };
}
