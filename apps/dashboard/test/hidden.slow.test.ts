// Tabs of one window, which really are hidden while another is in front.
import { setTimeout as sleep } from "node:timers/promises";
import { executablePath } from "@tickpool/e2e/chromium";
import { launch } from "@tickpool/e2e/devtools";
import { describe, expect, onTestFinished, test } from "vitest";
import { startDashboard } from "./start-dashboard.ts";

const textOf = (tab, selector) => tab.run(`document.querySelector('${selector}')?.textContent`);
const FRAME = '[aria-label="Longest frame"] strong';

async function start() {
  const { url, stop } = await startDashboard();
  const browser = launch();
  onTestFinished(() => browser.close().finally(stop));
  const tab = await browser.open(url, false);
  await expect.poll(() => textOf(tab, FRAME)).toMatch(/\d/);
  return { url, browser, tab };
}

describe.runIf(executablePath)("a tab that was hidden", () => {
  test("takes none of that time for a frame", async () => {
    const { browser, tab } = await start();
    await tab.run(`{
      const figure = document.querySelector('${FRAME}');
      globalThis.shown = [];
      new MutationObserver(() => shown.push(+figure.textContent)).observe(figure, { subtree: true, characterData: true });
    }`);
    await browser.open("about:blank", false);
    await expect.poll(() => tab.run("document.hidden")).toBe(true);
    await sleep(6000);
    await tab.run("shown.length = 0");
    await tab.show();
    await expect.poll(() => tab.run("shown.length")).toBeGreaterThan(0);
    expect(await tab.run("Math.max(...shown)")).toBeLessThan(6000);
  });

  test.each(["failing", "hung"])("leads when it is shown again while the API is %s", async (body) => {
    const { url, browser, tab } = await start();
    await fetch(`${url}/api/fault`, { method: "PUT", body });
    const other = await browser.open(url, false);
    const badges = (...tabs) =>
      expect.poll(() => Promise.all(tabs.map((each) => textOf(each, ".badge[role=status]"))));
    await badges(other, tab).toEqual(["This tab is fetching", "Fed by another tab"]);
    await tab.show();
    await badges(tab, other).toEqual(["This tab is fetching", "Fed by another tab"]);
  });
});
