import { beforeEach, describe, expect, test, vi } from "vitest";
import { acrossTabs } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { fakePage } from "../page/fake-page.ts";
import { later, MINUTE, refuse, rig } from "../rig.ts";
import { fakeTabs } from "../tabs/fake-tabs.ts";

useFakeTime();
let page: ReturnType<typeof fakePage>;
beforeEach(() => {
  page = fakePage();
  vi.spyOn(Math, "random").mockReturnValue(0);
});
const whileRunning = ({ data }) => (data?.running ? "2s" : null);
const away = (set) => [true, false].map(set);
const ARRIVALS = [
  ["a new watcher", (watch) => watch()],
  ["the page showing again", () => away(page.setHidden)],
  ["the network coming back", () => away(page.setOffline)],
];
const SHARING = [
  ["unshared", () => ({})],
  ["across tabs", () => fakeTabs(1) && { share: acrossTabs("test") }],
];

describe("with the interval off", () => {
  test.each([[whileRunning], [null], [false], [undefined]])(
    "(%o) a first load gets three more tries, and one whenever the network comes back",
    async (interval) => {
      const { watch, starts } = rig();
      watch({ interval, reply: () => refuse(503) });
      await settle(100_000);
      away(page.setOffline);
      await settle(100_000);
      expect([starts, vi.getTimerCount()]).toEqual([[0, 2, 6, 14, 100], 0]);
    },
  );

  test("a job whose first request fails is polled once it loads", async () => {
    const { watch, starts } = rig();
    watch({ interval: whileRunning, reply: (n) => (n === 1 ? refuse(503) : { running: n < 4 }) });
    await settle(MINUTE);
    expect(starts).toEqual([0, 2, 4, 6]);
  });

  test("a later visit gets its three tries too", async () => {
    const { watch, starts } = rig();
    const options = { interval: null, reply: () => refuse(503) };
    const leave = watch(options);
    await settle(100_000);
    leave();
    watch(options);
    await settle(100_000);
    expect(starts.slice(4)).toEqual([100, 102, 106, 114]);
  });

  test.each([
    ["retryAfter stops it", { interval: null, retryAfter: () => null }],
    ["the failure turned the interval off", { interval: ({ error }) => (error ? null : 1000) }],
  ])("there are no more tries when %s", async (_, options) => {
    const { watch, starts } = rig();
    watch({ ...options, reply: () => refuse(401) });
    await settle(MINUTE);
    away(page.setOffline);
    expect(starts).toEqual([0]);
  });

  test("a key that has loaded gets no more tries", async () => {
    const { watch, starts, poller } = rig();
    watch({ interval: null, reply: (n) => (n > 1 ? refuse(503) : n) });
    await settle(1000);
    await poller.refresh("k");
    await settle(MINUTE);
    expect(starts).toEqual([0, 1]);
  });

  test.each([
    [undefined, [0, 240, 480]],
    ["5m", [0, 480]],
    [Infinity, [0]],
  ])("with a maxAge of %s, visits every 4 minutes fetch at %j", async (maxAge, expected) => {
    const { watch, starts } = rig();
    for (let visit = 0; visit < 3; visit++) {
      const leave = watch({ interval: whileRunning, maxAge });
      await settle(1000);
      leave();
      await settle(239_000);
    }
    expect(starts).toEqual(expected);
  });

  test("a remount within a second, a second watcher and a return to the page fetch nothing", async () => {
    const { watch, starts } = rig();
    const leave = watch({ interval: null });
    await settle(900);
    leave();
    await settle(100);
    watch({ interval: null });
    await settle(MINUTE);
    watch({ interval: null });
    away(page.setHidden);
    expect(starts).toEqual([0]);
  });

  test("a visit in a hidden page fetches when that shows", async () => {
    const { watch, starts } = rig();
    const leave = watch({ interval: null });
    await settle(5000);
    leave();
    page.setHidden(true);
    watch({ interval: null });
    await settle(5000);
    page.setHidden(false);
    expect(starts).toEqual([0, 10]);
  });

  test.each(SHARING)("%s, a second loop does not end on the first one's answer", async (_, options) => {
    const { poller } = rig(options());
    let run = 0;
    const job = { key: "k", interval: whileRunning, fetcher: () => later(10, { run: ++run }) };
    for (const expected of [1, 2]) {
      const loop = poller.iterate(job);
      const turn = loop.next();
      await settle(100);
      expect((await turn).value.data).toEqual({ run: expected });
      await loop.return();
      await settle(3 * MINUTE);
    }
  });
});

