import { spawn, spawnSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

if (!hasRedis) {
  const message = "redis-server was not found. Install it (apt-get install redis-server).";
  if (process.env.TICKPOOL_REQUIRE_REDIS) throw new Error(message);
  process.stderr.write(`Skipping the BullMQ engine's tests. ${message}\n`);
}

/** Below the ports that the system hands out, which any socket could take while a Redis is stopped. */
let nextPort = 20_000 + (process.pid % 100) * 100;

/** A loopback port that stays this process's. It holds the UDP port of that number, so other tests pass it over. */
export async function freePort() {
  for (;;) {
    const port = nextPort++;
    const holder = createSocket("udp4").unref();
    try {
      await once(holder.bind(port, "127.0.0.1"), "listening");
      const probe = createServer().listen(port, "127.0.0.1");
      await once(probe, "listening");
      await new Promise((resolve) => probe.close(resolve));
      return port;
    } catch (error) {
      holder.close();
      if (error.code !== "EADDRINUSE") throw error;
    }
  }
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
      let output = "";
      await new Promise((resolve, reject) => {
        child.stdout.on("data", (text) => {
          output += text;
          if (/Ready to accept/.test(output)) resolve();
        });
        child.on("close", () => reject(new Error(`Redis did not start:\n${output}`)));
      });
    },
    async stop() {
      if (child?.kill()) await once(child, "exit");
    },
  };
}
