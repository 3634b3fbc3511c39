// Watches `keys` keys with `watchers` watchers each, and times one more joining and leaving. Prints its figures as JSON.
import "./as-if-in-a-browser.ts";
import { setImmediate as nextTurn } from "node:timers/promises";
import { QueryClient, QueryObserver } from "@tanstack/react-query";
import { defaultPoller } from "@tickpool/core/polling";
import { median } from "../rounds.ts";

const [keys = 1, watchers = 1] = process.argv.slice(3).map(Number);
const HOUR = 3_600_000;
const client = new QueryClient();

const ours = (key: number): (() => void) =>
  defaultPoller.watch({ key: ["item", key], interval: { hours: 1 }, fetcher: () => key }, () => {});
const theirs = (key: number): (() => void) =>
  new QueryObserver(client, {
    queryKey: ["item", key],
    queryFn: () => key,
    refetchInterval: HOUR,
    staleTime: HOUR,
  }).subscribe(() => {});
const watch = process.argv[2] === "tickpool" ? ours : theirs;

for (let n = 0; n < keys * watchers; n++) watch(n % keys);
await nextTurn();
const timers = process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;

const times: number[] = [];
for (let pass = 0; pass < 21; pass++) {
  const start = performance.now();
  for (let n = 0; n < 2000; n++) {
    watch(0)();
    // Part of leaving is put off to a microtask, and must be counted.
    await undefined;
  }
  times.push(((performance.now() - start) * 1e6) / 2000);
}
process.stdout.write(JSON.stringify({ timers, churn: median(times) }), () => process.exit());
