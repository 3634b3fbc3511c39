import { beforeEach, describe, expect, test, vi } from "vitest";
import { Poller } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { later, MINUTE, refuse, rig } from "../rig.ts";

useFakeTime();
beforeEach(() => {
  vi.spyOn(Math, "random").mockReturnValue(0);
});
const failingFrom =
  (first, last = Infinity) =>
  (n) =>
    n >= first && n <= last ? refuse(503) : n;

describe("retries", () => {
  test("keep a blip out of the state and the events", async () => {
    const { watch, starts, poller } = rig();
    const [seen, events] = [[], []];
    watch({ retries: 3, reply: failingFrom(2, 4) }, ({ status, data, isFetching }) =>
      seen.push([status, data, isFetching]),
    );
    await settle();
    poller.observe(({ type }) => events.push(type));
    await settle(2 * MINUTE - 1);
    expect([starts, events]).toEqual([
      [0, 60, 61, 63, 67],
      ["request", "success"],
    ]);
    expect(seen.slice(2)).toEqual([
      ["success", 1, true],
      ["success", 5, false],
    ]);
  });

  test("that run out count as one failure, and none waits longer than the interval", async () => {
    const { watch, starts, state } = rig();
    watch({ interval: 1500, retries: 3, reply: failingFrom(2) });
    await settle(5500);
    expect([starts, state().failureCount, state().data]).toEqual([[0, 1.5, 2.5, 4, 5.5], 1, 1]);
  });

  test("each have the whole timeout, and a signal of their own", async () => {
    const { poller, state } = rig();
    const signals = [];
    const fetcher = ({ signal }) => later(signals.push(signal) === 1 ? 5000 : 400, "data");
    poller.watch({ key: "k", interval: null, timeout: 500, retries: 1, fetcher }, () => {});
    await settle(1900);
    expect([state().data, signals.map(({ aborted }) => aborted)]).toEqual(["data", [true, false]]);
  });

  test.each([
    ["5s", [0, 1, 6]],
    [null, [0, 1]],
  ])("end when retryAfter answers %j, which is asked once an attempt", async (answer, times) => {
    const { watch, starts, state } = rig();
    const retryAfter = vi.fn(({ error }) => (error.status === 429 ? answer : undefined));
    watch({ retries: 5, retryAfter, reply: (n) => (n < 3 ? refuse(n === 1 ? 503 : 429) : n) });
    await settle(1000);
    expect([state().error.status, retryAfter.mock.calls.length]).toEqual([429, 2]);
    await settle(10_000);
    expect(starts).toEqual(times);
  });

  test("of keys that failed together go out together", async () => {
    Math.random.mockRestore();
    const { watch, starts } = rig();
    for (const lag of [0, 10, 20]) watch({ key: [lag], retries: 1, reply: () => later(lag).then(refuse) });
    await settle(1500);
    expect([starts.length, new Set(starts).size]).toEqual([6, 2]);
  });

  test.each([
    ["the last watcher leaves", ({ leave }) => leave()],
    ["the poller is cleared", ({ poller }) => poller.clear()],
  ])("stop when %s", async (_, act) => {
    const tab = rig();
    const leave = tab.watch({ retries: 3, reply: failingFrom(1) });
    await settle(500);
    act({ ...tab, leave });
    await settle();
    expect([vi.getTimerCount(), tab.state().isFetching]).toEqual([0, false]);
  });

  test("give way to a refresh, which waits for its own", async () => {
    const { watch, starts, poller, state } = rig();
    watch({ retries: 1, reply: failingFrom(1, 2) });
    await settle(500);
    const refreshed = poller.refresh("k").then(() => state().data);
    await settle(10_000);
    expect([starts, await refreshed]).toEqual([[0, 0.5, 1.5], 3]);
  });
});

describe("a poller's defaults", () => {
  test("apply unless the watcher gives its own", async () => {
    const { watch, state } = rig({ defaults: { retries: 1, timeout: 10 } });
    watch({ key: "default", retries: undefined, reply: () => later(20) });
    watch({ key: "own", retries: 0, reply: () => later(20) });
    await settle(500);
    expect([state("default").status, state("own").error.name]).toEqual(["pending", "TimeoutError"]);
  });

  test.each([
    [5, "defaults must be an object"],
    [{ interval: 5 }, 'got "interval"'],
    [{ retries: 1.5 }, "retries must be a whole number"],
    [{ maxAge: "soon" }, "maxAge must be milliseconds"],
  ])("%o are refused", (defaults, message) => {
    expect(() => new Poller({ defaults })).toThrow(message);
  });
});

test("the fetcher is given its key, and an interval must not be left out", () => {
  const { poller } = rig();
  const fetcher = vi.fn();
  poller.watch({ key: ["job", 7], interval: undefined, fetcher }, () => {});
  expect(fetcher.mock.lastCall[0].key).toEqual(["job", 7]);
  expect(() => poller.watch({ key: "k", fetcher }, () => {})).toThrow("interval must be");
});
