import { IntervalPool } from "@tickpool/core";
import { afterEach, beforeEach, vi } from "vitest";
import { poolQueryTimers } from "../src/index.ts";

beforeEach(() => {
  vi.useFakeTimers({
    toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date", "performance"],
  });
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

export const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Gives the peer its own timers back. It warns of that in development. */
export function unpool({ timeoutManager, notifyManager, defaultScheduler }) {
  quietly(() =>
    timeoutManager.setTimeoutProvider({
      setTimeout: (callback, delay) => setTimeout(callback, delay),
      clearTimeout: (id) => clearTimeout(id),
      setInterval: (callback, delay) => setInterval(callback, delay),
      clearInterval: (id) => clearInterval(id),
    }),
  );
  notifyManager.setScheduler(defaultScheduler);
}

export function pool({ timeoutManager, notifyManager }, options?, queryClient?) {
  const pool = new IntervalPool(options);
  quietly(() => poolQueryTimers({ timeoutManager, notifyManager, pool, queryClient }));
  return pool;
}

function quietly(work) {
  const spy = vi.spyOn(console, "error").mockImplementation(() => {});
  work();
  spy.mockRestore();
}

/** Runs a scenario on the plain peer and then with the adapter, each on a new client, and gives both results. */
export async function beside(peer, scenario, poolOptions?, { givesClient = true } = {}) {
  const results = {};
  for (const way of ["plain", "pooled"]) {
    const client = new peer.QueryClient();
    if (way === "plain") unpool(peer);
    else pool(peer, poolOptions, givesClient ? client : undefined);
    const start = performance.now();
    const leaves = [];
    /** Observes a query whose replies take `latency`. `starts` has the times of its requests. */
    function watch({ latency = 10, reply = (count) => count, Observer = peer.QueryObserver, ...options }) {
      const starts = [];
      const queryFn = async () => {
        const count = starts.push(performance.now() - start);
        await sleep(latency);
        return reply(count);
      };
      const observer = new Observer(client, { queryKey: [leaves.length], queryFn, ...options });
      const leave = observer.subscribe(() => {});
      leaves.push(leave);
      return { starts, observer, leave };
    }
    client.mount();
    results[way] = await scenario({ client, watch });
    for (const leave of leaves) leave();
    client.unmount();
    client.clear();
    await pass(10_000);
  }
  return results;
}
