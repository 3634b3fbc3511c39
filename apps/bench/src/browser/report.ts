import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { args, executablePath } from "@tickpool/chromium";
import { buildSync } from "esbuild";
import { type BrowserContext, chromium } from "playwright-core";
import { printTable } from "../rounds.ts";

/** Longer than SWR's default of 2 s for merging requests, which would otherwise swallow some of its polls. */
const PERIOD = 2500;
const PERIODS = 3;
const NAMES = ["useInterval", "usehooks-ts", "usePolling", "SWR", "TanStack Query"];

type Reading = { timers: number; commits: number; busy: number };

async function openTab(context: BrowserContext, url: string): Promise<() => Promise<Reading>> {
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  await page.goto(url);
  // CPU time of the main thread, so that tabs that compete for a core are not charged for waiting.
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  await page.evaluate("mount()");
  return async () => {
    const [timers, commits] = await page.evaluate<[number, number]>("[counts.timers.size, counts.commits]");
    const { metrics } = await devtools.send("Performance.getMetrics");
    return {
      timers,
      commits,
      busy: 1000 * Number(metrics.find(({ name }) => name === "TaskDuration")?.value),
    };
  };
}

export async function reportBrowser(): Promise<void> {
  if (!executablePath) return;
  const entry = fileURLToPath(new URL("../../src/browser/page.tsx", import.meta.url));
  const script = buildSync({ entryPoints: [entry], bundle: true, minify: true, write: false }).outputFiles[0]
    ?.text;
  let requests = 0;
  const server = createServer(({ url }, response) => {
    if (url === "/data") response.setHeader("cache-control", "no-store").end(String(++requests));
    else if (url === "/page.js") response.end(script);
    else response.setHeader("content-type", "text/html").end('<body><script src="/page.js"></script>');
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const browser = await chromium.launch({ executablePath, args });

  async function trial(name: string, size: number, count: number): Promise<Array<string | number>> {
    const context = await browser.newContext();
    const url = `${origin}/?name=${name}&size=${size}&period=${PERIOD}`;
    const tabs = await Promise.all(Array.from({ length: count }, () => openTab(context, url)));
    const read = (): Promise<Reading[]> => Promise.all(tabs.map((tab) => tab()));
    await sleep(PERIOD / 4);
    const [before, requestsBefore] = [await read(), requests];
    await sleep(PERIODS * PERIOD);
    const [served, after] = [requests - requestsBefore, await read()];
    await context.close();
    const mean = (readings: Reading[], field: keyof Reading): number =>
      readings.reduce((sum, each) => sum + each[field], 0) / count;
    const rate = (field: keyof Reading): number => (mean(after, field) - mean(before, field)) / PERIODS;
    return [size, count, name, mean(after, "timers"), rate("commits"), served / PERIODS, rate("busy")];
  }

  const rows = [];
  try {
    for (const size of [50, 1000])
      for (const count of [1, 5]) for (const name of NAMES) rows.push(await trial(name, size, count));
  } finally {
    await browser.close();
    server.close();
  }
  printTable(
    "In Chromium, per period",
    [
      "Components",
      "Tabs",
      "Contender",
      "Timers per tab",
      "Commits per tab",
      "Requests, all tabs",
      "Main thread per tab (ms)",
    ],
    rows,
  );
}
