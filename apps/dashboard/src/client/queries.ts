import type { PollOptions } from "@tickpool/core/polling";
import type { HostSample, ServerReport } from "../api.ts";

/** Replies travel between tabs, so each is stamped with the tab that fetched it. */
export const THIS_TAB: string = crypto.randomUUID();

function query<T>(path: string): PollOptions<{ body: T; tab: string }> {
  return {
    key: path,
    interval: { seconds: 1 },
    timeout: { seconds: 3 },
    backoff: { max: { seconds: 8 } },
    async fetcher({ signal }) {
      const response = await fetch(path, { signal });
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      return { body: await response.json(), tab: THIS_TAB };
    },
  };
}

export const hostQuery = query<HostSample[]>("/api/host");
export const serverQuery = query<ServerReport>("/api/server");
