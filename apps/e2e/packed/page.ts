import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { args, executablePath } from "../src/chromium.ts";

/** A page for one test. `complaints` gets its errors and warnings. */
export async function openPage() {
  const browser = await chromium.launch({ executablePath, args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const complaints = [];
  page.on("pageerror", ({ message }) => complaints.push(message));
  page.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && complaints.push(message.text()),
  );
  return { page, complaints };
}
