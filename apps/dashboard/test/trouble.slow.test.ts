// What the page says when its data is not live.
import { setTimeout as sleep } from "node:timers/promises";
import { executablePath } from "@tickpool/e2e/chromium";
import { describe, expect, test } from "vitest";
import { app, box, figure, number, panel, pick, press, read, shows, withPage } from "./open-page.ts";

describe.runIf(executablePath)("the dashboard in trouble", () => {
  withPage();

  const POLLED = ["CPU", "Requests at the server", "Job requests", "Job requests so far"];
  const marks = () => app.page.locator(".badge.bad").allTextContents();
  const marksIn = (list) => app.page.getByRole("list", { name: list }).locator(".badge").allTextContents();
  const replies = () =>
    app.page.getByRole("list", { name: "Latest replies" }).locator("li > :first-child").allTextContents();

  async function loaded() {
    await number("Memory").toBeGreaterThan(0);
    await figure("Query requests").toMatch(/\d/);
    await shows("Tag the release");
    await shows("every 15 s");
  }

  async function expectAllMarked(word) {
    for (const label of POLLED) await box(label).getByText(word).waitFor();
    await expect.poll(() => marksIn("Jobs")).toEqual(Array(20).fill(word));
    await expect.poll(() => marksIn("Queries")).toEqual(Array(10).fill(word));
    for (const name of ["Faults", "Saves", "Schedules"])
      await panel(name).locator("header").getByText(word).waitFor();
    expect(await app.page.getByText(/:\d\d left|Next run/).count()).toBe(0);
  }

  test("with the server down all is stale, and all recovers together", async () => {
    await loaded();
    await app.server.shutDown();
    await expectAllMarked("stale");
    await shows("The server cannot be reached");
    await pick("slow");
    await press("Pause: report");
    const refusals = () => app.page.getByText("The server did not take the change").count();
    await expect.poll(refusals).toBe(2);
    // By now the next retry of the monitor and of the rows is 6 s away or more.
    await figure("Failures in a row").toBe("3");
    await app.server.startAgain();
    await app.page.getByText("The server cannot be reached").waitFor({ state: "hidden" });
    await expect.poll(marks, { timeout: 3000 }).toEqual([]);
    await expect.poll(refusals).toBe(0);
  });

  test("offline, it says so and pauses", async () => {
    await loaded();
    await app.context.setOffline(true);
    await expectAllMarked("offline");
    await box("Query requests").getByText("offline").waitFor();
    await shows("Offline and paused");
    await shows("The browser is offline");
    await figure("Status").toBe("paused");
    await app.context.setOffline(false);
    await expect.poll(marks).toEqual([]);
    await shows("This tab is fetching");
  });

  test("rows whose own route fails are marked, and Retry now asks for them again", async () => {
    await loaded();
    let batches = 0;
    await app.page.route(/\/api\/jobs?\?/, (route) => {
      if (route.request().url().includes("ids")) batches++;
      return route.fulfill({ status: 503 });
    });
    await expect.poll(marks).toEqual(Array(30).fill("stale"));
    await expect.poll(() => batches).toBe(3);
    await app.page.unrouteAll();
    await press("Retry now");
    await expect.poll(marks, { timeout: 3000 }).toEqual([]);
  });

  test.each([
    ["failing", "HTTP 503"],
    ["hung", "timed out"],
  ])(
    "when the leader closes while the API is %s, the other tab leads and lists no OK",
    async (fault, error) => {
      await loaded();
      const leader = app.page;
      await pick(fault);
      await shows(error);
      app.page = await app.open();
      await shows("Fed by another tab");
      await press("Retry now");
      await leader.close();
      await shows("This tab is fetching");
      await press("Retry now");
      await expect.poll(async () => (await replies()).length).toBeGreaterThanOrEqual(2);
      expect((await replies()).filter((reply) => !reply.includes(error))).toEqual([]);
    },
  );

  test("after a reload while the API hangs, the first outcome is listed", async () => {
    await pick("hung");
    await shows("timed out");
    await app.page.reload();
    await figure("Failures in a row").toBe("1");
    expect(await replies()).toEqual([expect.stringContaining("timed out")]);
    await box("CPU").getByText("no data").waitFor();
  });

  test("an idle page says so, and its rates hold still at what the server gets", {
    timeout: 90_000,
  }, async () => {
    await loaded();
    await app.page.getByRole("checkbox", { name: /Slow down/ }).check();
    await shows("The page is idle");
    await sleep(13_000);
    for (let look = 0; look < 11; look++) {
      expect([await read("Requests at the server"), await read("Job requests")]).toEqual(["0.1", "0.1"]);
      expect(await read("Query requests")).toMatch(/^(0\.9|1\.[01])$/);
      await sleep(1000);
    }
    await app.page.keyboard.press("Shift");
    await app.page.getByText("The page is idle").waitFor({ state: "hidden" });
    await number("Query requests").toBeGreaterThan(1.5);
  });
});
