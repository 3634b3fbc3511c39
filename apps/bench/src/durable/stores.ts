// A directory and a Redis for one measurement. Both go when the process exits.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DurableScheduler, fileEngine } from "@tickpool/durable";
import { bullmqEngine } from "@tickpool/durable/bullmq";
import Redis from "ioredis";

const directory = mkdtempSync(join(tmpdir(), "tickpool-bench-"));

const probe = createServer().listen(0, "127.0.0.1");
await once(probe, "listening");
export const connection = { host: "127.0.0.1", port: (probe.address() as AddressInfo).port };
await new Promise((resolve) => probe.close(resolve));
const server = spawn(
  "redis-server",
  ["--bind", connection.host, "--port", `${connection.port}`, "--save", "", "--dir", directory],
  { stdio: "ignore" },
);
process.on("exit", () => {
  server.kill();
  rmSync(directory, { recursive: true });
});
export const monitor = new Redis(connection).on("error", () => {});
await monitor.ping();

/** A scheduler on `"files"` or on `"Redis"`. */
export function openScheduler(engine: string | undefined): DurableScheduler {
  return new DurableScheduler({
    engine: engine === "files" ? fileEngine(join(directory, "store")) : bullmqEngine({ connection }),
  });
}
