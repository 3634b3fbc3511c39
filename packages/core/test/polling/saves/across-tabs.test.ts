import { beforeEach, expect, test, vi } from "vitest";
import { acrossTabs } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { fakePage } from "../page/fake-page.ts";
import { fakeTabs } from "../tabs/fake-tabs.ts";
import { listApp } from "./list-app.ts";

const LATENCY = 20;

useFakeTime();
beforeEach(() => {
  fakePage();
  fakeTabs(LATENCY);
  const stored = new Map();
  vi.stubGlobal("localStorage", {
    getItem: (name) => stored.get(name) ?? null,
    setItem: (name, text) => stored.set(name, text),
  });
});

async function openTabs() {
  const server = { items: ["a"], isDown: false };
  const tabs = [];
  for (const _ of ["leader", "follower"]) {
    const tab = listApp({ share: acrossTabs("app") }, server);
    tabs.push({ ...tab, shown: tab.show({ interval: null }) });
    await settle(500);
  }
  return tabs;
}

test.each([0, 1])("the other tab sees a change of tab %i only when its save has ended", async (saver) => {
  const tabs = await openTabs();
  tabs[saver].add("b");
  tabs[saver].add("c", { there: 1000, fails: true });
  tabs[saver].poller.refresh("k");
  await settle(3000);
  expect(tabs[1 - saver].shown).toEqual(["a"]);
  await settle(LATENCY);
  expect(tabs[1 - saver].shown).toEqual(["a", "ab"]);
});

test.each([75, 90, 100, 110])(
  "the leader's old reply cannot undo a write at %i ms that it crosses",
  async (there) => {
    const [leader, follower] = await openTabs();
    leader.poller.refresh("k");
    follower.add("b", { there });
    await settle(1000);
    expect([leader.shown, follower.shown]).toEqual(Array(2).fill(["a", "ab"]));
    expect(leader.starts).toHaveLength(3);
  },
);

test("a tab that does not watch the key takes the other tabs' data as its base", async () => {
  const [leader] = await openTabs();
  listApp({ share: acrossTabs("app") }, leader.server).add("b");
  await settle(5000);
  expect(leader.shown).toEqual(["a", "ab"]);
  expect(leader.starts).toHaveLength(2);
});

test.each([
  ["while the save is on its way", 1000],
  ["just before the save ends, so that only the storage tells of it", 2999],
])("a reset in another tab drops the change, %s", async (_, after) => {
  const tabs = await openTabs();
  tabs[1].add("b");
  await settle(after);
  tabs[0].server.isDown = true;
  tabs[0].poller.reset();
  await settle(Math.min(LATENCY, 3000 - after));
  expect(tabs[1].state().data).toBeUndefined();
  await settle(5000);
  expect(tabs.map(({ state }) => state().data)).toEqual([undefined, undefined]);
});

test("a save that begins before its tab has heard of a reset starts from nothing, and stays", async () => {
  const tabs = await openTabs();
  tabs[0].server.isDown = true;
  tabs[0].poller.reset();
  tabs[1].add("b");
  await settle(1000);
  expect(tabs[1].shown).toEqual(["a", "b"]);
  expect(tabs[1].state().data).toEqual(["b"]);
});

test("a sharing that tells of a reset late drops a change on older data, though a newer reply has come", async () => {
  const attach = vi.fn(() => ({ join: () => ({ want: (interval) => interval, publish() {}, leave() {} }) }));
  const { show, add, state } = listApp({ share: { join() {}, attach } });
  show();
  await settle(500);
  add("b");
  await settle(2000);
  attach.mock.calls[0][0].reset("", 1800);
  expect(state().data).toBeUndefined();
});
