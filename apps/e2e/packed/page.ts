import { once } from "node:events";
import { createServer } from "node:http";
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

/** A loopback server for one test. Gives its origin. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
