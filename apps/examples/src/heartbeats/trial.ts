import { fork } from "node:child_process";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocketServer } from "ws";
import { type EverySecond, startHeartbeat } from "./heartbeat.ts";

const countTimers = (): number =>
  process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;

/** Serves `clients` sockets with a heartbeat each, and measures `seconds` of that. */
export async function trial(
  everySecond: EverySecond,
  clients: number,
  seconds: number,
): Promise<Record<string, number>> {
  let pongs = 0;
  let dropped = 0;
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  server.on("connection", (socket) => {
    startHeartbeat(socket, everySecond, () => {
      dropped++;
      socket.terminate();
    });
    socket.on("pong", () => pongs++);
    socket.on("error", () => socket.terminate());
  });
  await once(server, "listening");

  const { port } = server.address() as AddressInfo;
  const child = fork(new URL("./clients.mjs", import.meta.url), [String(port), String(clients)]);
  const exited = once(child, "exit");
  const [outcome] = await Promise.race([once(child, "message"), exited]);
  if (outcome !== "connected") throw new Error(`Could not connect ${clients} clients. Try fewer.`);

  // Four beats find the dead clients, and warm the code up.
  await sleep(4500);
  const stalls = monitorEventLoopDelay({ resolution: 1 });
  stalls.enable();
  pongs = 0;
  await sleep(seconds * 1000);
  stalls.disable();
  const result = {
    timers: countTimers(),
    pongs,
    dropped,
    "longest stall (ms)": Math.round(stalls.max / 1e5) / 10,
  };

  child.disconnect();
  await exited;
  await new Promise((resolve) => server.close(resolve));
  return result;
}
