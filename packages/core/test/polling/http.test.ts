import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "vitest";
import { IntervalPool } from "../../src/index.ts";
import { Poller } from "../../src/polling/index.ts";

test("a poll rides out slow, failing, resetting and hanging replies from a real server", async () => {
  const script = [
    (response) => setTimeout(() => response.end("slow"), 100),
    (response) => response.writeHead(500).end(),
    (response) => response.socket.resetAndDestroy(),
    (response) => {
      hung = once(response, "close");
    },
    (response) => response.end("recovered"),
  ];
  let hung: Promise<unknown>;
  let served = 0;
  const server = createServer((_, response) => script[served++](response)).listen(0, "127.0.0.1");
  await once(server, "listening");

  async function fetcher({ signal }) {
    const response = await fetch(`http://127.0.0.1:${server.address().port}`, { signal });
    if (!response.ok) throw new RangeError(`HTTP ${response.status}`);
    return response.text();
  }
  const seen = [];
  try {
    const poller = new Poller({ pool: new IntervalPool() });
    for await (const state of poller.iterate({ key: "status", fetcher, interval: 10, timeout: 2000 })) {
      if (seen.push([served, state.data, state.error?.name, state.failureCount]) === script.length) break;
    }
    await hung;
  } finally {
    server.close().closeAllConnections();
  }
  expect(seen).toEqual([
    [1, "slow", undefined, 0],
    [2, "slow", "RangeError", 1],
    [3, "slow", "TypeError", 2],
    [4, "slow", "TimeoutError", 3],
    [5, "recovered", undefined, 0],
  ]);
});
