import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { acrossTabs } from "../../../src/polling/index.ts";
import { START, settle, useFakeTime } from "../../fake-time.ts";
import { later, MINUTE, refuse, rig } from "../rig.ts";
import { fakeTabs } from "../tabs/fake-tabs.ts";

useFakeTime();

const INTERVAL = 30_000;

/** Two pollers that share. The first is to lead. */
function tabs() {
  fakeTabs(1);
  return [0, 1].map(() => rig({ share: acrossTabs("test") }));
}

async function close(tabs) {
  for (const { poller } of tabs) poller.clear();
  await settle(5000);
}

describe("setData before a load", () => {
  test.each([
    ["this tab", 0, false, "pushed"],
    ["this tab, with an updater", 0, false, (old) => old ?? "pushed"],
    ["a tab that follows", 1, true, "pushed"],
    ["a tab that does not watch", 1, false, "pushed"],
    ["a tab that does not watch, with an updater", 1, false, (old) => old ?? "pushed"],
  ])("from a socket in %s costs two more requests", async (_, which, follows, data) => {
    const all = tabs();
    const shown = new Set();
    all[0].watch({ interval: INTERVAL, reply: () => later(300, "loaded") }, (state) => shown.add(state.data));
    await settle(50);
    if (follows) all[1].watch({ interval: INTERVAL });
    for (let n = 0; n < 100; n++) await settle(200).then(() => all[which].poller.setData("k", data));
    await close(all);
    // A plain value is newer than the reply, and stands. An updater needs the real data to work on.
    expect(shown.has("loaded")).toBe(typeof data === "function");
    expect(all.map(({ starts }) => starts.length)).toEqual([3, 0]);
  });

  test("from a fetcher that stores its own reply leaves the interval holding", async () => {
    const { watch, poller, starts, state } = rig();
    watch({ interval: INTERVAL, reply: (n) => later(50).then(() => poller.setData("k", n) ?? n) });
    await settle(2 * MINUTE - 1);
    expect([starts, state().data]).toEqual([[0, 0.05, 0.1, 30, 60, 90], 6]);
  });

  test("from a fetcher that begins with a stored copy shows the copy, and then each reply", async () => {
    const { watch, poller } = rig();
    const shown = [];
    const reply = (n) => poller.setData("k", "copy") ?? later(50, n);
    watch({ interval: INTERVAL, reply }, ({ data }) => data !== shown.at(-1) && shown.push(data));
    await settle(INTERVAL + 100);
    expect(shown).toEqual(["copy", 2, "copy", 3]);
  });

  test("does not keep a failing key's backoff from growing", async () => {
    vi.spyOn(Math, "random").mockReturnValue(0);
    const { watch, poller, starts } = rig();
    watch({ interval: INTERVAL, reply: () => poller.setData("k", "copy") ?? refuse(503) });
    await settle(MINUTE - 1);
    expect(starts.map(Math.round)).toEqual([0, 0, 2, 6, 14, 30]);
  });
});

test("another tab's stream of edits cuts off a refresh once", async () => {
  const all = tabs();
  all[0].watch({ interval: INTERVAL, reply: () => later(300, "loaded") });
  await settle(1000);
  const refreshed = vi.fn();
  all[0].poller.refresh("k").then(refreshed);
  for (let n = 0; n < 50; n++) await settle(200).then(() => all[1].poller.setData("k", n));
  expect([all[0].starts.length, refreshed.mock.calls.length]).toEqual([3, 1]);
  await close(all);
});

const action = fc.constantFrom(
  "nothing",
  "set",
  "set",
  "update",
  "unset",
  "look",
  "visit",
  "refresh",
  "reset",
);
const programs = fc.record({
  /** What each kind of callback does, each time that it is called, and in which tab. */
  callbacks: fc.record(
    Object.fromEntries(
      ["fetcherStart", "fetcherEnd", "listener", "retryAfter", "interval", "observer", "socket"].map(
        (name) => [name, fc.tuple(fc.oneof(fc.constant("nothing"), action), fc.nat(1))],
      ),
    ),
  ),
  shares: fc.boolean(),
  follows: fc.boolean(),
  latency: fc.constantFrom(0, 50, 300, 4000),
  socketEvery: fc.constantFrom(200, 2500, 17_000),
  failsUntil: fc.constantFrom(0, 0, 20_000, Infinity),
  failsFrom: fc.constantFrom(0, 45_000),
});

const DURATION = 3 * MINUTE;
/** The first request, one for each tick, the quick retries of a first load, and the two that `setData` may add. */
const SCHEDULED = 1 + DURATION / INTERVAL;
const QUICK_RETRIES = 5;

test("whatever its callbacks do, a key's requests are bounded by its schedule and the explicit refreshes and resets", async () => {
  const property = fc.asyncProperty(programs, async (program) => {
    vi.unstubAllGlobals();
    vi.useRealTimers().useFakeTimers({ now: START });
    const all = program.shares ? tabs() : Array(2).fill(rig());
    const explicit = { refresh: 0, reset: 0 };
    let [requests, calledAt, calls, isOver] = [0, -1, 0, false];

    function call(name) {
      // A callback that answers its own edit would loop by itself, with or without requests.
      const second = Math.floor(performance.now() / 1000);
      [calledAt, calls] = [second, second === calledAt ? calls + 1 : 0];
      if ((calls > 12 && name !== "socket") || isOver) return;
      const [act, tab] = program.callbacks[name];
      const { poller } = all[tab];
      if (act === "set" || act === "unset")
        poller.setData("k", act === "set" ? performance.now() : undefined);
      else if (act === "update") poller.setData("k", (old = 0) => old + 1);
      else if (act === "look") poller.inspect();
      else if (act === "visit") all[0].poller.watch({ ...options, interval: INTERVAL }, () => {})();
      else if (act in explicit && explicit[act] < 3) {
        explicit[act]++;
        void poller[act]("k");
      }
    }
    const options = {
      key: "k",
      async fetcher() {
        if (++requests > 1000) return new Promise(() => {});
        call("fetcherStart");
        if (program.latency) await later(program.latency);
        call("fetcherEnd");
        const now = performance.now();
        if (now >= program.failsFrom && now < program.failsFrom + program.failsUntil) throw new Error("down");
        return now;
      },
      interval: program.callbacks.interval[0] === "nothing" ? INTERVAL : () => call("interval") ?? INTERVAL,
      retryAfter: () => call("retryAfter"),
    };

    all[0].poller.observe(() => call("observer"));
    all[0].poller.watch(options, () => call("listener"));
    await settle(20);
    if (program.follows) all[1].poller.watch(options, () => {});
    const socket = setInterval(() => call("socket"), program.socketEvery);
    await settle(DURATION);
    clearInterval(socket);
    isOver = true;
    await close(all);

    // A reset begins another first load.
    const firstLoads = 1 + explicit.reset;
    // A refresh that crosses another tab's state is made again.
    const refreshes = explicit.refresh * (program.shares ? 2 : 1);
    // A tab that does not watch can also have the loaded key fetched once, by making its data from nothing.
    const perFirstLoad = (program.shares ? 4 : 3) + (program.failsUntil ? QUICK_RETRIES : 0);
    expect(requests).toBeLessThanOrEqual(SCHEDULED + refreshes + firstLoads * perFirstLoad - 1);
    expect(all.flatMap(({ onError }) => onError.mock.calls)).toEqual([]);
  });
  const numRuns = Number(process.env.TICKPOOL_MODEL_RUNS ?? (import.meta.env.MODE === "full" ? 500 : 60));
  await fc.assert(property, { seed: 429, numRuns });
}, 600_000);
