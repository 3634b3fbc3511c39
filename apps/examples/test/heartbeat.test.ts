import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { IntervalPool } from "@tickpool/core";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { PERIOD, startHeartbeat } from "../src/heartbeats/heartbeat.ts";

test.each([
  ["a healthy socket is kept", true, 0],
  ["a dead one is dropped all the same", false, 1],
])("after a stall that ends just before a tick, %s", async (_, autoPong, drops) => {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`, { autoPong });
  const [[socket]] = await Promise.all([once(server, "connection"), once(client, "open")]);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => {
    vi.useRealTimers();
    for (const each of [client, socket]) each.terminate();
    server.close();
  });
  const [pool, drop] = [new IntervalPool(), vi.fn()];
  startHeartbeat(socket, (beat) => pool.run(PERIOD, beat), drop);

  // The late tick pings, and the next comes a millisecond later.
  setTimeout.clock.jump(2 * PERIOD - 1);
  vi.advanceTimersByTime(1);
  expect(pool.inspect()[0].ticks).toBe(2);
  await (autoPong ? once(socket, "pong") : once(client, "ping"));
  expect(drop).not.toHaveBeenCalled();

  vi.advanceTimersByTime(PERIOD);
  if (!autoPong) await nextTurn();
  expect(drop).toHaveBeenCalledTimes(drops);
});
