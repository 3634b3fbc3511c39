// The page that tabs.slow.test.ts opens. The test calls these globals.
import { IntervalPool } from "@tickpool/core";
import { acrossTabs, Poller } from "@tickpool/core/polling";
import DataLoader from "dataloader";
import * as worker from "worker-timers";

const reported = [];
const poller = new Poller({
  share: acrossTabs("test"),
  onError: ({ name }, { key }) => reported.push([name, key]),
});
const errors = [];
addEventListener("error", ({ message }) => errors.push(message));
addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));

function watch(tab, { key = "k", uncloneable = false, throwsAt, ...options } = {}) {
  async function fetcher({ signal }) {
    const n = await (await fetch(`/count?${tab}`, { signal })).json();
    if (n === throwsAt) throw new Response("", { status: 503 });
    return { tab, n, method: uncloneable ? () => n : undefined };
  }
  poller.watch({ key, fetcher, interval: 300, ...options }, () => {});
}

function watchRows(tab) {
  const loader = new DataLoader((ids) => fetch(`/count?${tab}${ids.length}`).then(() => ids), {
    cache: false,
  });
  for (let id = 0; id < 200; id++)
    poller.watch({ key: ["row", id], fetcher: () => loader.load(id), interval: 1000 }, () => {});
}

function countTicks(backend, name) {
  globalThis[name] = 0;
  new IntervalPool({ interval: { set: backend.setInterval, clear: backend.clearInterval } }).run(
    50,
    () => globalThis[name]++,
  );
}

Object.assign(globalThis, { IntervalPool, poller, errors, reported, watch, watchRows, countTicks, worker });
