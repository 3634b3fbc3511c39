import { getEventListeners } from "node:events";
import { beforeEach, expect, test, vi } from "vitest";
import { acrossTabs, defaultPoller, pollUntil } from "../../src/polling/index.ts";
import { settle, useFakeTime } from "../fake-time.ts";
import { fakePage } from "./page/fake-page.ts";
import { later, MINUTE, refuse, rig } from "./rig.ts";
import { fakeTabs } from "./tabs/fake-tabs.ts";

useFakeTime();
beforeEach(() => {
  vi.spyOn(Math, "random").mockReturnValue(0);
});

/** A rig whose `wait` polls every 2 s until the third reply, and gives an object that its outcome lands in. */
function waiting(options?) {
  const tab = rig(options);
  function wait({ reply = (n) => n, ...rest } = {}) {
    const outcome = {};
    const fetcher = () => reply(tab.starts.push(performance.now() / 1000));
    pollUntil({ poller: tab.poller, interval: "2s", until: (n) => n >= 3, fetcher, ...rest }).then(
      (data) => Object.assign(outcome, { data }),
      (error) => Object.assign(outcome, { error }),
    );
    return outcome;
  }
  return { ...tab, wait };
}

test("it resolves with the first reply that passes, in a hidden tab too, and leaves nothing behind", async () => {
  fakePage().setHidden(true);
  const { signal } = new AbortController();
  let count = 0;
  const done = pollUntil({ fetcher: () => ++count, interval: "2s", until: (n) => n === 3, signal });
  await settle(4000);
  expect([
    await done,
    defaultPoller.inspect(),
    vi.getTimerCount(),
    getEventListeners(signal, "abort"),
  ]).toEqual([3, [], 0, []]);
});

test.each([["2s"], [({ data }) => (data < 5 ? "2s" : null)]])(
  "it rides out failures, with the interval %o",
  async (interval) => {
    const { wait } = waiting();
    const outcome = wait({ interval, reply: (n) => (n < 7 ? refuse(503) : n) });
    await settle(5 * MINUTE);
    expect(outcome).toEqual({ data: 7 });
  },
);

test("waits with one key share their requests", async () => {
  const { wait, starts } = waiting();
  const outcomes = [wait({ key: "k" }), wait({ key: "k", until: () => true })];
  await settle(500);
  outcomes.push(wait({ key: "k" }));
  await settle(MINUTE);
  expect([outcomes, starts]).toEqual([
    [{ data: 3 }, { data: 1 }, { data: 3 }],
    [0, 2, 4],
  ]);
});

test("a second wait asks again at once, however fresh the first one's answer", async () => {
  const { wait, starts } = waiting();
  for (const data of [1, 2]) {
    const outcome = wait({ key: "k", until: () => true });
    await settle();
    expect(outcome).toEqual({ data });
  }
  expect(starts).toEqual([0, 0]);
});

test.each([0, 50])(
  "the reply to a request from %d ms before the call does not count, nor does data that is set",
  async (ago) => {
    const { wait, watch, poller } = waiting();
    const options = { key: "k", interval: ({ data }) => (data ? null : "2s"), reply: (n) => later(100, n) };
    watch(options);
    if (ago) await settle(ago);
    const outcome = wait({ ...options, initialData: "seed", until: () => true });
    await settle(200);
    poller.setData("k", "set");
    await settle(MINUTE);
    expect(outcome).toEqual({ data: 2 });
  },
);

test("it starts a key that others watch and retryAfter has stopped", async () => {
  const { wait, watch } = waiting();
  watch({ reply: () => refuse(401), retryAfter: () => null });
  await settle(100);
  const outcome = wait({ key: "k" });
  await settle(MINUTE);
  expect(outcome).toEqual({ data: 3 });
});

test("across tabs it takes the leader's next reply, and without a key it says nothing to them", async () => {
  const browser = fakeTabs(1);
  const [leader, follower] = [0, 1].map(() => waiting({ share: acrossTabs("test") }));
  const alone = follower.wait({ until: () => true });
  await settle(100);
  expect([alone, browser.messages]).toEqual([{ data: 1 }, 0]);
  leader.watch({ interval: "2s" });
  await settle(100);
  const outcome = follower.wait({ key: "k", until: () => true });
  await settle(3000);
  expect([outcome, follower.starts.length]).toEqual([{ data: 2 }, 1]);
});

const failure = new Error("no");
const fail = () => {
  throw failure;
};
test.each([
  ["retryAfter gives null", { reply: fail, retryAfter: () => null }],
  ["until throws", { until: fail }],
  ["the interval function throws at the start", { interval: fail }],
  ["the signal had aborted", { signal: AbortSignal.abort(failure) }],
])("it rejects when %s", async (_, options) => {
  const { wait, poller } = waiting();
  const outcome = wait(options);
  await settle();
  expect([outcome, poller.inspect(), vi.getTimerCount()]).toEqual([{ error: failure }, [], 0]);
});

test.each([undefined, 100])("it rejects on clear and on abort, after %s ms", async (after) => {
  const { wait, poller } = waiting();
  const controller = new AbortController();
  const outcomes = [wait({ signal: controller.signal }), wait()];
  if (after) await settle(after);
  controller.abort("why");
  poller.clear();
  await settle();
  expect([outcomes[0].error, outcomes[1].error.name, vi.getTimerCount()]).toEqual(["why", "AbortError", 0]);
});

test("it goes on through a reset", async () => {
  const { wait, poller } = waiting();
  const outcome = wait();
  await settle(100);
  poller.reset();
  await settle(MINUTE);
  expect(outcome).toEqual({ data: 3 });
});

test.each([
  [{ until: undefined }, "until must be a function"],
  [{ key: null }, "key must be"],
  [{ poller: {} }, "poller must be a Poller"],
  [{ interval: "soon" }, "interval must be"],
])("%o is refused at the call", (options, message) => {
  expect(() => waiting().wait(options)).toThrow(message);
});
