// One set of page tests, in every engine. Functions that are handed to a tab run in fixtures/engine-page.jsx.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { engines } from "../src/engines.ts";
import { CONFORMANCE, createProject, tarballs } from "./project.ts";
import { startSite } from "./site.ts";

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  const project = createProject(`${tarballs()} react@19 react-dom@19`);
  project.copy("conformance.mjs");
  project.copy("engine-page.jsx");
  const entryPoints = [join(project.path, "engine-page.jsx")];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    jsx: "automatic",
    target: "es2022",
    write: false,
  });
  site = await startSite(outputFiles[0].text);
  return site.stop;
});

describe.each(engines)("in $name", { timeout: 60_000 }, ({ name, start }) => {
  let engine: unknown;
  let api: object;
  let open: (name: string, flags?: string) => Promise<unknown>;
  beforeAll(async () => {
    engine = await start(site.port);
    return engine.close;
  });
  beforeEach(() => {
    const test = site.begin(engine);
    ({ api, open } = test);
    return test.end;
  });

  /** Opens tabs that watch one key. The first leads. */
  async function watching(names, interval = "1m", flags?) {
    const tabs = [];
    for (const name of names) {
      tabs.push(await open(name, flags));
      await tabs.at(-1).run(`() => watch("${interval}")`);
      await tabs
        .at(-1)
        .poll(() => data()?.user)
        .toBe("ann");
    }
    return tabs;
  }
  async function nextRequesters(count) {
    const from = api.requests.length;
    await expect.poll(() => api.requests.length, { interval: 10 }).toBeGreaterThanOrEqual(from + count);
    return [...new Set(api.requests.slice(from))];
  }
  const failures = (tab) =>
    tab.run(() => [...seen.errors, ...seen.states.filter((state) => state.startsWith("error"))]);

  test("the timers conform, and `using` disposes", async () => {
    const tab = await open("a");
    expect([await tab.run(() => conform()), await tab.run(() => dispose())]).toEqual([
      CONFORMANCE,
      [0, true],
    ]);
  });

  test("tabs make one request a period, also after the leader has closed", async () => {
    const [a] = await watching("abc", "400ms");
    const start = performance.now();
    expect(await nextRequesters(4)).toEqual(["a"]);
    expect(performance.now() - start).toBeGreaterThan(1100);
    await a.close();
    await sleep(300);
    expect(await nextRequesters(4)).toEqual(["b"]);
  });

  test("a sign-out in a page that leaves at once reaches a tab that is busy", async () => {
    const [a] = await watching("a");
    const b = await open("b");
    api.user = undefined;
    await Promise.all([
      a.run(() => block(600)),
      b.leave(() => {
        poller.reset();
        location.href = "/away";
      }),
    ]);
    await a.poll(() => seen.states.at(-1)).toBe("error undefined");
  });

  test("an edit that crosses a sign-out brings nothing back", async () => {
    const [a, b] = await watching("ab");
    api.user = undefined;
    const edit = a.run(() => {
      block(600);
      poller.setData("k", (old) => ({ ...old }));
    });
    await sleep(100);
    await Promise.all([edit, b.run(() => poller.reset())]);
    for (const tab of [a, b]) await tab.poll(() => seen.states.at(-1)).toBe("error undefined");
    expect(
      await b.run(() => seen.states.slice(seen.states.lastIndexOf("pending undefined")).join()),
    ).not.toContain("ann");
  });

  test("two tabs that reset together wipe nothing when a third opens", async () => {
    const tabs = await watching("ab");
    api.user = "bob";
    await Promise.all(tabs.map((tab) => tab.run(() => poller.reset())));
    await sleep(1000);
    const before = [
      api.requests.length,
      ...(await Promise.all(tabs.map((tab) => tab.run(() => seen.states)))),
    ];
    const c = await open("c");
    await c.run(() => watch());
    await c.poll(() => data()?.user).toBe("bob");
    await sleep(300);
    expect([
      api.requests.length,
      ...(await Promise.all(tabs.map((tab) => tab.run(() => seen.states)))),
    ]).toEqual(before);
  });

  test("a cached page that comes back alone has forgotten what was signed out meanwhile", async () => {
    const [a] = await watching("a");
    const b = await open("b");
    await a.leave(() => location.assign("/away?for=3000"));
    await sleep(700);
    api.user = undefined;
    await b.run(() => poller.reset());
    await b.close();
    expect(await a.run(() => [seen.restored, data() ?? null])).toEqual([true, null]);
  });

  test.each([
    ["reloads", () => location.reload()],
    ["follows a link", () => location.assign("/away")],
    ["follows a slow link", () => location.assign("/away?takes=1500")],
  ])("when the leader %s during a request, the next asks and no tab shows an error", async (_, navigate) => {
    const [a, b] = await watching("ab", "3s");
    api.latency = 2500;
    await nextRequesters(1);
    api.latency = 0;
    await a.leave(navigate);
    await b.poll(() => data().tab).toBe("b");
    expect(await failures(b)).toEqual([]);
  });

  test("when the leader closes during a follower's refresh, that ends with fresh data", async () => {
    const [a, b] = await watching("ab");
    api.latency = 5000;
    const [refreshed] = [b.run(() => poller.refresh("k").then(data)), await nextRequesters(1)];
    api.latency = 0;
    await a.close();
    expect([await refreshed, await failures(b)]).toEqual([{ user: "ann", tab: "b", n: 3 }, []]);
  });

  describe.each([
    ["an unshared page", "alone"],
    ["a page that shares", ""],
  ])("%s", (_, flags) => {
    test.each([0, 2000])(
      "fetches with no error when it comes back from a link that took %d ms during a request",
      async (takes) => {
        const [a] = await watching("a", "1m", flags);
        api.latency = 1500;
        await Promise.all([nextRequesters(1), a.run(() => void poller.refresh("k"))]);
        await a.leave(`() => location.assign("/away?for=500&takes=${takes}")`);
        // Firefox caches no page that has a request out, and loads it anew.
        if (name === "Firefox") await a.run(() => seen.restored || watch());
        else expect(await a.run(() => seen.restored)).toBe(true);
        await a.poll(() => data()?.n > 1).toBe(true);
        expect(await failures(a)).toEqual([]);
      },
    );

    test.each([0, 2000])("is restored after a link that took %d ms", async (takes) => {
      const [a] = await watching("a", "1m", flags);
      await watching("b", "1m", flags);
      await a.leave(`() => location.assign("/away?for=300&takes=${takes}")`);
      expect(await a.run(() => [seen.restored, data().user])).toEqual([true, "ann"]);
    });

    test("goes on with no error after a navigation that ends in a 204", async () => {
      const [a] = await watching("a", "1s", flags);
      api.latency = 500;
      await nextRequesters(1);
      await a.leave(() => {
        location.assign("/nothing");
        setTimeout(connect, 500);
      });
      await nextRequesters(3);
      expect(await failures(a)).toEqual([]);
    });
  });

  test("the time hooks are current on return", async () => {
    const a = await open("a");
    await a.run(() => {
      const start = Date.now();
      show(() => {
        hooks.useTimeout(() => Object.assign(seen, { timedOut: true }), new Date(start + 4000));
        seen.now = hooks.useNow(2000);
        seen.left = hooks.useCountdown(start + 5000, { step: "5s" });
        seen.label = hooks.useRelativeTime(start - 55_000, { locale: "en" });
      });
    });
    await a.poll(() => seen.left).toBe(5000);
    await a.leave(() => location.assign("/away?for=6000"));
    const { now, at, ...rest } = await a.run(
      () => new Promise((resolve) => setTimeout(() => resolve({ ...seen, at: Date.now() }), 100)),
    );
    expect(rest).toMatchObject({ restored: true, timedOut: true, left: 0, label: "1 minute ago" });
    expect(at - now).toBeLessThan(2300);
  });

  test("dates as databases print them are read alike", async () => {
    const a = await open("a");
    await a.run(() => {
      const text = new Date(Date.now() + 7_230_000).toISOString().slice(0, 19).replace("T", " ");
      show(() => {
        seen.read = [" UTC", " +0000", " +00:00"].map((zone) => [
          hooks.useRelativeTime(text + zone, { locale: "en" }),
          hooks.useCountdown(text + zone, { step: "1h" }),
        ]);
      });
    });
    await a.poll(() => seen.read).toEqual(Array(3).fill(["in 2 hours", 3 * 3_600_000]));
  });
});
