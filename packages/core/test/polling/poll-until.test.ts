import { getEventListeners } from "node:events";
import { beforeEach, expect, test, vi } from "vitest";
import { acrossTabs, defaultPoller, pollUntil, TimeoutError } from "../../src/polling/index.ts";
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
  [{ giveUpAfter: "soon" }, "giveUpAfter must be"],
  [{ key: null }, "key must be"],
  [{ poller: {} }, "poller must be a Poller"],
  [{ interval: "soon" }, "interval must be"],
])("%o is refused at the call", (options, message) => {
  expect(() => waiting().wait(options)).toThrow(message);
});

const upAfter = (seconds) => () => (performance.now() < seconds * 1000 ? refuse(503) : "up");
const isUp = { interval: "1s", until: (data) => data === "up" };

test.each([
  ["alone", () => {}],
  [
    "with a component that joins later",
    ({ watch }) => later(500).then(() => watch({ interval: "1s", reply: upAfter(35) })),
  ],
  ["in a tab that does not lead", (_, leader) => leader.watch({ interval: "1s", reply: upAfter(35) })],
])("%s, it finds a server within 5 s of its coming up", async (_, others) => {
  fakeTabs(1);
  const [leader, tab] = [0, 1].map(() => waiting({ share: acrossTabs("test") }));
  others(tab, leader);
  await settle(100);
  const outcome = tab.wait({ ...isUp, key: "k", reply: upAfter(35), giveUpAfter: "60s" });
  await settle(40_100);
  expect(outcome).toEqual({ data: "up" });
  expect([...leader.starts, ...tab.starts].filter((at) => at < 35).length).toBeLessThanOrEqual(9);
});

test.each([
  ["its interval", { interval: "20s" }, [0, 2, 6, 14, 30, 40]],
  ["its own max", { interval: "1s", backoff: { max: "16s" } }, [0, 2, 6, 14, 30, 46]],
])("it backs off up to %s", async (_, options, expected) => {
  const { wait, starts } = waiting();
  wait({ ...options, reply: () => refuse(503) });
  await settle(55_000);
  expect(starts.map(Math.round)).toEqual(expected);
});

test("a second try starts afresh, but keeps a wait that retryAfter named", async () => {
  const { wait, starts } = waiting();
  const counts = [];
  const retryAfter = ({ failureCount }) => (counts.push(failureCount) === 6 ? "30s" : undefined);
  const options = { key: "k", interval: "1s", backoff: { max: "1m" }, reply: () => refuse(503), retryAfter };
  for (const giveUpAfter of [40_000, 10_000, 25_000]) {
    wait({ ...options, giveUpAfter });
    await settle(giveUpAfter);
  }
  expect([starts.map(Math.round), counts]).toEqual([
    [0, 2, 6, 14, 30, 40, 70, 72],
    [1, 2, 3, 4, 5, 1, 1, 2],
  ]);
});

test.each([
  [() => refuse(403), {}, ". The last failure was: HTTP 403"],
  [() => refuse(403), { retries: 20 }, ". The last failure was: HTTP 403"],
  [() => Promise.reject(new Response("", { status: 403 })), {}, ". The last failure was: status 403"],
  [() => 0, {}, ""],
  [(n) => (n === 1 ? refuse(403) : 0), {}, ""],
  [(n) => (n === 1 ? refuse(403) : 0), { retries: 2 }, ""],
])(
  "giveUpAfter rejects with the last failure (%#), and leaves nothing behind",
  async (reply, options, ending) => {
    const { wait, poller } = waiting();
    const outcome = wait({ reply, giveUpAfter: "10s", ...options });
    await settle(9999);
    expect(outcome).toEqual({});
    await settle(1);
    expect(outcome.error).toBeInstanceOf(TimeoutError);
    expect([
      outcome.error.message,
      outcome.error.cause?.status,
      poller.inspect(),
      vi.getTimerCount(),
    ]).toEqual([`Gave up waiting after 10000 milliseconds${ending}`, ending ? 403 : undefined, [], 0]);
  },
);

test.each(["a component that joins later", "another tab that leads"])(
  "its own retryAfter rejects it, beside %s",
  async (other) => {
    fakeTabs(1);
    const [leader, tab] = [0, 1].map(() => waiting({ share: acrossTabs("test") }));
    const component = { interval: "2s", reply: () => (performance.now() < 1000 ? 0 : refuse(404)) };
    if (other.includes("tab")) leader.watch(component);
    await settle(100);
    const retryAfter = vi.fn(() => null);
    const outcome = tab.wait({ key: "k", reply: () => 0, retryAfter });
    await settle(100);
    if (!other.includes("tab")) tab.watch(component);
    await settle(5000);
    expect([outcome.error?.status, retryAfter.mock.calls.length]).toEqual([404, 1]);
  },
);

