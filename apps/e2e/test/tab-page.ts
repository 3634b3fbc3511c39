// The page that tabs.test.ts opens. The test calls these globals.
import { IntervalPool } from "@tickpool/core";
import { acrossTabs, Poller } from "@tickpool/core/polling";
import * as worker from "worker-timers";

const poller = new Poller({ share: acrossTabs("test") });
const errors = [];
addEventListener("error", ({ message }) => errors.push(message));
addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));

function watch(tab, { key = "k", uncloneable = false, ...options } = {}) {
  async function fetcher({ signal }) {
    const n = await (await fetch(`/count?${tab}`, { signal })).json();
    return { tab, n, method: uncloneable ? () => n : undefined };
  }
  poller.watch({ key, fetcher, interval: 300, ...options }, () => {});
}

function countTicks(backend, name) {
  globalThis[name] = 0;
  new IntervalPool({ interval: { set: backend.setInterval, clear: backend.clearInterval } }).run(
    50,
    () => globalThis[name]++,
  );
}

Object.assign(globalThis, { IntervalPool, poller, errors, watch, countTicks, worker });
