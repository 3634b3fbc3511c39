import { setTimeout as sleep } from "node:timers/promises";
import { executablePath } from "@tickpool/e2e/chromium";
import { launch } from "@tickpool/e2e/devtools";
import { expect, test } from "vitest";
import { startDashboard } from "./start-dashboard.ts";

test.runIf(executablePath)(
  "three tabs of one window, switched between, make one request per period",
  async ({ onTestFinished }) => {
    const { url, stop } = await startDashboard();
    const browser = launch();
    onTestFinished(() => browser.close().finally(stop));
    const tabs = [];
    while (tabs.length < 3) {
      tabs.push(await browser.open(url, false));
      await expect.poll(() => tabs.at(-1).run("/Started/.test(document.body?.innerText)")).toBe(true);
    }
    const report = async () => (await fetch(`${url}/api/server`)).json();
    const [start, before] = [performance.now(), await report()];
    for (let n = 0; n < 15; n++) await tabs[n % 3].show().then(() => sleep(400));
    const after = await report();
    const periods = (performance.now() - start) / 1000;
    for (const count of ["total", "jobTotal"]) {
      expect(after[count] - before[count]).toSatisfy(
        (requests) => requests >= periods / 2 && requests <= periods + 2,
      );
    }
  },
);
