import DataLoader from "dataloader";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { IntervalPool, setActivitySource } from "../../../src/index.ts";
import { acrossTabs } from "../../../src/polling/index.ts";
import { START, settle, useFakeTime } from "../../fake-time.ts";
import { fakePage } from "../page/fake-page.ts";
import { later, MINUTE, refuse, rig } from "../rig.ts";
import { fakeTabs } from "../tabs/fake-tabs.ts";

useFakeTime();
let page: ReturnType<typeof fakePage>;
beforeEach(() => {
  page = fakePage();
  vi.spyOn(Math, "random").mockReturnValue(0);
});
const sleep = (ms) => vi.setSystemTime(Date.now() + ms);

describe("staleness", () => {
  test.each(["hidden", "unwatched"])("a poll that is %s from 57 s to 59 s keeps its rhythm", async (how) => {
    const { watch, starts } = rig();
    const leave = watch();
    await settle(57_000);
    if (how === "hidden") page.setHidden(true);
    else leave();
    await settle(2000);
    if (how === "hidden") page.setHidden(false);
    else watch();
    await settle(2 * MINUTE + 1000);
    expect([starts, vi.getTimerCount()]).toEqual([[0, 60, 120, 180], 1]);
  });

  test("a key does not wait for a shared tick that is too far off, and meets it afterwards", async () => {
    const { watch, holdTimer, starts } = rig();
    const leave = watch();
    await settle(40_000);
    leave();
    await settle();
    holdTimer();
    await settle();
    watch();
    await settle(2 * MINUTE);
    expect([starts, vi.getTimerCount()]).toEqual([[0, 60, 100, 160], 1]);
  });

  test.each([8 * 60, 31])(
    "a 30-minute poll is fetched within a minute of %d minutes' sleep",
    async (minutes) => {
      const { watch, starts } = rig();
      watch({ interval: "30m" });
      await settle(70_000);
      sleep(minutes * MINUTE);
      await settle(10 * MINUTE);
      expect(starts).toEqual([0, 120]);
    },
  );

  test("setting the clock back moves nothing", async () => {
    const { watch, starts } = rig();
    watch({ interval: "2m" });
    await settle(1000);
    sleep(-60 * MINUTE);
    await settle(4 * MINUTE);
    expect(starts).toEqual([0, 120, 240]);
  });

  test("a hand-driven backend's ticks count as time", async () => {
    const set = vi.fn();
    const { watch, starts } = rig({ pool: new IntervalPool({ interval: { set, clear() {} } }) });
    watch();
    for (let n = 0; n < 3; n++) await settle().then(() => set.mock.lastCall[0]());
    expect(starts).toHaveLength(4);
  });

  test("a poller that outlives a test's fake timers keeps time under the next one's", async () => {
    const { watch, holdTimer, starts } = rig();
    await settle(10 * MINUTE);
    holdTimer();
    await settle();
    vi.useRealTimers();
    vi.useFakeTimers({ now: START });
    const leave = watch();
    await settle(MINUTE);
    leave();
    await settle(MINUTE + 1000);
    watch();
    expect(starts).toEqual([0, 60, 121]);
  });

  test("a paused pool makes no retry either", async () => {
    const { watch, starts, pool } = rig();
    watch({ reply: () => refuse(500) });
    pool.pause();
    await settle(9500);
    pool.resume();
    await settle(1000);
    expect(starts).toEqual([0, 10]);
  });

  test.each([
    ["a new watcher", ({ watch }) => watch()],
    ["a refresh", ({ poller }) => poller.refresh("k")],
  ])("after its pool is cleared, %s starts the ticks again", async (_, restart) => {
    const tab = rig();
    tab.watch({ interval: "2m" });
    await settle();
    tab.pool.clear();
    expect(vi.getTimerCount()).toBe(0);
    await settle(10 * MINUTE);
    restart(tab);
    await settle(2 * MINUTE);
    expect([tab.starts.slice(0, 2), tab.starts.at(-1)]).toEqual([[0, 600], 720]);
  });
});