test("another watcher's retryAfter neither rejects it nor stops it", async () => {
  const { wait, watch, starts } = waiting();
  const outcome = wait({ ...isUp, key: "k", reply: upAfter(20) });
  await settle(100);
  watch({ interval: "1s", reply: upAfter(20), retryAfter: () => null });
  await settle(25_000);
  expect([outcome, starts.filter((at) => at < 20).length]).toEqual([{ data: "up" }, 5]);
});

test("an until that returns a promise rejects it with a TypeError", async () => {
  const outcome = waiting().wait({ until: () => Promise.reject(new Error("unheard")) });
  await settle();
  expect([outcome.error.name, outcome.error.message]).toEqual([
    "TypeError",
    expect.stringContaining("got a promise"),
  ]);
});

test.each([undefined, null, false])(
  "an interval function's answer of %s keeps the last interval",
  async (off) => {
    const { wait, starts } = waiting();
    const outcome = wait({ interval: ({ data }) => (data === 2 ? off : "4s"), until: (n) => n === 4 });
    await settle(MINUTE);
    expect({ outcome, starts }).toEqual({ outcome: { data: 4 }, starts: [0, 4, 8, 12] });
  },
);

test.each([[() => undefined], [null]])(
  "an interval that has always been off (%o) counts as a second",
  async (interval) => {
    const { wait, starts } = waiting();
    const outcome = wait({ interval });
    await settle(MINUTE);
    expect({ outcome, starts }).toEqual({ outcome: { data: 3 }, starts: [0, 1, 2] });
  },
);

test.each([
  ["a slower watcher", ({ watch }) => watch({ interval: "10s", reply: upAfter(22) })],
  [
    "a watcher with a long backoff",
    ({ watch }) => watch({ interval: "1s", backoff: { max: "1h" }, reply: upAfter(22) }),
  ],
  [
    "a more patient wait",
    ({ wait }) => wait({ ...isUp, key: "k", backoff: { max: "1h" }, reply: upAfter(22) }),
  ],
])("its backoff limit holds when %s joins between two failures", async (_, join) => {
  const tab = waiting();
  const outcome = tab.wait({ ...isUp, key: "k", reply: upAfter(22), giveUpAfter: "40s" });
  await settle(20_000);
  join(tab);
  await settle(6500);
  expect(outcome).toEqual({ data: "up" });
  expect(tab.starts.map(Math.round)).toEqual([0, 2, 6, 11, 16, 21, 26]);
});

test("its backoff limit cuts short no delay that retryAfter has returned", async () => {
  const { wait, watch, starts } = waiting();
  wait({ key: "k", reply: () => refuse(429), retryAfter: () => "30s" });
  await settle(1000);
  watch({ interval: "10s" });
  await settle(30_000);
  expect(starts).toEqual([0, 30]);
});

test.each([0, "0s", 1, "50ms"])(
  "an interval of %o that then turns off leaves one request a second",
  async (first) => {
    const { wait, starts } = waiting();
    wait({ interval: ({ data }) => (data ? null : first), until: () => false });
    await settle(5000);
    expect(starts).toEqual([0, 1, 2, 3, 4, 5]);
  },
);

test.each([
  [undefined, [0, 2, 6]],
  [false, [0, 1, 2]],
])("with backoff: %s, an interval that a failure turns off counts as a second", async (backoff, expected) => {
  const { wait, starts } = waiting();
  const outcome = wait({
    interval: ({ error }) => (error ? null : "30s"),
    reply: (n) => (n < 3 ? refuse(503) : n),
    giveUpAfter: "25s",
    backoff,
  });
  await settle(25_000);
  expect([outcome, starts]).toEqual([{ data: 3 }, expected]);
});

test.each([
  ["throws", () => JSON.parse("{"), SyntaxError],
  ["gives no duration", () => "soon", TypeError],
])(
  "an interval function that %s after a failure keeps its last answer, and the wait goes on",
  async (_, bad, Kind) => {
    const { wait, starts, onError } = waiting();
    const outcome = wait({
      interval: ({ error }) => (error ? bad() : "2s"),
      reply: (n) => (n === 2 ? refuse(503) : n),
    });
    await settle(MINUTE);
    expect({ outcome, starts }).toEqual({ outcome: { data: 3 }, starts: [0, 2, 6] });
    expect(onError).toHaveBeenCalledExactlyOnceWith(expect.any(Kind), expect.anything());
  },
);
