import { once } from "node:events";
import { IntervalPool } from "@tickpool/core";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { PERIOD, startHeartbeat } from "../src/heartbeats/heartbeat.ts";

/** A real connection with a heartbeat on fake timers. The client answers no ping by itself. */
async function connect() {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, perMessageDeflate: true });
  await once(server, "listening");
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`, { autoPong: false });
  const [[socket, request]] = await Promise.all([once(server, "connection"), once(client, "open")]);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => {
    vi.useRealTimers();
    for (const each of [client, socket]) each.terminate();
    server.close();
  });
  const [pool, drop] = [new IntervalPool(), vi.fn()];
  startHeartbeat(socket, (beat) => pool.run(PERIOD, beat), drop);

  /** The late tick is followed by the next one a millisecond later. */
  function stall() {
    const { ticks } = pool.inspect()[0];
    setTimeout.clock.jump(5 * PERIOD - 1);
    vi.advanceTimersByTime(1);
    expect(pool.inspect()[0].ticks).toBe(ticks + 2);
  }
  return { client, socket, tcp: request.socket, drop, stall };
}

test("a socket that answers is kept, also after a stall that ends just before a tick", async () => {
  const { client, socket, drop, stall } = await connect();
  client.on("ping", () => client.pong());
  stall();
  for (let beat = 0; beat < 5; beat++) {
    await once(socket, "pong");
    vi.advanceTimersByTime(PERIOD);
  }
  expect(drop).not.toHaveBeenCalled();
});

test("a socket is kept when, after a stall, its pong is behind a compressed message", async () => {
  const { client, socket, tcp, drop, stall } = await connect();
  expect(socket.extensions).toBe("permessage-deflate");
  const heard = [];
  for (const event of ["message", "pong"]) socket.on(event, () => heard.push(event));
  vi.advanceTimersByTime(PERIOD);
  await once(client, "ping");
  client.send("news ".repeat(100_000));
  client.pong();

  // The message has arrived, and takes several turns of the event loop to decompress.
  await once(tcp, "data");
  stall();
  expect(heard).toEqual([]);
  await once(socket, "pong");
  vi.advanceTimersByTime(PERIOD);
  expect(heard).toEqual(["message", "pong"]);
  expect(drop).not.toHaveBeenCalled();
});

test("a silent socket is dropped when its third ping has had a period to be answered", async () => {
  const { socket, drop } = await connect();
  const ping = vi.spyOn(socket, "ping");
  vi.advanceTimersByTime(4 * PERIOD - 1);
  expect(drop).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(drop).toHaveBeenCalledOnce();
  expect(ping).toHaveBeenCalledTimes(3);
});
