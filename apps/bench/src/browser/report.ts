import { executablePath } from "@tickpool/e2e/chromium";
import { printTable } from "../rounds.ts";
import { measureInBrowser, PERIOD, type Trial } from "./trial.ts";

const COLUMNS = {
  timers: "Timers",
  commits: "Commits",
  requests: "Requests",
  messages: "Channel messages",
  renders: "Renders",
  idleRenders: "Renders with no new text",
  busy: "Main thread (ms)",
  lag: "Worst lag (ms)",
  longestTask: "Longest task (ms)",
  userWait: "Worst wait of a user's request (ms)",
};
type Column = keyof typeof COLUMNS;
const NOT_RATES: Column[] = ["timers", "lag", "longestTask", "userWait"];

/** Rates are per period, or over `periods` periods. */
async function compare(title: string, trials: Trial[], columns: Column[], periods = 1): Promise<void> {
  if (!executablePath) return;
  const results = await measureInBrowser(trials);
  const scale = (column: Column): number => (NOT_RATES.includes(column) ? 1 : periods);
  printTable(
    title,
    ["Contender", "Tabs", ...columns.map((column) => COLUMNS[column])],
    trials.map((trial, n) => [
      labelOf(trial),
      trial.switching ? `${trial.tabs} in one window` : (trial.tabs ?? 1),
      ...columns.map((column) => Number(results[n]?.[column]) * scale(column)),
    ]),
  );
}

function labelOf({ name, adapter, lowPriority, spread, idle, unshared }: Trial): string {
  const variants = [
    adapter && "pooled",
    lowPriority && "low priority",
    spread && `spread: ${spread}`,
    idle && "idle",
    unshared && "unshared",
  ];
  return [name, ...variants].filter(Boolean).join(", ");
}

const POLLERS = ["usePolling", "SWR", "TanStack Query"];

export function reportComponents(): Promise<void> {
  const contenders = [
    ...["useInterval", "usehooks-ts", "usePolling"].map((name) => ({ name })),
    ...withAndWithoutAdapter(""),
  ];
  const trials = contenders.map((contender) => ({ ...contender, size: 1000, periods: 6 }));
  return compare("1,000 components, per period", trials, ["timers", "commits", "requests", "busy"]);
}

/** Each peer, plain and pooled. `kind` ends the name of its contender. */
function withAndWithoutAdapter(kind: string): Array<Pick<Trial, "name" | "adapter">> {
  return ["TanStack Query", "SWR"].flatMap((peer) =>
    [false, true].map((adapter) => ({ name: peer + kind, adapter })),
  );
}

export function reportTabs(): Promise<void> {
  const trials = [false, true].flatMap((switching) =>
    POLLERS.map((name) => ({ name, size: 50, tabs: 5, switching, periods: 5 })),
  );
  return compare("Five tabs of 50 components, per period", trials, ["requests"]);
}

export function reportBatches(): Promise<void> {
  const trials = [
    { name: "usePolling, batched", size: 200 },
    { name: "usePolling, batched", size: 200, tabs: 3 },
  ];
  return compare("200 keys on a DataLoader, per period", trials, ["requests", "commits", "messages", "busy"]);
}

export function reportKeys(): Promise<void> {
  const trials = [false, true].map((unshared) => ({
    name: "usePolling, one by one",
    size: 1000,
    tabs: 2,
    unshared,
  }));
  return compare("1,000 keys in two tabs, per period", trials, ["messages", "busy"]);
}

export async function reportAdapters(): Promise<void> {
  const workloads = [
    ["200 staggered keys on a DataLoader", ", batched"],
    ["200 staggered keys, not batched", ", not batched"],
  ] as const;
  for (const [title, kind] of workloads) {
    const trials = withAndWithoutAdapter(kind).map((contender) => ({ ...contender, size: 200 }));
    await compare(`${title}, per period`, trials, ["timers", "requests", "commits", "busy"]);
  }
}

export function reportOrdinary(): Promise<void> {
  const minute = 60_000 / PERIOD;
  // The page repeats itself every half minute, and every minute when it is idle.
  const variants = [{}, { adapter: true }, { adapter: true, idle: true, periods: minute }];
  const remedies = [
    { adapter: true, lowPriority: true },
    { adapter: true, spread: 10 },
  ];
  const on =
    (peer: string) =>
    (variant: Partial<Trial>): Trial => ({
      name: `${peer}, ordinary`,
      size: 58,
      periods: minute / 2,
      ...variant,
    });
  const trials = [...[...variants, ...remedies].map(on("TanStack Query")), ...variants.map(on("SWR"))];
  return compare(
    "An ordinary page, per minute",
    trials,
    ["requests", "commits", "busy", "longestTask", "userWait"],
    minute,
  );
}

export function reportLabels(): Promise<void> {
  const periods = 60_000 / PERIOD;
  const trials = ["useRelativeTime", "react-timeago", "a useNow() each"].map((name) => ({
    name,
    size: 5000,
    periods,
  }));
  return compare(
    "5,000 labels, per minute",
    trials,
    ["timers", "renders", "idleRenders", "commits", "busy", "lag"],
    periods,
  );
}

export function reportTimers(): Promise<void> {
  const minute = 60_000 / PERIOD;
  const trials = ["useTimer", "react-timer-hook"].map((name) => ({ name, size: 1000, periods: minute / 3 }));
  return compare("1,000 running timers, per minute", trials, ["timers", "commits", "busy"], minute);
}
