import { setTimeout as sleep } from "node:timers/promises";
import { executablePath } from "@tickpool/e2e/chromium";
import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { app, cell, figure, number, panel, pick, press, read, row, shows, withPage } from "./open-page.ts";

describe.runIf(executablePath)("the dashboard", () => {
  withPage();
  const inspector = () => panel("Pool inspector");

  test("the monitor shows real figures, and three tabs make one tab's requests", async () => {
    await number("Memory").toBeGreaterThan(0);
    for (const page of [await app.open(), await app.open()])
      await page.getByText("Fed by another tab").waitFor();
    await app.page.getByText("This tab is fetching").waitFor();
    const report = async () => (await fetch(`${app.url}/api/server`)).json();
    const [start, { total }] = [performance.now(), await report()];
    await expect.poll(async () => (await report()).total).toBeGreaterThanOrEqual(total + 5);
    expect((await report()).total - total).toBeLessThanOrEqual((performance.now() - start) / 1000 + 2);
  });

  test("the query rows show their replies together, slow down when idle, and wake at a key", async () => {
    await number("Query requests").toBeGreaterThanOrEqual(9);
    // Each look of Playwright's counts as the user's action, after which no reply is held for 5 s.
    await sleep(10_000);
    expect(Number(await read("Query commits"))).toSatisfy((commits) => commits > 0 && commits < 4);
    await app.page.getByRole("checkbox", { name: /Slow down/ }).check();
    await number("Query requests").toBeLessThan(1.5);
    await app.page.keyboard.press("Shift");
    await number("Query requests").toBeGreaterThan(1.5);
  });

  test("the comparison counts timers and commits", async () => {
    await figure("Live timers").toBe("1");
    await figure("React commits").toBe("1");
    await app.page.getByRole("slider").fill("200");
    await pick("a timer each");
    await figure("Live timers").toBe("200");
    await number("React commits").toBeGreaterThan(2);
  });

  test("the inspector adds, refuses, pauses and removes", async () => {
    await app.page.getByLabel("Every").fill("soon");
    await press("Add", inspector());
    await app.page.getByText("Enter a number").waitFor();
    await app.page.getByLabel("Every").fill("0.1");
    await app.page.getByLabel("Throws").check();
    await app.page.getByLabel("Every").press("Enter");
    await cell("100 ms", 3).not.toBe("0");
    await app.page.getByLabel("Every").fill("1,5");
    await press("Add", inspector());
    await shows("with a point");
    await press("Add 30 days");
    expect(await app.page.getByRole("alert").count()).toBe(0);
    await cell("30 d", 1).toBe("30 d");
    await press("Pause", inspector());
    await cell("30 d", 1).toBe("paused");
    await press("Remove 30 d, throws");
    await expect.poll(() => row("30 d").count()).toBe(0);
    await press("Resume");
    for (const backend of ["aligned", "coalesced", "long-timeout", "worker-timers"]) {
      await pick(backend);
      await number("A for await loop on this pool").toBeGreaterThan(
        Number(await read("A for await loop on this pool")),
      );
    }
  });

  test("a new backend says what it does, and all its figures start over", async () => {
    await number("Wake-ups").toBeGreaterThan(0);
    const turns = Number(await read("A for await loop on this pool"));
    await pick("coalesced");
    expect(await read("Wake-ups")).toBe("…");
    expect(Number(await read("A for await loop on this pool"))).toBeLessThan(turns);
    await shows("One timer for all delays");
  });

  test("a double click removes one chip, and every button heeds the ticked boxes", async () => {
    const chips = () =>
      app.page.getByRole("list", { name: "Subscriptions" }).getByRole("listitem").allTextContents();
    await app.page.getByRole("button", { name: "Remove 1 s", exact: true }).first().dblclick({ delay: 50 });
    await app.page.getByLabel("Throws").check();
    await app.page.getByLabel("Own phase", { exact: true }).check();
    await press("Add a slow one");
    await press("Add an overlapping one");
    expect((await chips()).map((chip) => chip.replace("×", ""))).toEqual([
      "400 ms",
      "1 s",
      "1.1 s, own phase",
      "3 s",
      "1 s, own phase, throws, slow",
      "1 s, own phase, throws, overlapping",
    ]);
    await cell("1 s", 3).not.toBe("0");
  });

  test("the tracer shows how long a slow subscription takes, and the ticks that an overlapping one skips", async () => {
    await press("Add a slow one");
    await press("Add an overlapping one");
    const traced = (name, index) =>
      expect.poll(() => app.page.getByRole("row", { name }).getByRole("cell").nth(index).textContent());
    await traced("1 s, slow", 4).toMatch(/^[3-9]\d\d(\.\d)? ms$/);
    await traced("1 s, overlapping", 2).toMatch(/^[2-9]$/);
  });

  test("the job rows show their age and time left, on one request a second", async () => {
    const rows = app.page.getByRole("list", { name: "Jobs" }).getByRole("listitem");
    await expect
      .poll(() => rows.last().textContent())
      .toMatch(/^Job 20\d+:\d\d leftStarted (now|\d+ \w+ ago)$/);
    const start = performance.now();
    await number("Job requests so far").toBeGreaterThanOrEqual(4);
    expect(Number(await read("Job requests so far"))).toBeLessThanOrEqual(
      (performance.now() - start) / 1000 + 3,
    );
  });

  test("the coalesced backend wakes less often than it ticks, also for an own phase", async () => {
    await pick("coalesced");
    await app.page.getByLabel("Own phase", { exact: true }).check();
    await app.page.getByLabel("Every").fill("0.4");
    for (let n = 0; n < 5; n++) await press("Add", inspector());
    await cell("400 ms", 0).toBe("6");
    await expect.poll(async () => (await read("Ticks")) / (await read("Wake-ups"))).toBeGreaterThan(2);
  });

  test("a delay is named exactly, and removing chips keeps the focus among them", async () => {
    await app.page.getByLabel("Every").fill("61");
    await press("Add", inspector());
    await press("Remove 1 min 1 s");
    const focused = () => app.page.evaluate("document.activeElement.ariaLabel");
    expect(await focused()).toBe("Remove 3 s");
    for (let n = 0; n < 5; n++) await app.page.keyboard.press("Enter");
    expect(await focused()).toBe("Subscriptions");
  });

  test("faults show a timeout, stale data and recovery", async () => {
    await number("Memory").toBeGreaterThan(0);
    await pick("hung");
    await app.page.getByText("timed out").first().waitFor();
    await app.page.getByText("stale", { exact: true }).first().waitFor();
    await pick("failing");
    await app.page.getByText("HTTP 503").first().waitFor();
    await pick("healthy");
    await figure("Status").toBe("success");
  });

  test("with retries, a flaky API shows no failure", async () => {
    await pick("flaky");
    await figure("Status").toBe("error");
    await app.page.getByRole("switch").check();
    await figure("Status").toBe("success");
    const total = async () => (await (await fetch(`${app.url}/api/server`)).json()).total;
    const statuses = new Set();
    for (const end = (await total()) + 5; (await total()) < end; ) statuses.add(await read("Status"));
    expect([...statuses]).toEqual(["success"]);
  });

  test("the table of keys gives each its next request, or the reason for none", async () => {
    await cell("job 20", 3).toMatch(/^in \d\.\d s$/);
    await pick("hung");
    await cell("/api/host", 3).toBe("in flight");
    app.page = await app.open();
    await cell("job 20", 3).toBe("led elsewhere");
  });

  test.each([
    ["light", 1280],
    ["dark", 375],
    ["light", 320],
  ])("in %s at %d px, axe finds nothing serious and nothing overflows", async (colorScheme, width) => {
    await app.page.emulateMedia({ colorScheme });
    await app.page.setViewportSize({ width, height: 800 });
    await number("Memory").toBeGreaterThan(0);
    await app.page.evaluate(axe.source);
    const { violations } = await app.page.evaluate("axe.run()");
    expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
    expect(await app.page.evaluate("document.documentElement.scrollWidth")).toBe(width);
    for (const name of ["What a tracer sees", "Table of keys"]) {
      const heads = panel(name).getByRole("columnheader");
      const tops = await heads.evaluateAll((all) => all.map((head) => head.getBoundingClientRect().top));
      expect([tops.length, new Set(tops).size]).toEqual([5, 1]);
    }
  });
});
