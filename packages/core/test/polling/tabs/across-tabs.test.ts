import { beforeEach, expect, test, vi } from "vitest";
import { acrossTabs, TimeoutError } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { fakePage } from "../page/fake-page.ts";
import { later, MINUTE, refuse, rig } from "../rig.ts";
import { fakeTabs } from "./fake-tabs.ts";

useFakeTime();
let browser: ReturnType<typeof fakeTabs>;
let page: ReturnType<typeof fakePage>;
beforeEach(() => {
  page = fakePage();
  browser = fakeTabs(1);
});
const tab = () => rig({ share: acrossTabs("test") });
const counts = (tabs) => tabs.map(({ starts }) => starts.length);

/** Tabs that open a second apart. The first leads. */
async function open(count, options?) {
  const tabs = [];
  while (tabs.length < count) {
    tabs.push(tab());
    tabs.at(-1).leave = tabs.at(-1).watch(options);
    await settle(1000);
  }
  return tabs;
}

test.each([false, true])(
  "tabs that start at the same moment make one request (hidden: %s)",
  async (hidden) => {
    page.setHidden(hidden);
    const tabs = [tab(), tab(), tab()];
    for (const { watch } of tabs) watch({ reply: () => later(100, "data") });
    await settle(1000);
    expect([counts(tabs).sort(), tabs.map(({ state }) => state().data)]).toEqual([
      [0, 0, 1],
      ["data", "data", "data"],
    ]);
  },
);

test("a tab with no watchers holds no lock or timer, and listens for a reset only while it keeps states", async () => {
  const tabs = await open(2);
  for (const { leave } of tabs) leave();
  await settle(10);
  expect([browser.channels.size, browser.heldLocks(), vi.getTimerCount()]).toEqual([2, [], 0]);
  tabs[0].poller.reset();
  await settle(10);
  expect(tabs[1].state().data).toBeUndefined();
  tabs[1].poller.clear();
  await settle();
  expect(browser.channels.size).toBe(0);
});

test("errors keep their name, message and plain fields, so a 401 stops every tab, and a later one too", async () => {
  const fields = { name: "HttpError", status: 401, body: { code: "expired" } };
  const error = Object.assign(new Error("Signed out"), fields, { retry() {} });
  const tabs = await open(3, {
    reply: () => Promise.reject(error),
    interval: ({ error }) => (error?.status === 401 ? null : 100),
  });
  await settle(10 * MINUTE);
  expect(tabs[2].state().error).toSatisfy((seen) => seen instanceof Error && seen.message === "Signed out");
  expect([{ ...tabs[2].state().error }, counts(tabs), tabs[0].onError.mock.calls]).toEqual([
    fields,
    [1, 0, 0],
    [],
  ]);
  tabs[2].leave();
  await settle(10);
  tabs[2].watch({ interval: ({ error }) => (error ? null : 100) });
  await settle(100);
  expect(counts(tabs)).toEqual([2, 0, 0]);
});

test("a timeout is a TimeoutError in every tab", async () => {
  const [, follower] = await open(2, { timeout: 10, reply: () => later(100) });
  expect(follower.state().error).toBeInstanceOf(TimeoutError);
});

test("a follower with newer data than its failing leader keeps the data and shows the error", async () => {
  const [leader] = await open(1, { reply: (n) => (n > 1 ? refuse(500) : "old") });
  const follower = tab();
  vi.setSystemTime(Date.now() + 500);
  follower.poller.setData("k", "newer");
  follower.watch();
  await settle(MINUTE);
  for (const { state } of [leader, follower])
    expect(state()).toMatchObject({ status: "error", data: "newer", failureCount: 1 });
});

test("states stay in order when the clock is set back", async () => {
  const [, follower] = await open(2);
  vi.setSystemTime(0);
  await settle(MINUTE);
  expect(follower.state().data).toBe(2);
});

test("an error that cannot be cloned is reported, and a stand-in with its fields is shared", async () => {
  const response = Object.create({ status: 503 }, { json: { value() {}, enumerable: true } });
  const tabs = await open(2, {
    interval: 5000,
    backoff: false,
    reply: (n) => (n === 2 ? Promise.reject(response) : n),
  });
  await settle(4000);
  expect([tabs[1].state().error.status, tabs[0].onError.mock.calls]).toEqual([
    503,
    [[expect.objectContaining({ name: "DataCloneError" }), { key: "k" }]],
  ]);
  await settle(5000);
  expect([tabs[1].state().data, counts(tabs)]).toEqual([3, [3, 0]]);
});

test("while data cannot be cloned each tab polls for itself, and then sharing resumes", async () => {
  let data = "plain";
  const tabs = await open(2, { interval: 5000, reply: () => data });
  data = () => {};
  await settle(20_000);
  expect(tabs.map(({ state, onError }) => [state().data, onError.mock.lastCall[1]])).toEqual(
    Array(2).fill([data, { key: "k" }]),
  );
  data = "plain again";
  await settle(10_000);
  for (const { starts } of tabs) starts.length = 0;
  await settle(20_000);
  expect([counts(tabs), tabs[1].state().data]).toEqual([[4, 0], data]);
});

test.each([
  ["refresh", (poller) => poller.refresh("k"), 2],
  ["refreshAll", (poller) => poller.refreshAll(), 2],
  ["setData", (poller) => poller.setData("k", "set"), "set"],
  ["reset", (poller) => poller.reset(), 2],
])("%s reaches every tab from one that watches nothing, also when all are hidden", async (_, act, data) => {
  const tabs = await open(2);
  page.setHidden(true);
  const done = vi.fn();
  Promise.resolve(act(tab().poller)).then(done);
  await settle(100);
  expect([tabs.map(({ state }) => state().data), done.mock.calls.length, browser.heldLocks().length]).toEqual(
    [[data, data], 1, 2],
  );
});

