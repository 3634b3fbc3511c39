import { Poller } from "@tickpool/core/polling";
import { useNow } from "@tickpool/react-hooks";

const INTERVAL = 1000;

/** A key that makes no request and is not shared. `inspect` shows a longer interval for it while `slowWhenIdle` slows the page. */
const probe = new Poller();
probe.watch({ key: "idle", interval: INTERVAL, fetcher: () => null, whenOffline: "poll" }, () => {});

export function useIsIdle(): boolean {
  return useNow(100, { select: () => probe.inspect().some(({ interval }) => Number(interval) > INTERVAL) });
}
