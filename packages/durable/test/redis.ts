import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

if (!hasRedis) {
  const message = "redis-server was not found. Install it (apt-get install redis-server).";
  if (process.env.TICKPOOL_REQUIRE_REDIS) throw new Error(message);
  process.stderr.write(`Skipping the BullMQ engine's tests. ${message}\n`);
}

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** A Redis on a free loopback port, not yet started. It keeps its data in `directory`. */
export async function prepareRedis(directory) {
  const port = await freePort();
  let child: ReturnType<typeof spawn> | undefined;
  return {
    connection: { host: "127.0.0.1", port },
    async start({ empty = false, ...extra } = {}) {
      const flags = {
        bind: "127.0.0.1",
        port,
        dir: directory,
        save: "",
        appendonly: empty ? "no" : "yes",
        ...extra,
      };
      child = spawn(
        "redis-server",
        Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]),
      );
      await new Promise((resolve, reject) => {
        child.stdout.on("data", (text) => /Ready to accept/.test(text) && resolve());
        child.on("exit", () => reject(new Error("Redis did not start")));
      });
    },
    async stop() {
      if (child?.kill()) await once(child, "exit");
    },
  };
}