describe("maxAge", () => {
  describe.each(ARRIVALS)("on %s", (_, arrive) => {
    test.each([
      [{ maxAge: 0 }, [0, 0, 5, 20]],
      [{ maxAge: "10s" }, [0, 20]],
      [{ maxAge: "10s", interval: null }, [0, 20]],
      [{}, [0]],
    ])("%o fetches at %j", async (options, expected) => {
      const { watch, starts } = rig();
      watch(options);
      for (const wait of [0, 5000, 15_000]) {
        await settle(wait);
        arrive(() => watch(options));
      }
      expect(starts).toEqual(expected);
    });

    test("it reaches the tab that leads", async () => {
      fakeTabs(1);
      const [leader, follower] = [0, 1].map(() => rig({ share: acrossTabs("test") }));
      leader.watch();
      await settle(1000);
      follower.watch({ maxAge: "10s" });
      await settle(19_000);
      arrive(() => follower.watch({ maxAge: "10s" }));
      await settle(1000);
      expect([leader.starts.map(Math.round), follower.starts, follower.state().data]).toEqual([
        [0, 20],
        [],
        2,
      ]);
    });

    test("it does not cut retryAfter short", async () => {
      const { watch, starts } = rig({ defaults: { maxAge: 0, retryAfter: () => "30s" } });
      watch({ reply: () => refuse(429) });
      await settle(10_000);
      arrive(watch);
      await settle(20_000);
      expect(starts).toEqual([0, 30]);
    });
  });

  test.each(ARRIVALS.slice(0, 2))("%s does not cut a backoff short", async (_, arrive) => {
    const { watch, starts } = rig({ defaults: { maxAge: 0 } });
    watch({ reply: (n) => (n > 1 ? refuse(500) : n) });
    await settle(70_000);
    arrive(watch);
    expect(starts).toEqual([0, 60]);
  });

  test("a long maxAge does not hold back an overdue key", async () => {
    const { watch, starts } = rig();
    watch({ maxAge: Infinity });
    page.setHidden(true);
    await settle(100_000);
    page.setHidden(false);
    expect(starts).toEqual([0, 100]);
  });

  test("hiding is no arrival, and on return the least among the watchers counts", async () => {
    const { watch, starts } = rig();
    watch({ maxAge: 0, whenHidden: "poll" });
    watch();
    await settle(1000);
    page.setHidden(true);
    await settle(1000);
    page.setHidden(false);
    expect(starts).toEqual([0, 2]);
  });
});

test.each([-1, "-5s", { minutes: -1 }])(
  "an interval function's answer of %o counts as a second",
  async (answer) => {
    const { watch, starts } = rig();
    watch({ interval: () => answer });
    await settle(2000);
    expect(starts).toEqual([0, 1, 2]);
  },
);

describe.each(SHARING)("setData before a load, %s", (_, options) => {
  const add = (todos = []) => [...todos, "new"];
  const list = { reply: () => later(100, ["a", "b"]) };

  test.each([
    ["an updater", add, 50],
    ["a value", ["new"], 50],
    ["a value, at once", ["new"], undefined],
  ])("%s that cuts off the first request is shown until the list loads", async (_, data, wait) => {
    const { watch, poller, state } = rig(options());
    watch({ ...list, interval: null });
    if (wait) await settle(wait);
    poller.setData("k", data);
    expect(state().data).toEqual(["new"]);
    await settle(200);
    expect(state().data).toEqual(["a", "b"]);
  });

  test("several edits owe one request, also to a later watcher", async () => {
    const { watch, poller, state, starts } = rig(options());
    for (const _ of [1, 2]) poller.setData("k", add);
    await settle(100);
    watch(list);
    await settle(50);
    for (const _ of [1, 2]) poller.setData("k", add);
    await settle(200);
    expect([state().data, starts.length]).toEqual([["a", "b"], 2]);
  });

  test("an updater that returns undefined writes nothing", async () => {
    const { watch, poller, state, starts } = rig(options());
    poller.setData("k", (todos) => todos?.filter(Boolean));
    expect([state().status, poller.inspect()]).toEqual(["pending", []]);
    watch(list);
    await settle(50);
    poller.setData("k", () => undefined);
    await settle(100);
    expect([state().data, starts.length]).toEqual([["a", "b"], 1]);
  });

  test("the owed request is retried as a first load, but waits for retryAfter", async () => {
    const { watch, poller, starts } = rig(options());
    watch({
      interval: null,
      reply: () => refuse(503),
      retryAfter: () => (starts.length === 1 ? "10s" : undefined),
    });
    await settle(1000);
    poller.setData("k", add);
    await settle(MINUTE);
    expect(starts.map(Math.round)).toEqual([0, 10, 12, 16, 24]);
  });
});

test.each([[(todos = []) => [...todos, "new"]], [["new"]]])(
  "setData(%o) in a tab that does not watch leaves the leader's first load owed",
  async (data) => {
    fakeTabs(1);
    const [leader, other] = [0, 1].map(() => rig({ share: acrossTabs("test") }));
    leader.watch({ reply: () => later(100, ["a"]) });
    await settle(50);
    other.poller.setData("k", data);
    await settle(300);
    expect(leader.state().data).toEqual(["a"]);
  },
);
