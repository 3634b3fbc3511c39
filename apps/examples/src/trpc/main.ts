// Counts the HTTP requests that 200 staggered TanStack Query rows make through tRPC's httpBatchLink, without and with
// `poolQueryTimers`.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { router } from "./server.ts";

const PERIOD = 1000;
const PERIODS = 3;

let requests = 0;
let rows = 0;
const server = createHTTPServer({
  router,
  createContext({ info }) {
    requests++;
    rows += info.calls.length;
    return {};
  },
}).listen(0, "127.0.0.1");
await once(server, "listening");
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

for (const withAdapter of [false, true]) {
  const page = new Worker(new URL("rows.mjs", import.meta.url), {
    workerData: { url, period: PERIOD, withAdapter },
  });
  await once(page, "message");
  // The last rows have met the others by then, and the count starts between two ticks.
  await sleep(1.5 * PERIOD);
  requests = rows = 0;
  await sleep(PERIODS * PERIOD);
  const [perPeriod, polled] = [requests, rows].map((count) => Number((count / PERIODS).toFixed(1)));
  console.log(
    `${withAdapter ? "With" : "Without"} the adapter: ${perPeriod} HTTP request${perPeriod === 1 ? "" : "s"} a period, for ${polled} rows`,
  );
  await page.terminate();
}
server.close();
