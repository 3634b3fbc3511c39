import { expect, test, vi } from "vitest";
import { acrossTabs } from "../../src/polling/index.ts";
import { START, settle, useFakeTime } from "../fake-time.ts";
import { fakePage } from "./page/fake-page.ts";
import { later, MINUTE, refuse, rig } from "./rig.ts";
import { fakeTabs } from "./tabs/fake-tabs.ts";

useFakeTime();

test.each([
  ["the next tick", 10_000, {}],
  ["the tick after the next", 40_000, {}],
  ["a backoff", 10_000, { reply: () => refuse(500) }],
  ["retryAfter", 10_000, { reply: () => refuse(429), retryAfter: () => "7s" }],
  ["a first load's retry", 10_000, { reply: () => refuse(500), interval: null }],
])("inspect predicts a request on %s", async (_, joinAt, options) => {
  const { poller, watch, holdTimer, starts, state } = rig();
  holdTimer();
  await settle(joinAt);
  watch(options);
  watch(options);
  await settle(100);
  const info = poller.inspect()[1];
  expect(info).toStrictEqual({
    key: "k",
    state: state(),
    watchers: 2,
    interval: "interval" in options ? null : MINUTE,
    nextRequestAt: expect.any(Number),
  });
  await settle(2 * MINUTE);
  expect(Math.abs(info.nextRequestAt - START - starts[1] * 1000)).toBeLessThan(1);
});

test.each([
  ["in flight", { reply: () => later(MINUTE) }, () => {}],
  ["in flight", {}, ({ poller }) => void poller.refresh("k")],
  ["stopped", { interval: null }, () => {}],
  ["stopped", { reply: () => refuse(401), retryAfter: () => null }, () => {}],
  ["unwatched", {}, ({ leave }) => leave()],
  ["paused", {}, ({ page }) => page.setHidden(true)],
  ["paused", {}, ({ pool }) => pool.pause()],
  ["pool cleared", {}, ({ pool }) => pool.clear()],
])("inspect says %s (%#)", async (reason, options, act) => {
  const [page, tab] = [fakePage(), rig()];
  const leave = tab.watch(options);
  await settle(100);
  act({ ...tab, page, leave });
  expect(tab.poller.inspect()).toMatchObject([{ reason, nextRequestAt: null }]);
});

test("inspect says that another tab leads", async () => {
  fakeTabs(1);
  const tabs = [0, 1].map(() => rig({ share: acrossTabs("test") }));
  for (const { watch } of tabs) await settle(watch() && 100);
  expect(tabs.map(({ poller }) => poller.inspect()[0].reason)).toEqual([undefined, "led elsewhere"]);
});

test("a look-up does not go through the keys that retryAfter holds, and they expire when it ends", async () => {
  const { poller, watch, state } = rig({ keepFor: 0 });
  const leaves = Array.from({ length: 300 }, (_, n) =>
    watch({ key: [n], reply: () => refuse(429), retryAfter: () => "1h" }),
  );
  await settle();
  for (const leave of leaves) leave();
  await settle(MINUTE);
  const readings = vi.spyOn(Date, "now");
  expect([state([0]).status, readings.mock.calls.length]).toEqual(["error", 1]);
  await settle(59 * MINUTE);
  expect(poller.inspect()).toEqual([]);
});
