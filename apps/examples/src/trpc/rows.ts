// What a page of 200 polled rows does, without the page. It runs in a worker, since the adapter applies to all of a program.
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import {
  environmentManager,
  notifyManager,
  QueryClient,
  QueryObserver,
  timeoutManager,
} from "@tanstack/query-core";
import { poolQueryTimers } from "@tickpool/tanstack-query";
import { createTRPCClient, httpBatchLink } from "@trpc/client";
import type { Router } from "./server.ts";

const { url, period, withAdapter } = workerData as { url: string; period: number; withAdapter: boolean };

const queryClient = new QueryClient();
if (withAdapter) poolQueryTimers({ timeoutManager, notifyManager, queryClient });

// TanStack Query does not poll where it finds no window.
environmentManager.setIsServer(() => false);
const trpc = createTRPCClient<Router>({ links: [httpBatchLink({ url })] });

const start = performance.now();
for (let id = 0; id < 200; id++) {
  const queryFn = (): Promise<unknown> => trpc.progress.query(id);
  new QueryObserver(queryClient, { queryKey: ["progress", id], queryFn, refetchInterval: period }).subscribe(
    () => {},
  );
  await sleep(Math.max(1, start + ((id + 1) * period) / 200 - performance.now()));
}
parentPort?.postMessage("mounted");
