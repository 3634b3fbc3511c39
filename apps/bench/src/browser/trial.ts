import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type Browser, launch, type Tab } from "@tickpool/e2e/devtools";
import { buildSync } from "esbuild";
import { random } from "../random.ts";
import { type Figures, medians, ROUNDS } from "../rounds.ts";

/** Longer than SWR's default of 2 s for merging requests, which would otherwise swallow some of its polls. */
export const PERIOD = 2500;

export interface Trial {
  name: string;
  size: number;
  /** Adds the adapter that puts TanStack Query or SWR on the pool. */
  adapter?: boolean;
  /** Gives the adapter a pool with this `spread`. */
  spread?: number;
  /** Has the ordinary page fetch its rows with `priority: "low"`. */
  lowPriority?: boolean;
  /** Has the page, which gets no input, slow down to a poll a minute. */
  idle?: boolean;
  tabs?: number;
  /** Leaves `acrossTabs` out. */
  unshared?: boolean;
  /** Puts the tabs in one window, and switches to the next every period. */
  switching?: boolean;
  periods?: number;
}

async function openTab(browser: Browser, url: string, newWindow: boolean): Promise<Tab> {
  const tab = await browser.open(url, newWindow);
  while (!(await tab.run("!!window.mount"))) await sleep(20);
  // CPU time of the main thread, so that tabs that compete for a core are not charged for waiting.
  await tab.send("Performance.enable", { timeDomain: "threadTicks" });
  await tab.run("mount()");
  return tab;
}

async function read(tab: Tab): Promise<Figures> {
  const { metrics } = await tab.send("Performance.getMetrics");
  return {
    ...(await tab.run("read()")),
    busy: 1000 * metrics.find(({ name }: { name: string }) => name === "TaskDuration").value,
  };
}

/**
 * Timers and the worst times are as they stand at the end, per tab. The rest is per period: requests and messages for all
 * tabs, and the others per tab.
 */
async function run(
  origin: string,
  served: () => number,
  { tabs: count = 1, switching, periods = 4, ...page }: Trial,
): Promise<Figures> {
  const browser = launch();
  try {
    const tabs: Tab[] = [];
    const settings = Object.entries({ ...page, period: PERIOD }).map(([name, value]) => [name, `${value}`]);
    const url = `${origin}/?${new URLSearchParams(settings)}`;
    while (tabs.length < count) tabs.push(await openTab(browser, url, !switching));
    // Long enough for keys that were mounted last to have met the others.
    await sleep(1.25 * PERIOD);
    for (const tab of tabs) await tab.run("counts.lag = counts.longestTask = counts.userWait = 0");
    const [before, requestsBefore, start] = [await Promise.all(tabs.map(read)), served(), performance.now()];
    for (let period = 0; period < periods; period++) {
      if (switching) await tabs[period % count]?.show();
      await sleep(start + (period + 1) * PERIOD - performance.now());
    }
    const [requests, after] = [served() - requestsBefore, await Promise.all(tabs.map(read))];
    const mean = (readings: Figures[], field: string): number =>
      readings.reduce((sum, each) => sum + Number(each[field]), 0) / count;
    const rate = (field: string): number => (mean(after, field) - mean(before, field)) / periods;
    const rates = Object.fromEntries(
      ["commits", "busy", "renders", "idleRenders"].map((field) => [field, rate(field)]),
    );
    return {
      ...rates,
      timers: mean(after, "timers"),
      lag: mean(after, "lag"),
      longestTask: mean(after, "longestTask"),
      userWait: mean(after, "userWait"),
      messages: rate("messages") * count,
      requests: requests / periods,
    };
  } finally {
    await browser.close();
  }
}

/** Runs each trial in a new browser, in interleaved rounds, and gives the medians. */
export async function measureInBrowser(trials: Trial[]): Promise<Figures[]> {
  const entry = fileURLToPath(new URL("../../src/browser/page.tsx", import.meta.url));
  const script = buildSync({ entryPoints: [entry], bundle: true, minify: true, write: false }).outputFiles[0]
    ?.text;
  let requests = 0;
  const server = createServer(({ url }, response) => {
    const answer = (text: number): unknown => response.setHeader("cache-control", "no-store").end(`${text}`);
    if (url === "/data") answer(++requests);
    else if (url?.startsWith("/data/")) setTimeout(answer, 20 + random(281), ++requests);
    else if (url === "/user") answer(0);
    else if (url === "/page.js") response.end(script);
    else response.setHeader("content-type", "text/html").end('<body><script src="/page.js"></script>');
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const samples = trials.map((): Figures[] => []);
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const [n, trial] of trials.entries()) samples[n]?.push(await run(origin, () => requests, trial));
    }
  } finally {
    server.close();
  }
  return samples.map(medians);
}