describe("hidden and offline", () => {
  test("a first request goes out from a hidden page, which then says why it is paused", async () => {
    const { watch, starts, state } = rig();
    page.setHidden(true);
    watch();
    await settle(5 * MINUTE);
    expect([starts, state().pausedBy, vi.getTimerCount()]).toEqual([[0], "hidden", 0]);
    page.setHidden(false);
    expect([starts, "pausedBy" in state()]).toEqual([[0, 300], false]);
  });

  test("a good reply outranks navigator.onLine until the next offline event", async () => {
    const { watch, starts, state } = rig();
    navigator.onLine = false;
    watch();
    await settle(2 * MINUTE);
    page.setOffline(true);
    await settle(5 * MINUTE);
    expect([starts, state().pausedBy]).toEqual([[0, 60, 120], "offline"]);
  });

  test("a reply to a request from before the outage, or from a fetcher that works offline, does not", async () => {
    const { watch, poller, starts } = rig();
    watch({ reply: () => later(100) });
    page.setOffline(true);
    poller.watch({ key: "local", interval: 1000, whenOffline: "poll", fetcher: () => 1 }, () => {});
    await settle(5 * MINUTE);
    expect(starts).toEqual([0]);
  });

  test("coming back online retries a failed key at once", async () => {
    const { watch, starts } = rig();
    watch({ reply: (n) => (n === 2 ? refuse(0) : n) });
    await settle(61_000);
    page.setOffline(true);
    page.setOffline(false);
    expect(starts).toEqual([0, 60, 61]);
  });

  test("an activity source replaces the page, also for running polls, and is let go of", async () => {
    const { watch, starts, poller } = rig();
    const unsubscribe = vi.fn();
    const source = {
      isHidden: vi.fn(() => true),
      isOffline: () => false,
      subscribe: vi.fn(() => unsubscribe),
    };
    onTestFinished(() => setActivitySource(undefined));
    watch();
    setActivitySource(source);
    await settle(100_000);
    source.isHidden.mockReturnValue(false);
    source.subscribe.mock.lastCall[0]();
    page.setHidden(true);
    await settle(MINUTE);
    poller.clear();
    expect([starts, unsubscribe.mock.calls.length]).toEqual([[0, 100, 160], 1]);
  });

  test("a loop takes no turn for a pause", async () => {
    const loop = rig().poller.iterate({ key: "k", interval: MINUTE, fetcher: () => performance.now() });
    await loop.next();
    const next = loop.next();
    page.setHidden(true);
    page.setHidden(false);
    await settle(MINUTE);
    expect((await next).value.data).toBe(MINUTE);
  });
});

