import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { Builder } from "selenium-webdriver";
import { executablePath } from "./chromium.ts";
import { launch } from "./devtools.ts";

/** A browser with a fresh profile. It only opens and closes windows: a driver that looked at pages would change them. */
export interface Engine {
  /** Opens a window, which leaves the others visible. Gives how to close it. */
  open(url: string): Promise<() => Promise<void>>;
  close(): Promise<void>;
}

const onPath = (...names: string[]): string | undefined =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

const firefox = onPath("firefox-esr", "firefox");
const miniBrowser = (existsSync("/usr/lib") ? readdirSync("/usr/lib") : [])
  .map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`)
  .find(existsSync);

function createHome(): { env: NodeJS.ProcessEnv; remove(): void } {
  const home = mkdtempSync(join(tmpdir(), "tickpool-browser-"));
  return {
    // Without a bus, no daemon is started that would outlive the run.
    env: { PATH: process.env.PATH, HOME: home, DBUS_SESSION_BUS_ADDRESS: "disabled:" },
    remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 10 }),
  };
}

async function startChromium(): Promise<Engine> {
  const browser = launch();
  return { open: async (url) => (await browser.open(url)).close, close: browser.close };
}

async function startFirefox(port: number): Promise<Engine> {
  const home = createHome();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefox,
    env: home.env,
    networkEnabled: false,
    extraPrefsFirefox: {
      // The preferences for automation change how pages are cached and throttled.
      "remote.prefs.recommended": false,
      // Whatever Firefox fetches for itself goes to the test's own server.
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": port,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": port,
      "network.proxy.failover_direct": false,
      "network.dns.disabled": true,
    },
  });
  return {
    async open(url) {
      const page = await browser.newPage({ type: "window" });
      await page.goto(url);
      return () => page.close({ runBeforeUnload: true });
    },
    close: () => browser.close().finally(home.remove),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

const end = (child: ChildProcess): unknown => child.kill() && once(child, "exit");

async function startWebKit(): Promise<Engine> {
  const home = createHome();
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const display = `:${String((await once(screen.stdout, "data"))[0]).trim()}`;
  const port = await freePort();
  const server = spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], {
    env: { ...home.env, DISPLAY: display },
    stdio: "ignore",
  });
  const address = `http://127.0.0.1:${port}`;
  for (let tries = 0; tries < 100 && !(await fetch(`${address}/status`).catch(() => {})); tries++)
    await sleep(100);
  const driver = await new Builder()
    .usingServer(address)
    .withCapabilities({
      browserName: "MiniBrowser",
      "webkitgtk:browserOptions": { binary: miniBrowser, args: ["--automation"] },
    })
    .build();
  // It stays open, as the session ends with its last window.
  const first = await driver.getWindowHandle();
  return {
    async open(url) {
      await driver.switchTo().window(first);
      await driver.switchTo().newWindow("window");
      const handle = await driver.getWindowHandle();
      await driver.get(url);
      return () =>
        driver
          .switchTo()
          .window(handle)
          .then(() => driver.close());
    },
    async close() {
      await driver.quit();
      await end(server);
      await end(screen);
      home.remove();
    },
  };
}

const ENGINES = {
  Chromium: executablePath && startChromium,
  Firefox: firefox && startFirefox,
  WebKit: miniBrowser && onPath("WebKitWebDriver") && onPath("Xvfb") && startWebKit,
};

/** How to start each engine that is installed, given the port of the test's server. */
export const engines = Object.entries(ENGINES).flatMap(([name, start]) => {
  if (start) return [{ name, start: start as (port: number) => Promise<Engine> }];
  const message = `${name} was not found. .ci/run names the packages to install.`;
  if (process.env.TICKPOOL_REQUIRE_ENGINES) throw new Error(message);
  process.stderr.write(`Skipping its page tests. ${message}\n`);
  return [];
});
