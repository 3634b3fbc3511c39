// The panels for saves, timers and schedules, and the menu.
import { setTimeout as sleep } from "node:timers/promises";
import { executablePath } from "@tickpool/e2e/chromium";
import { describe, expect, test } from "vitest";
import { app, box, cell, figure, number, panel, press, read, row, shows, withPage } from "./open-page.ts";

describe.runIf(executablePath)("the dashboard's controls", () => {
  withPage();

  const items = () => app.page.getByRole("list", { name: "Items" }).locator("li > span").allInnerTexts();
  async function enter(label, text) {
    await app.page.getByLabel(label).fill(text);
    await app.page.getByLabel(label).press("Enter");
  }

  test("a save shows at once and as text, and one that fails takes back only its own change", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    await shows("Tag the release");
    await enter("New item", markup);
    expect((await items()).at(-1)).toContain(markup);
    await app.page.getByLabel("Make saves fail").check();
    await press("Rename Tag the release");
    await enter("New name", "Ship it");
    expect((await items())[1]).toBe("Ship it saving…");
    await shows("“Ship it” was taken back");
    const saved = ["Write the release notes", "Tag the release", markup];
    expect(await items()).toEqual(saved);
    await app.page.reload();
    await expect.poll(items).toEqual(saved);
  });

  test("the text and the list have limits", async () => {
    await press("Rename Tag the release");
    await app.page.getByLabel("New name").press("Escape");
    await shows("Tag the release");
    for (const text of ["  ", "x".repeat(50), "4", "5", "6", "7", "8", "9"]) await enter("New item", text);
    await shows("The list is full");
    await expect
      .poll(async () => (await items()).slice(2))
      .toEqual(["x".repeat(40), "4", "5", "6", "7", "8"]);
  });

  test("the stopwatch and the timer start, stop and reset, and the timer's end shows a toast", async () => {
    await press("Start", box("Timer"));
    await press("Start", box("Stopwatch"));
    await number("Stopwatch").toBeGreaterThan(0.5);
    await press("Stop", box("Stopwatch"));
    const stopped = await read("Stopwatch");
    await shows("The timer has ended");
    expect([await read("Stopwatch"), await read("Timer")]).toEqual([stopped, "0:00"]);
    await press("Reset", box("Stopwatch"));
    await figure("Stopwatch").toBe("0.0");
    await press("Start", box("Timer"));
    await figure("Timer").toMatch(/0:0[1-9]/);
  });

  test("the toast waits while it is hovered or focused", async () => {
    const toast = app.page.getByRole("group", { name: "Toast" });
    await press("Show a toast");
    await toast.hover();
    await sleep(5500);
    await toast.getByRole("button").focus();
    await app.page.mouse.move(0, 0);
    await sleep(5500);
    expect(await toast.isVisible()).toBe(true);
    await toast.getByRole("button").blur();
    await toast.waitFor({ state: "hidden" });
  });

  test("a schedule runs now, fails, pauses and resumes", async () => {
    await cell("report", 2).toBe("No run has ended yet");
    await press("Run now: report");
    await cell("report", 1).toMatch(/^Running/);
    await press("Run now: sync");
    await cell("report", 2).toMatch(/and succeeded$/);
    await cell("sync", 1).toMatch("Running, attempt 2");
    await cell("sync", 2).toMatch(/and failed: Failing on purpose$/);
    await press("Pause: report");
    await cell("report", 1).toMatch("Paused");
    expect(await row("report").getByText("Run now").isDisabled()).toBe(true);
    await press("Resume: report");
    await cell("report", 1).toMatch(/^Next run in/);
  });

  test("the menu jumps to a panel", async () => {
    await press("Jump to…");
    const links = app.page.getByRole("navigation").getByRole("link");
    expect(await links.allTextContents()).toEqual(await app.page.locator("h2").allTextContents());
    await links.getByText("Schedules").click();
    expect([Math.round((await panel("Schedules").boundingBox()).y), await links.count()]).toEqual([64, 0]);
  });
});
