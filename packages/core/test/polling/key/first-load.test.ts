// What is set during a first load is not lost.
import { describe, expect, test } from "vitest";
import { acrossTabs, pollUntil } from "../../../src/polling/index.ts";
import { settle, useFakeTime } from "../../fake-time.ts";
import { fakePage } from "../page/fake-page.ts";
import { later, MINUTE, refuse, rig } from "../rig.ts";
import { fakeTabs } from "../tabs/fake-tabs.ts";

useFakeTime();

describe.each(["this tab", "a tab that follows", "a tab that does not watch"])(
  "with a socket in %s",
  (where) => {
    /**
     * Watches a key whose replies take 600 ms, and have the server's data from when the request began. `push` changes the
     * server's data at a time, and tells the page. `shown` has each new `data`, with its time to the nearest 100 ms.
     */
    function start(initial, interval) {
      fakeTabs(1);
      const share = () => (where === "this tab" ? undefined : acrossTabs("test"));
      const [page, other] = [rig({ share: share() }), rig({ share: share() })];
      const shown = [];
      let stored = initial;
      page.watch({ interval, reply: () => later(600, stored) }, ({ data }) => {
        if (data !== shown.at(-1)?.[0]) shown.push([data, Math.round(performance.now() / 100) * 100]);
      });
      if (where === "a tab that follows") later(50).then(() => other.watch({ interval }));
      async function push(time, change) {
        await settle(time - performance.now());
        stored = typeof change === "function" ? change(stored) : change;
        (where === "this tab" ? page : other).poller.setData("k", change);
      }
      async function end() {
        await settle(10_000);
        for (const { poller } of [page, other]) poller.clear();
        await settle(5000);
        return { shown, requests: page.starts.length + other.starts.length };
      }
      return { push, end };
    }

    test("a status that is pushed during the first load stands, with the interval off", async () => {
      const { push, end } = start("queued", null);
      await push(100, "running");
      await push(400, "done");
      expect(await end()).toEqual({
        shown: [
          ["running", 100],
          ["done", 400],
        ],
        requests: 3,
      });
    });

    test("two messages that are appended during the first load both show after one more request", async () => {
      const { push, end } = start(["old"], "30s");
      await push(100, (messages = []) => [...messages, "a"]);
      await push(400, (messages = []) => [...messages, "b"]);
      const { shown, requests } = await end();
      expect(shown.at(-1)).toEqual([["old", "a", "b"], 1300]);
      expect(requests).toBe(3);
    });

    test("one edit alone costs one request", async () => {
      const { push, end } = start("queued", null);
      await push(100, "running");
      expect((await end()).requests).toBe(2);
    });
  },
);

/** Watches a key with the interval off, and sets it at 100 ms and at 400 ms, during the request that replaces its first. */
async function overtake(options?) {
  const tab = rig();
  tab.watch({ interval: null, reply: (n) => later(600, `reply ${n}`), ...options });
  await settle(100);
  tab.poller.setData("k", "first");
  await settle(300);
  tab.poller.setData("k", "second");
  return tab;
}

test("the further request goes out from a hidden page too", async () => {
  const page = fakePage();
  const { starts, state } = await overtake();
  page.setHidden(true);
  await settle(MINUTE);
  expect({ starts, data: state().data }).toEqual({ starts: [0, 0.1, 0.7], data: "reply 3" });
});

test("a refresh after the edit takes the place of the further request", async () => {
  const { poller, starts, state } = await overtake();
  void poller.refresh("k");
  await settle(MINUTE);
  expect({ starts, data: state().data }).toEqual({ starts: [0, 0.1, 0.4], data: "reply 3" });
});

test("so does a retry, which keeps to its backoff", async () => {
  const { starts, state } = await overtake({
    reply: (n) => later(600).then(() => (n === 2 ? refuse(503) : n)),
  });
  await settle(2000);
  expect({ requests: starts.length, data: state().data }).toEqual({ requests: 2, data: "second" });
  await settle(MINUTE);
  expect({ requests: starts.length, data: state().data }).toEqual({ requests: 3, data: 3 });
});

test("an edit during the further request drops its reply, as on any key that has loaded", async () => {
  const { poller, starts, state } = await overtake();
  await settle(500);
  poller.setData("k", "third");
  await settle(MINUTE);
  expect({ requests: starts.length, data: state().data }).toEqual({ requests: 3, data: "third" });
});

test("a value that stands in for a reply does not end a wait", async () => {
  const { poller } = rig();
  let count = 0;
  const done = pollUntil({
    poller,
    key: "k",
    interval: "1s",
    fetcher: () => later(600, ++count),
    until: () => true,
  });
  for (const wait of [100, 300]) await settle(wait).then(() => poller.setData("k", "set"));
  await settle(2000);
  expect(await done).toBe(3);
});
