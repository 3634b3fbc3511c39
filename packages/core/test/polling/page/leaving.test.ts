import { beforeEach, expect, test, vi } from "vitest";
import { acrossTabs } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { later, refuse, rig } from "../rig.ts";
import { fakeTabs } from "../tabs/fake-tabs.ts";
import { fakePage } from "./fake-page.ts";

useFakeTime();
let page: ReturnType<typeof fakePage>;
beforeEach(() => {
  page = fakePage();
});
const cancelled = (ms = 0) => later(ms).then(() => Promise.reject(new TypeError("Load failed")));

function watchStatuses(options) {
  const tab = rig();
  const statuses = new Set();
  tab.watch(options, ({ status }) => statuses.add(status));
  return { ...tab, statuses };
}

test("a request that is cancelled as its page begins to leave is made again if the page stays, and its refresh waits", async () => {
  const retryAfter = vi.fn();
  const { poller, starts, statuses, state } = watchStatuses({
    retryAfter,
    reply: (n) => (n === 2 ? later(100).then(refuse) : n),
  });
  await settle();
  const refreshed = poller.refresh("k").then(() => state().data);
  await settle(50);
  page.fire("beforeunload");
  await settle(2000);
  expect([await refreshed, starts, statuses.has("error"), retryAfter.mock.calls]).toEqual([
    3,
    [0, 0, 1.1],
    false,
    [],
  ]);
});

test("a request that the page outlives is not made twice", async () => {
  const { starts, state } = watchStatuses({ reply: () => later(100, "data") });
  page.fire("beforeunload");
  await settle(5000);
  expect([starts, state().data]).toEqual([[0], "data"]);
});

test("a request that never ends is made again as soon as the page comes back", async () => {
  const { starts, state } = watchStatuses({ reply: (n) => (n === 1 ? new Promise(() => {}) : n) });
  page.fire("pageshow", "pagehide");
  await settle(300);
  page.fire("pageshow");
  await settle();
  expect([starts, state().data]).toEqual([[0, 0.3], 2]);
});

test("a request that began during a slow navigation, and is cancelled just before pagehide, is lost too", async () => {
  const { poller, statuses } = watchStatuses({ reply: (n) => (n === 2 ? later(100).then(refuse) : n) });
  page.fire("beforeunload");
  await settle(15_000);
  void poller.refresh("k");
  await settle(110);
  page.fire("pagehide");
  await settle(500);
  expect(statuses.has("error")).toBe(false);
});

test.each([
  ["a server's refusal", () => refuse(500), 300],
  ["a network error", cancelled, 10_500],
])("on a page that stayed, %s still shows", async (_, fail, after) => {
  const { poller, state } = watchStatuses({ reply: (n) => (n > 1 ? fail() : n) });
  await settle();
  page.fire("beforeunload");
  void poller.refresh("k");
  await settle(100);
  expect(state().status).toBe("success");
  await settle(after);
  expect(state().status).toBe("error");
});

test("pages that begin to leave let go of their locks, and share without them for a while if they stay", async () => {
  const browser = fakeTabs(1);
  const tabs = [0, 1].map(() => rig({ share: acrossTabs("test") }));
  for (const { watch } of tabs) await settle(watch({ interval: "5s" }) && 100);
  page.fire("beforeunload");
  await settle(21_000);
  expect([browser.heldLocks(), tabs.flatMap(({ starts }) => starts).length]).toEqual([[], 5]);
  await settle(20_000);
  expect([browser.heldLocks().length, tabs.flatMap(({ starts }) => starts).length]).toEqual([2, 9]);
});
