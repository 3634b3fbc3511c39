// A dashboard and a page of it for each test of the file that calls `withPage`, and ways to read and use that page.
import { args, executablePath } from "@tickpool/e2e/chromium";
import { chromium } from "playwright-core";
import { beforeAll, beforeEach, expect } from "vitest";
import { startDashboard } from "./start-dashboard.ts";

export const app: Record<string, unknown> = {};

export function withPage() {
  beforeAll(async () => {
    app.browser = await chromium.launch({ executablePath, args });
    return () => app.browser.close();
  });
  beforeEach(async () => {
    const server = await startDashboard();
    const context = await app.browser.newContext();
    const errors = [];
    // The browser itself logs each request that a test has made fail.
    context.on("console", (message) => {
      const isAskedFor = /503|net::ERR_/.test(message.text());
      if (message.type() === "error" && !isAskedFor) errors.push(message.text());
    });
    context.on("weberror", (error) => errors.push(error.error()));
    const open = async () => {
      const page = await context.newPage();
      await page.goto(server.url);
      return page;
    };
    Object.assign(app, { server, url: server.url, context, open, page: await open() });
    return async () => {
      await context.close();
      await server.stop();
      expect(errors).toEqual([]);
    };
  });
}

export const panel = (name) => app.page.getByRole("region", { name, exact: true });
export const box = (label) => app.page.getByRole("figure", { name: label, exact: true });
export const read = (label) => box(label).locator("strong").textContent();
export const figure = (label) => expect.poll(() => read(label));
export const number = (label) => expect.poll(async () => Number(await read(label)));
export const pick = (name) => app.page.getByRole("radio", { name }).click();
export const press = (name, within = app.page) => within.getByRole("button", { name, exact: true }).click();
export const row = (name) =>
  app.page.getByRole("row").filter({ has: app.page.getByRole("rowheader", { name, exact: true }) });
export const cell = (name, index) => expect.poll(() => row(name).getByRole("cell").nth(index).textContent());
export const shows = (text) => app.page.getByText(text).first().waitFor();
