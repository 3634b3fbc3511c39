import { bundle } from "@tickpool/e2e/bundle";
import { printTable } from "./rounds.ts";

export function reportSizes(): void {
  const imports = [
    ["IntervalPool", "@tickpool/core"],
    ["IntervalPool, coalescedInterval", "@tickpool/core"],
    ["setTimeout", "@tickpool/core/timers"],
    ["useInterval", "@tickpool/react-hooks"],
    ["useNow", "@tickpool/react-hooks"],
    ["usePolling", "@tickpool/react-hooks"],
    ["useRelativeTime", "@tickpool/react-hooks"],
    ["useTimer", "@tickpool/react-hooks"],
    ["acrossTabs", "@tickpool/core/polling"],
    ["poolQueryTimers", "@tickpool/tanstack-query"],
    ["pooled", "@tickpool/swr"],
    ["useQuery, QueryClient, QueryClientProvider", "@tanstack/react-query"],
    ["default", "swr"],
  ] as const;
  printTable(
    "Bundle sizes, minified and gzipped",
    ["Import", "From", "Bytes"],
    imports.map(([name, entry]) => [name, entry, bundle(name, entry).bytes]),
  );
}
