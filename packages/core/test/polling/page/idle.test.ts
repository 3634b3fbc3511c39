import { expect, onTestFinished, test, vi } from "vitest";
import { slowWhenIdle } from "../../../src/index.ts";
import { pollUntil } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { MINUTE, refuse, rig } from "../rig.ts";
import { fakePage } from "./fake-page.ts";

useFakeTime();

function idlePage(options = { after: "12s", interval: "1m" }) {
  const page = fakePage();
  const end = slowWhenIdle(options);
  onTestFinished(end);
  return { ...page, end };
}

test.each(["pointerdown", "pointermove", "keydown", "wheel", "touchstart"])(
  "an idle page polls once an interval, and at a %s fetches at once and returns to its rate",
  async (type) => {
    const page = idlePage();
    const { watch, starts } = rig();
    watch({ interval: "5s" });
    await settle(150_000);
    page.fire(type);
    await settle(11_000);
    expect(starts).toEqual([0, 5, 10, 70, 130, 150, 155, 160]);
  },
);

test("longer intervals, first loads, refreshes, waits and the pool's subscriptions are left alone", async () => {
  idlePage({ after: 0, interval: "1m" });
  const { watch, starts, poller, pool } = rig();
  const [tick, waitFetcher] = [vi.fn(), vi.fn()];
  await settle(1000);
  watch({ interval: "90s" });
  pool.run("1s", tick);
  pollUntil({ poller, interval: "10s", fetcher: waitFetcher, until: () => false }).catch(() => {});
  await settle(100_000);
  await poller.refresh("k");
  expect([starts, tick.mock.calls.length, waitFetcher.mock.calls.length]).toEqual([[1, 91, 101], 100, 11]);
});

test("a wait keeps its own rate, and not that of a faster watcher of its key", async () => {
  idlePage({ after: 0, interval: "1m" });
  const { watch, starts, poller } = rig();
  await settle(0);
  pollUntil({ poller, key: "k", interval: "10s", fetcher: () => 0, until: () => false }).catch(() => {});
  await settle(0);
  watch({ interval: "1s" });
  await settle(30_000);
  expect(starts).toEqual([10, 20, 30]);
});

test("no wait gets shorter, though a tick of the slower interval comes sooner", async () => {
  vi.spyOn(Math, "random").mockReturnValue(0);
  idlePage({ after: "45s", interval: "1m" });
  const { watch, starts, holdTimer } = rig();
  holdTimer(MINUTE);
  await settle(25_000);
  watch({ interval: "25s", initialData: 0, reply: (n) => (n > 1 ? refuse(500) : n) });
  const other = [];
  watch({ key: "slow", interval: "50s", fetcher: () => other.push(performance.now() / 1000) });
  await settle(200_000);
  expect([starts[2] - starts[1] >= 50, other[1] - other[0] >= 50]).toEqual([true, true]);
});

test("a heartbeat that runs in the background keeps its rate, and not that of a faster watcher of its key", async () => {
  idlePage({ after: 0, interval: "1m" });
  const { watch, starts } = rig();
  await settle(0);
  watch({ interval: "15s", whenHidden: "poll" });
  watch({ interval: "1s" });
  await settle(MINUTE);
  expect(starts).toEqual([0, 15, 30, 45, 60]);
});

test("a hidden page is not idle, and being shown counts as input", async () => {
  const page = idlePage();
  const { watch, starts } = rig();
  watch({ interval: "5s" });
  await settle(30_000);
  page.setHidden(true);
  await settle(20_000);
  page.setHidden(false);
  await settle(40_000);
  expect(starts).toEqual([0, 5, 10, 50, 55, 60]);
});

test("input fetches nothing while the pool is paused", async () => {
  const page = idlePage();
  const { watch, starts, pool } = rig();
  watch({ interval: "5s" });
  await settle(6000);
  pool.pause();
  await settle(20_000);
  page.fire("keydown");
  await settle(5000);
  pool.resume();
  await settle(5000);
  expect([starts.slice(0, 2), starts[2] >= 31]).toEqual([[0, 5], true]);
});

test("inspect tells the true next request", async () => {
  idlePage();
  const { watch, poller } = rig();
  watch({ interval: "5s" });
  await settle(20_000);
  expect(poller.inspect()[0].nextRequestAt - Date.now()).toBe(50_000);
});

test("input sets no timer, and its listeners are passive", () => {
  const page = fakePage();
  const listen = vi.spyOn(window, "addEventListener");
  onTestFinished(slowWhenIdle({ after: "1m", interval: "1m" }));
  const set = vi.spyOn(globalThis, "setTimeout");
  page.fire("pointermove", "keydown", "wheel");
  const input = listen.mock.calls.filter(([type]) => /pointer|key|wheel|touch/.test(type));
  expect([set.mock.calls, input.map(([, , { passive }]) => passive)]).toEqual([[], Array(6).fill(true)]);
});

test("a second call replaces the first, whose end then does nothing, and its own end leaves no timer", async () => {
  const { end } = idlePage();
  const { watch, starts } = rig();
  const endSecond = slowWhenIdle({ after: "7s", interval: "20s" });
  end();
  const unwatch = watch({ interval: "5s" });
  await settle(40_000);
  endSecond();
  await settle(20_000);
  unwatch();
  await settle();
  expect([starts, vi.getTimerCount()]).toEqual([[0, 5, 25, 40, 45, 50, 55, 60], 0]);
});

test.each([
  [undefined, /options must be an object/],
  [{ after: "1m" }, /interval must be milliseconds.*got undefined/],
  [{ after: -1, interval: "1m" }, /after must be milliseconds/],
  [{ after: "1m", interval: Infinity }, /interval must be finite/],
  [{ after: "1m", interval: "1m", events: [] }, /option must be one of after, interval/],
])("bad options %# are refused, and leave the earlier call in force", async (options, message) => {
  idlePage();
  const { watch, starts } = rig();
  watch({ interval: "5s" });
  expect(() => slowWhenIdle(options)).toThrow(message);
  await settle(MINUTE);
  expect(starts).toEqual([0, 5, 10]);
});

test("with no page it does nothing", async () => {
  const end = slowWhenIdle({ after: 0, interval: "1m" });
  expect([vi.getTimerCount(), end()]).toEqual([0, undefined]);
});
