import { notifyManager, QueryClient, timeoutManager } from "@tanstack/react-query";
import { IntervalPool } from "@tickpool/core";
import { acrossTabs, Poller, type PollOptions } from "@tickpool/core/polling";
import { poolQueryTimers } from "@tickpool/tanstack-query";
import type { HostSample, ServerReport } from "../api.ts";
import { getJson } from "./requests.ts";

/** How many milliseconds any poll's request may take. */
export const TIMEOUT = 3000;

export const poller = new Poller({
  // An app with accounts would put the account in this name.
  share: acrossTabs("dashboard"),
  defaults: { timeout: TIMEOUT, backoff: { max: "8s" } },
});

export const queryClient = new QueryClient();
// With no provider, this is what has the client follow the network and the page.
queryClient.mount();
// The adapter has a pool of its own here, so that the other panels' counts stay theirs.
poolQueryTimers({ timeoutManager, notifyManager, queryClient, pool: new IntervalPool() });

/** The options that poll a route every second. */
export function query<T>(path: string): PollOptions<T> {
  return { key: path, interval: "1s", fetcher: ({ signal }) => getJson<T>(path, signal) };
}

export const hostQuery = query<HostSample[]>("/api/host");
/** This one never backs off, because it tells the page when the server is back. */
export const serverQuery: PollOptions<ServerReport> = { ...query("/api/server"), backoff: false };
