import "./instruments.ts";
import {
  notifyManager,
  QueryClient,
  QueryClientProvider,
  timeoutManager,
  useQuery,
} from "@tanstack/react-query";
import { IntervalPool, slowWhenIdle } from "@tickpool/core";
import { acrossTabs, Poller } from "@tickpool/core/polling";
import { IntervalPoolProvider, useInterval, usePolling } from "@tickpool/react-hooks";
import { pooled } from "@tickpool/swr";
import { poolQueryTimers } from "@tickpool/tanstack-query";
import DataLoader from "dataloader";
import { memo, type ReactNode, useState } from "react";
import { createRoot } from "react-dom/client";
import useSWR, { SWRConfig } from "swr";
import { useInterval as usePeerInterval } from "usehooks-ts";
import { counts } from "./instruments.ts";
import { labels } from "./labels.tsx";
import { loadOwn, ordinaryInterval, Surroundings, withWork } from "./ordinary.tsx";
import { timers } from "./timers.ts";

const query = new URLSearchParams(location.search);
const [size, period] = [Number(query.get("size")), Number(query.get("period"))];
const load = async (): Promise<number> => (await fetch("/data")).json();
const loader = new DataLoader((ids: readonly number[]) => load().then((n) => ids.map((id) => id + n)), {
  cache: false,
});

/** Replies that come a millisecond apart, each in a task of its own, and cost nothing themselves. */
const oneByOne = (id: number): Promise<number> =>
  new Promise((resolve) => setTimeout(() => resolve(Date.now()), id));

function useCounter(useTick: (callback: () => void, delay: number) => unknown): number {
  const [count, setCount] = useState(0);
  useTick(() => setCount((n) => n + 1), period);
  return count;
}

const useQueryRow = (id: number, queryFn: () => Promise<number>, interval = period): ReactNode =>
  useQuery({ queryKey: ["row", id], queryFn, refetchInterval: interval, staleTime: interval }).data;
const useSWRRow = (id: number, fetcher: () => Promise<number>, interval = period): ReactNode =>
  useSWR(["row", id], fetcher, { refreshInterval: interval }).data;

const priority = query.get("lowPriority") === "true" ? "low" : "auto";

const hooks: Record<string, (id: number) => ReactNode> = {
  useInterval: () => useCounter(useInterval),
  "usehooks-ts": () => useCounter(usePeerInterval),
  usePolling: () => usePolling({ key: "data", fetcher: load, interval: period }).data,
  SWR: () => useSWR("data", load, { refreshInterval: period }).data,
  "TanStack Query": () => useQueryRow(0, load),
  "usePolling, batched": (id) =>
    usePolling({ key: ["row", id], fetcher: () => loader.load(id), interval: period }).data,
  "TanStack Query, batched": (id) => useQueryRow(id, () => loader.load(id)),
  "TanStack Query, not batched": (id) => useQueryRow(id, load),
  "SWR, batched": (id) => useSWRRow(id, () => loader.load(id)),
  "SWR, not batched": (id) => useSWRRow(id, load),
  "TanStack Query, ordinary": (id) =>
    withWork(useQueryRow(id, () => loadOwn(id, priority), ordinaryInterval(id))),
  "SWR, ordinary": (id) => withWork(useSWRRow(id, () => loadOwn(id, priority), ordinaryInterval(id))),
  // It reads no field, so that rendering does not hide what the sharing costs.
  "usePolling, one by one": (id) =>
    usePolling({ key: ["row", id], fetcher: () => oneByOne(id), interval: period }) && null,
  ...labels,
  ...timers,
};
const name = query.get("name") ?? "";
const useContender = hooks[name] as (id: number) => ReactNode;
const Cell = memo(({ id }: { id: number }): ReactNode => <i>{useContender(id)} </i>);

const root = createRoot(document.body.appendChild(document.createElement("div")));
const withAdapter = query.get("adapter") === "true";
const client = new QueryClient();
const pool = query.has("spread") ? new IntervalPool({ spread: Number(query.get("spread")) }) : undefined;
if (withAdapter) poolQueryTimers({ timeoutManager, notifyManager, queryClient: client, pool });
if (query.get("idle") === "true") slowWhenIdle({ after: period, interval: "1m" });
const swrConfig = { use: withAdapter ? [pooled({ pool })] : [] };
const poller = new Poller({ share: query.get("unshared") === "true" ? undefined : acrossTabs("bench") });

/** Mounts the components in 50 batches over one period. */
async function mount(): Promise<void> {
  for (let batch = 1; batch <= 50; batch++) {
    root.render(
      <QueryClientProvider client={client}>
        <IntervalPoolProvider poller={poller}>
          <SWRConfig value={swrConfig}>
            {name.endsWith("ordinary") && <Surroundings />}
            {[...Array(Math.ceil((size * batch) / 50)).keys()].map((id) => (
              <Cell key={id} id={id} />
            ))}
          </SWRConfig>
        </IntervalPoolProvider>
      </QueryClientProvider>,
    );
    await new Promise((resolve) => setTimeout(resolve, period / 50));
  }
}
Object.assign(window, { mount, read: () => ({ ...counts, timers: counts.timers.size }) });
