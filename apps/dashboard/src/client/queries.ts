import type { PollOptions } from "@tickpool/core/polling";
import type { HostSample, ServerReport } from "../api.ts";

/** Replies travel between tabs, so each is stamped with the tab that fetched it. */
export const THIS_TAB: string = crypto.randomUUID();

export async function getJson<T>(path: string, signal: AbortSignal): Promise<T> {
  const response = await fetch(path, { signal });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

/** The mean of the last five seconds' counts. */
export function recentRate(counts: number[] = []): string | undefined {
  const recent = counts.slice(-5);
  return recent.length ? (recent.reduce((sum, count) => sum + count) / recent.length).toFixed(1) : undefined;
}

function query<T>(path: string): PollOptions<{ body: T; tab: string }> {
  return {
    key: path,
    interval: { seconds: 1 },
    timeout: { seconds: 3 },
    backoff: { max: { seconds: 8 } },
    fetcher: async ({ signal }) => ({ body: await getJson<T>(path, signal), tab: THIS_TAB }),
  };
}

export const hostQuery = query<HostSample[]>("/api/host");
export const serverQuery = query<ServerReport>("/api/server");