test.each(["setData", "reset"])(
  "a reply that crosses another tab's %s is dropped everywhere",
  async (method) => {
    let user = "ann";
    const tabs = await open(3, { reply: () => later(100, user) });
    const seen = new Set();
    await settle(MINUTE - 3000 + 50);
    await settle(Math.round(tabs[0].starts[1] * 1000) + 100 - performance.now() - 0.5);
    user = "bob";
    if (method === "reset") tabs[1].poller.reset();
    else tabs[1].poller.setData("k", "bob");
    await settle(1);
    for (const { watch } of tabs.slice(1)) watch({ reply: () => user }, ({ data }) => seen.add(data));
    await settle(1000);
    expect([seen.has("ann"), tabs.map(({ state }) => state().data)]).toEqual([false, ["bob", "bob", "bob"]]);
  },
);

test("a tab that missed a reset forgets when it is back, and hands over no old data", async () => {
  const [stays, away] = await open(2, { reply: (n) => (n === 1 ? "ann" : refuse(401)) });
  away.leave();
  await settle(1000);
  [...browser.channels][1].close();
  stays.poller.reset();
  await settle(500);
  away.watch();
  await settle(100);
  expect([stays.state().data, away.state().data, away.state().status]).toEqual([
    undefined,
    undefined,
    "error",
  ]);
});

test("retryAfter outlasts a change of leader", async () => {
  const [leader, follower] = await open(2, { reply: () => refuse(429), retryAfter: () => "100s" });
  leader.leave();
  await settle(100_000);
  expect(follower.starts.map(Math.round)).toEqual([100]);
});

test("a request that its tab abandons is made again, and the refresh that waited for it resolves", async () => {
  const [leader, follower] = await open(2, { reply: (n) => later(100, n) });
  const refreshed = follower.poller.refresh("k");
  await settle(50);
  leader.leave();
  await settle(1000);
  await refreshed;
  expect([counts([leader, follower]), follower.state().isFetching]).toEqual([[2, 1], false]);
});

test("a follower takes over from an unresponsive leader within two periods", async () => {
  const [, follower] = await open(2, { interval: 10_000 });
  const [channel] = browser.channels;
  channel.onmessage = channel.postMessage = () => {};
  await settle(20_000);
  expect(follower.starts.length).toBeGreaterThan(0);
});

test("a frozen page lets go of everything, and goes on when it thaws", async () => {
  const tabs = await open(2);
  page.document.dispatchEvent(new Event("freeze"));
  await settle(10);
  expect([browser.channels.size, browser.heldLocks()]).toEqual([0, []]);
  await settle(5 * MINUTE);
  page.document.dispatchEvent(new Event("resume"));
  await settle(100);
  expect(tabs.flatMap(({ starts }) => starts)).toHaveLength(2);
});

test("a sharing that passes on join alone still shares", async () => {
  const tabs = [0, 1].map(() => rig({ share: { join: acrossTabs("test").join } }));
  for (const { watch } of tabs) await settle(watch() && 1000);
  await settle(MINUTE);
  expect([counts(tabs), tabs[1].state().data]).toEqual([[2, 0], 2]);
});

test.each([
  ["wrongly", (n) => n, 5],
  ["rightly", () => refuse(0), 1],
])(
  "a tab that loads %s offline, and is handed its data, finds out by a request",
  async (_, reply, requests) => {
    const [first] = await open(1);
    navigator.onLine = false;
    const [second] = await open(1, { reply });
    first.leave();
    await settle(5 * MINUTE);
    expect(second.starts).toHaveLength(requests);
  },
);

test("a refresh whose leader stops watching ends with data from after it, also the leader's own", async () => {
  const [leader, follower] = await open(2, { reply: () => later(100, performance.now()) });
  const asked = performance.now();
  const seen = [leader, follower].map(({ poller }) => poller.refresh("k").then(() => follower.state().data));
  await settle(50);
  leader.leave();
  await settle(1000);
  for (const data of await Promise.all(seen)) expect(data).toBeGreaterThan(asked + 50);
});

test("a message about one key costs the same however many keys there are", async () => {
  const work = [];
  for (const count of [20, 400]) {
    const tabs = [0, 1].map(() => rig({ share: acrossTabs(`${count}`) }));
    for (const { watch } of tabs) {
      for (let id = 0; id < count; id++) watch({ key: [id], reply: () => later(2 * id, id) });
      await settle(1000);
    }
    const { get } = Map.prototype;
    let lookUps = 0;
    Map.prototype.get = function (key) {
      lookUps++;
      return get.call(this, key);
    };
    await settle(MINUTE).finally(() => Object.assign(Map.prototype, { get }));
    work.push(lookUps / count);
    for (const { poller } of tabs) poller.clear();
  }
  expect(work[1]).toBeLessThan(1.5 * work[0]);
});

test("a leader that leaves during another tab's refresh brings no old data back when it returns", async () => {
  let version = 0;
  const options = { reply: () => later(100, ++version) };
  const [leader, follower] = [tab(), tab()];
  const leave = leader.watch(options);
  await settle(300);
  const seen = [];
  follower.watch(options, ({ data }) => data && seen.push(data));
  await settle(300);
  for (const { poller } of [leader, follower]) poller.refresh("k");
  await settle(50);
  leave();
  await settle(10_000);
  leader.watch(options);
  await settle(500);
  expect(seen.at(-1)).toBe(version);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
});
