import { spawn } from "node:child_process";
import { once } from "node:events";

/** Starts the built dashboard, and gives the address that it prints. */
export async function startDashboard(port = 0) {
  const child = spawn(process.execPath, ["dist/server/main.mjs"], {
    env: { ...process.env, PORT: String(port) },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await once(child.stdout, "data");
  return { url: /http:\S+/.exec(line)[0], stop: () => child.kill() };
}