describe("retrying", () => {
  test("a key that has never loaded backs off from a second, and then finds its rhythm", async () => {
    const { watch, starts } = rig();
    watch({ interval: "10m", reply: (n) => (n < 5 ? refuse(500) : n) });
    await settle(20 * MINUTE);
    expect(starts).toEqual([0, 2, 6, 14, 30, 600, 1200]);
  });

  test.each([
    [30, 0, 60],
    [30, 1, 45],
    [45, 0, 60],
    [7, 0, 60],
    [600, 0.5, 600],
  ])("a failing poll of %d s with jitter %d ends up %d s apart", async (seconds, jitter, gap) => {
    Math.random.mockReturnValue(jitter);
    const { watch, starts } = rig();
    watch({ interval: { seconds }, reply: (n) => (n > 1 ? refuse(500) : n) });
    await settle(60 * MINUTE);
    // A retry rides a tick that comes up to a second sooner.
    expect(starts.at(-1) - starts.at(-2)).toSatisfy((seen) => seen > gap - 1 && seen <= gap);
  });

  test.each([5, 60, 400])(
    "retryAfter's %d s is exact, whatever joins, hides, comes online or is set",
    async (seconds) => {
      const { watch, holdTimer, starts, poller } = rig({ keepFor: 0 });
      const options = { reply: (n) => (n === 1 ? refuse(429) : n), retryAfter: () => ({ seconds }) };
      holdTimer();
      await settle(25_000);
      const leave = watch(options);
      await settle(1000);
      leave();
      await settle(1000);
      watch({ ...options, interval: 1000 })();
      watch(options);
      for (const set of [page.setHidden, page.setOffline]) for (const value of [true, false]) set(value);
      poller.setData("k", 0);
      await settle(seconds * 1000);
      expect(starts).toEqual([25, 25 + seconds]);
    },
  );

  test.each(["refresh", "refreshAll", "reset"])("%s cuts it short", async (method) => {
    const { watch, starts, poller } = rig();
    watch({ reply: () => refuse(429), retryAfter: () => "1h" });
    await settle(1000);
    poller[method]("k");
    await settle(MINUTE);
    expect(starts).toEqual([0, 1]);
  });

  test("undefined leaves it to the backoff, and so does a bad answer, which is reported", async () => {
    const { watch, starts, onError } = rig();
    watch({
      reply: () => refuse(500),
      retryAfter: ({ failureCount }) => (failureCount === 1 ? undefined : NaN),
    });
    await settle(6000);
    expect([starts, onError.mock.lastCall]).toEqual([
      [0, 2, 6],
      [expect.any(RangeError), { key: "k" }],
    ]);
  });

  test.each([
    [{ interval: ({ error }) => (error?.status === 401 ? null : MINUTE) }],
    [{ retryAfter: () => null }],
  ])(
    "a key stopped by %o stays so for a second watcher, and starts again once it has had none",
    async (stop) => {
      const { watch, starts } = rig();
      const options = { ...stop, reply: (n) => (n === 1 ? refuse(401) : n) };
      const leaves = [watch(options)];
      await settle(100_000);
      leaves.push(watch(options));
      await settle(1000);
      expect(vi.getTimerCount()).toBe(0);
      for (const leave of leaves) leave();
      await settle(1000);
      watch(options);
      expect(starts).toEqual([0, 102]);
    },
  );
});

describe("200 rows on a DataLoader", () => {
  /** Mounts them over half a second, or at once. `batches` gives the sizes of the batches since it was last asked. */
  function table(options?) {
    const { poller } = rig(options);
    const server = { down: false, sizes: [] };
    const load = async (ids) => (server.sizes.push(ids.length) && server.down ? refuse(503) : ids);
    const loader = new DataLoader(load, { cache: false, batchScheduleFn: (run) => setTimeout(run) });
    async function mount(stagger) {
      for (let id = 0; id < 200; id++) {
        poller.watch({ key: ["row", id], interval: 10_000, fetcher: () => loader.load(id) }, () => {});
        if (stagger) await settle(stagger);
      }
    }
    return { poller, server, mount, batches: (ms) => settle(ms).then(() => server.sizes.splice(0)) };
  }

  test("make one request a period, also after hiding and after a failed batch", async () => {
    Math.random.mockRestore();
    const { server, mount, batches } = table();
    await mount(49);
    await batches(15_000);
    expect(await batches(20_000)).toEqual([200, 200]);
    for (const hiddenFor of [2000, 60_000]) {
      page.setHidden(true);
      await settle(hiddenFor);
      page.setHidden(false);
      expect(new Set(await batches(30_000))).toEqual(new Set([200]));
    }
    server.down = true;
    expect(new Set(await batches(200_000))).toEqual(new Set([200]));
    server.down = false;
    expect(new Set(await batches(200_000))).toEqual(new Set([200]));
  });

  test("retry together when the first batch fails", async () => {
    Math.random.mockRestore();
    const { server, mount, batches } = table();
    server.down = true;
    await mount();
    expect(await batches(8000)).toEqual([200, 200, 200]);
  });

  test("stay one request through a change of leader, on a few messages a period", async () => {
    Math.random.mockRestore();
    const browser = fakeTabs();
    const tabs = [0, 1, 2].map(() => table({ share: acrossTabs("rows") }));
    for (const tab of tabs) await tab.mount().then(() => settle(100));
    browser.messages = 0;
    expect([await tabs[0].batches(30_000), browser.channels.size]).toEqual([[200, 200, 200, 200], 3]);
    expect(browser.messages / 3).toBeLessThanOrEqual(2 + 10);
    tabs[0].poller.clear();
    expect([await tabs[1].batches(30_000), tabs[2].server.sizes]).toEqual([[200, 200, 200], []]);
  });
});
