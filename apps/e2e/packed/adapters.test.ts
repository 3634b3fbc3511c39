import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { executablePath } from "../src/chromium.ts";
import { launch } from "../src/devtools.ts";
import { openPage, serve } from "./page.ts";
import { createProject, root, sampleWith, tarballs, withGitNames } from "./project.ts";

const PEERS = "react@19 react-dom@19 @tanstack/react-query@5 swr@2 dataloader@2.2.3";
const MANUAL = "docs/tanstack-query-and-swr.md";
// Production React reports its commits to this hook.
const HTML = `<body><script>commits = 0;
  __REACT_DEVTOOLS_GLOBAL_HOOK__ = { supportsFiber: true, inject: () => 1, onCommitFiberRoot: () => commits++ };
</script><script src="/page.js"></script>`;

test.runIf(executablePath).each([
  ["tarballs", tarballs, (source) => source],
  ["git", () => `git+file://${root}`, withGitNames],
])(
  "from %s, the manual's samples give 200 staggered rows one request and one commit a period",
  async (_, from, rename) => {
    const project = createProject(`${from()} ${PEERS}`);
    project.copy("rows.tsx");
    project.write("query-client.ts", rename(sampleWith(MANUAL, "poolQueryTimers(")));
    project.write("providers.tsx", rename(sampleWith(MANUAL, "<SWRConfig")));
    const contents = `import { queryClient } from "./query-client"; import { Providers } from "./providers"; import { mount } from "./rows";
    window.mounted = mount(queryClient, Providers);`;
    const [script] = buildSync({
      stdin: { contents, resolveDir: project.path },
      bundle: true,
      minify: true,
      jsx: "automatic",
      write: false,
    }).outputFiles;
    let requests = 0;
    const origin = await serve(({ url }, response) => {
      if (url === "/rows") response.setHeader("cache-control", "no-store").end(`${++requests}`);
      else if (url === "/page.js") response.end(script.text);
      else response.setHeader("content-type", "text/html").end(HTML);
    });

    const { page, complaints } = await openPage();
    const showsOnAllRows = (count) =>
      page.waitForFunction(
        (text) => document.querySelector("main").textContent === text,
        `${count}`.repeat(200),
      );
    for (const query of ["", "?swr"]) {
      await page.goto(`${origin}/${query}`);
      await page.evaluate("mounted");
      await sleep(4500);
      // Every row showing the same reply, period after period, is one request a period.
      const first = requests + 1;
      await showsOnAllRows(first);
      const before = await page.evaluate("commits");
      for (const period of [1, 2, 3]) await showsOnAllRows(first + period);
      expect([requests - first, (await page.evaluate("commits")) - before]).toEqual([3, 3]);
    }
    expect(complaints).toEqual([]);
  },
);

/** Serves a fixture as a page, with `/data` for it to poll, and gives a browser and the page's address. */
async function startPage(name) {
  const project = createProject(`${tarballs()} ${PEERS}`);
  project.copy(name);
  const entryPoints = [`${project.path}/${name}`];
  const [script] = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    jsx: "automatic",
    write: false,
  }).outputFiles;
  const origin = await serve(({ url }, response) => {
    if (url === "/data") response.setHeader("cache-control", "no-store").end(`${Date.now()}`);
    else if (url === "/page.js") response.end(script.text);
    else response.setHeader("content-type", "text/html").end('<main></main><script src="/page.js"></script>');
  });
  const browser = launch();
  onTestFinished(browser.close);
  return { browser, origin };
}

test.runIf(executablePath)(
  "in a hidden tab that is throttled, background polls keep their rate",
  async () => {
    const { browser, origin } = await startPage("hidden-page.jsx");
    const tab = await browser.open(origin);
    await expect.poll(() => tab.run("window.calls?.swr.length")).toBeGreaterThan(1);
    await browser.open("about:blank", false);
    await sleep(130_000);
    const lastMinute = Object.entries(await tab.run("calls")).map(([name, times]) => [
      name,
      times.filter((time) => time > Date.now() - 60_000).length,
    ]);
    const { native, subscription, ...polls } = Object.fromEntries(lastMinute);
    expect(Math.max(native, subscription)).toBeLessThanOrEqual(2);
    for (const [name, count] of Object.entries(polls)) expect(count, name).toBeOneOf([9, 10, 11, 12, 13]);
  },
);

test.runIf(executablePath)(
  "real input keeps a shared key at its rate: in any window, and in a frame",
  async () => {
    const { browser, origin } = await startPage("idle-page.jsx");
    const leader = await browser.open(origin);
    await expect.poll(() => leader.run("window.replies?.size")).toBeGreaterThan(0);
    const follower = await browser.open(origin);
    await expect.poll(() => follower.run("window.replies?.size")).toBeGreaterThan(0);

    const press = (tab) => tab.send("Input.dispatchKeyEvent", { type: "keyDown", key: "a", text: "a" });
    const point = (tab, type, x, y) =>
      tab.send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
    /** Waits until both windows are idle, and counts the replies while `act` is repeated for `seconds`. */
    async function repliesDuring(act, seconds = 3) {
      await expect.poll(() => leader.run("isSlowed()")).toBe(true);
      await sleep(500);
      const before = await leader.run("replies.size");
      for (let n = 0; n < 4 * seconds; n++) await Promise.all([act(n), sleep(250)]);
      return (await leader.run("replies.size")) - before;
    }
    async function typeInFrame(n) {
      if (n) return press(follower);
      for (const type of ["mousePressed", "mouseReleased"]) await point(follower, type, 40, 40);
    }

    expect(await repliesDuring(() => {})).toBe(0);
    expect(await repliesDuring(() => press(leader))).toBeGreaterThanOrEqual(8);
    expect(await repliesDuring((n) => point(follower, "mouseMoved", 400 + n, 300))).toBeGreaterThanOrEqual(8);
    expect(await repliesDuring(typeInFrame, 9)).toBeGreaterThanOrEqual(24);
    expect(await repliesDuring(() => {})).toBe(0);
  },
);
