import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { beforeEach, describe, expect, test } from "vitest";
import { executablePath } from "../src/chromium.ts";
import { launch } from "../src/devtools.ts";

describe.runIf(executablePath)("in real tabs", () => {
  const script = buildSync({ entryPoints: ["test/tab-page.ts"], bundle: true, write: false }).outputFiles[0]
    .text;
  /** The tab behind each request that the server has seen. */
  let requests: string[];
  let open: (first?: string, newWindow?: boolean) => Promise<unknown>;

  beforeEach(async () => {
    const seen = [];
    requests = seen;
    const server = createServer(({ url }, response) => {
      if (url.startsWith("/count?")) response.end(String(seen.push(url.slice(7))));
      else response.writeHead(200, { "content-type": "text/html" }).end(`<script>${script}</script>`);
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const browser = launch();
    open = async (first = "0", newWindow = true) => {
      const tab = await browser.open(`http://127.0.0.1:${server.address().port}`, newWindow);
      await expect.poll(() => tab.run("typeof watch")).toBe("function");
      await tab.run(first);
      return tab;
    };
    return async () => {
      await browser.close();
      server.close();
    };
  });

  const source = (tab, key = "k") => expect.poll(() => tab.run(`poller.getState("${key}").data?.tab`));
  /** Which tabs make the next `count` requests. */
  async function nextRequesters(count) {
    const from = requests.length;
    await expect.poll(() => requests.length).toBeGreaterThanOrEqual(from + count);
    return [...new Set(requests.slice(from))].sort();
  }
  async function lead(options = "{}") {
    const tab = await open(`watch("a", ${options})`);
    await source(tab).toBe("a");
    return tab;
  }

  test("the platform's own pair works as a backend", async () => {
    const tab = await open();
    const once =
      "new Promise((done) => new IntervalPool({ interval: { set: setInterval, clear: clearInterval }, unref: true, onError: (e) => errors.push(e) }).once(10, done))";
    expect(await tab.run(`${once}.then(() => errors)`)).toEqual([]);
  });

  test("a new tab is handed the state, can refresh, and can shorten the interval", async () => {
    await lead("{ interval: 60000 }");
    const b = await open('watch("b", { interval: 60000 })');
    await source(b).toBe("a");
    expect(requests).toEqual(["a"]);
    expect(await b.run('poller.refresh("k").then(() => poller.getState("k").data.n)')).toBe(2);
    await open('watch("c", { interval: 500 })');
    expect(await nextRequesters(4)).toEqual(["a"]);
  });

  test("tabs that are opened and switched between in one window make one request while the data is fresh", async () => {
    const tabs = [];
    for (const name of "abcd") {
      tabs.push(await open(`watch("${name}", { interval: 60000 })`, false));
      await source(tabs.at(-1)).toBe("a");
    }
    for (const tab of tabs) await tab.show().then(() => sleep(200));
    expect([requests, await tabs[0].run('poller.getState("k").pausedBy')]).toEqual([["a"], "hidden"]);
    await tabs[0].run('poller.refresh("k")');
    expect([requests, await tabs[0].run('poller.getState("k").data.n')]).toEqual([["a", "d"], 2]);
  });

  test("a page goes into the back/forward cache, misses a sign-out, and comes back without the old data", async () => {
    const a = await lead("{ interval: 60000 }");
    const b = await open('watch("b", { interval: 60000 })');
    await source(b).toBe("a");
    await a.run(
      'addEventListener("pageshow", ({ persisted }) => (window.restored = persisted)); location.href = "/elsewhere"',
    );
    await expect.poll(() => b.run("navigator.locks.query().then(({ held }) => held.length)")).toBe(1);
    await b.run("poller.reset()");
    await source(b).toBe("b");
    await a.run("history.back()");
    await expect.poll(() => a.run("window.restored")).toBe(true);
    await source(a).toBe("b");
    expect(requests).toEqual(["a", "b"]);
  });

  test("a Response that a fetcher throws is reported, and sharing goes on", async () => {
    const a = await lead("{ throwsAt: 2, backoff: false }");
    const b = await open();
    await expect.poll(() => a.run("reported")).toEqual([["DataCloneError", "k"]]);
    await b.run('watch("b")');
    await source(b).toBe("a");
    expect(await nextRequesters(3)).toEqual(["a"]);
  });

  test("200 batched keys stay one request a period when their leader closes", async () => {
    const a = await open('watchRows("a")');
    await nextRequesters(1);
    await open('watchRows("b")');
    expect(await nextRequesters(2)).toEqual(["a200"]);
    await a.close();
    await expect.poll(() => requests.at(-1)).not.toBe("a200");
    await nextRequesters(2);
    expect(new Set(requests)).toEqual(new Set(["a200", "b200"]));
  });

  test("a key that the leader does not watch is led by the tab that does", async () => {
    await lead();
    const b = await open('watch("b"); watch("b", { key: "other" })');
    await source(b, "other").toBe("b");
    await source(b).toBe("a");
  });

  test.each([
    ["closes", "{}", (a) => a.close()],
    ["hides", "{}", () => open("0", false)],
    ["hides but polls on", '{ whenHidden: "poll" }', () => open("0", false)],
    ["freezes", '{ whenHidden: "poll" }', (a) => a.setState("frozen")],
    ["falls silent", "{}", (a) => void a.run("for (const end = Date.now() + 5000; Date.now() < end; );")],
  ])("when the leader %s, one other tab takes over", async (_, options, fail) => {
    const b = await open();
    const a = await lead(options);
    await b.run('watch("b")');
    await source(b).toBe("a");
    await fail(a);
    await source(b).toBe("b");
    expect(await nextRequesters(4)).toEqual(["b"]);
  });

  test("a leader that thaws does not lead as well", async () => {
    const a = await lead('{ whenHidden: "poll" }');
    const b = await open('watch("b")');
    await a.setState("frozen");
    await source(b).toBe("b");
    await a.setState("active");
    await source(a).toBe("b");
    expect(await nextRequesters(4)).toEqual(["b"]);
  });

  test.each([
    ["results cannot be cloned", "", "{ uncloneable: true }"],
    [
      "locks refuse",
      'navigator.locks.request = () => Promise.reject(new DOMException("", "SecurityError"));',
      "{}",
    ],
    ["locks are missing", "delete Navigator.prototype.locks;", "{}"],
  ])("when %s, each tab polls for itself", async (_, setUp, options) => {
    const tabs = [
      await open(`${setUp} watch("a", ${options})`),
      await open(`${setUp} watch("b", ${options})`),
    ];
    expect(await nextRequesters(6)).toEqual(["a", "b"]);
    for (const tab of tabs) expect(await tab.run("errors")).toEqual([]);
  });

  test("malformed messages, and those of other versions, are ignored", async () => {
    const a = await lead();
    const b = await open('watch("b")');
    await source(b).toBe("a");
    await b.run(
      `poller.watch({ key: "k", interval: null, fetcher: () => ({}) }, ({ status }) => status === "pending" && errors.push("reset"))`,
    );
    const sound = {
      version: 3,
      from: "x",
      rank: 9,
      clock: [9, 0],
      since: 0,
      generations: [["", Date.now()]],
    };
    const messages = [
      null,
      "alone",
      { ...sound, version: 2 },
      { ...sound, generations: [[5, 5]] },
      { ...sound, states: [{ hash: '"k"', state: {} }] },
      { ...sound, wants: [['"k"', -1]] },
    ];
    const post = (list) =>
      b.run(
        `for (const m of ${JSON.stringify(list)}) new BroadcastChannel('tickpool:3:"test"').postMessage(m)`,
      );
    await post(messages);
    expect([await nextRequesters(4), await a.run("errors"), await b.run("errors")]).toEqual([["a"], [], []]);
    // The same channel does carry a sound message.
    await post([sound]);
    await expect.poll(() => b.run("errors")).toContain("reset");
  });

  test("in a hidden tab polling stops until it is shown, and worker-timers keeps its rate", async () => {
    const a = await lead();
    await open("0", false);
    await expect.poll(() => a.run("document.visibilityState")).toBe("hidden");
    await a.run('countTicks(worker, "inWorker"); countTicks(window, "onPage")');
    await sleep(500);
    const before = requests.length;
    await expect.poll(() => a.run("inWorker")).toBeGreaterThan(80);
    expect([requests.length, await a.run("inWorker > 2 * onPage")]).toEqual([before, true]);
    await a.show();
    expect(await nextRequesters(1)).toEqual(["a"]);
  });
});
