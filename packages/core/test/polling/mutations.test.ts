import { expect, test, vi } from "vitest";
import { TimeoutError } from "../../src/polling/index.ts";
import { START, settle, useFakeTime } from "../fake-time.ts";
import { later, MINUTE, refuse, rig } from "./rig.ts";

useFakeTime();

test.each([
  [undefined, [0, 1, 2, 3, 4, 5, 6]],
  ["job", [0, 1, 2, 3]],
  [["job"], [1, 2, 3]],
  [["job", 1], [2]],
  [[], [1, 2, 3, 5, 6]],
  [[{ a: 1 }], []],
])("refreshAll(%j) refreshes the keys %j, and resolves once they have settled", async (prefix, expected) => {
  const { poller } = rig();
  const keys = ["job", ["job"], ["job", 1], ["job", 12], "jobs", ['job",1'], [{ a: 1, b: 2 }]];
  for (const key of keys)
    poller.watch({ key, interval: null, fetcher: () => later(10, performance.now()) }, () => {});
  await settle(1000);
  const refreshed = poller
    .refreshAll(prefix)
    .then(() => keys.flatMap((key, n) => (poller.getState(key).data ? [n] : [])));
  await settle(10);
  expect(await refreshed).toEqual(expected);
});

test("setData is a success that drops an older reply, asks the interval again and keeps the rhythm", async () => {
  const { poller, watch, starts, state } = rig();
  watch({
    reply: (n) => (n === 1 ? refuse(500) : later(500, n)),
    interval: ({ data }) => (data === "done" ? null : MINUTE),
    backoff: false,
  });
  await settle(60_100);
  poller.setData("k", 10);
  poller.setData("k", (current) => current + 1);
  await settle(1000);
  expect(state()).toStrictEqual({
    status: "success",
    data: 11,
    error: undefined,
    updatedAt: START + 60_100,
    failureCount: 0,
    isFetching: false,
  });
  await settle(MINUTE);
  poller.setData("k", "done");
  expect([starts, vi.getTimerCount()]).toEqual([[0, 60, 120], 0]);
});

test("data that is set before anyone watches is fresh, and expires like any other", async () => {
  const { poller, watch, starts, state } = rig();
  poller.setData("k", "seed");
  poller.setData("unwatched", "seed");
  await settle(10_000);
  watch();
  await settle(5 * MINUTE);
  expect([starts[0], state("unwatched").data]).toEqual([60, undefined]);
});

test("an updater that throws changes nothing", async () => {
  const { poller, watch, state } = rig();
  watch();
  expect(() => poller.setData("k", () => JSON.parse("{"))).toThrow(SyntaxError);
  await settle();
  expect(state().data).toBe(1);
});

test("reset forgets at once, before any listener runs, drops the old reply, and fetches what is watched", async () => {
  const { poller, watch, state } = rig();
  const seen = [];
  let user = "ann";
  watch({ initialData: "ann", reply: () => later(100, user) }, ({ data }) =>
    seen.push([data, state("kept").data]),
  );
  poller.setData("kept", "ann's");
  await settle(60_050);
  user = "bob";
  seen.length = 0;
  poller.reset();
  expect(state()).toMatchObject({ status: "pending", data: undefined, isFetching: true });
  await settle(100);
  expect(seen).toEqual([
    [undefined, undefined],
    ["bob", undefined],
  ]);
});

test("reset with a prefix leaves the other keys alone", () => {
  const { poller, state } = rig();
  for (const key of [["user", 1], "news"]) poller.setData(key, 1);
  poller.reset("user");
  expect([state(["user", 1]).data, state("news").data]).toEqual([undefined, 1]);
});

test.each(["refreshAll", "reset"])("%s refuses a bad prefix", (method) => {
  expect(() => rig().poller[method](null)).toThrow("must be a string or an array");
});

test("observe tells of each request and its end", async () => {
  const { poller, watch } = rig();
  const events = [];
  const stop = poller.observe((event) => events.push(event));
  watch({ key: ["k"], timeout: 100, reply: (n) => (n === 1 ? later(200) : n) });
  await settle(3000);
  stop();
  await settle(MINUTE);
  expect(events).toStrictEqual([
    { type: "request", key: ["k"] },
    { type: "failure", key: ["k"], error: expect.any(TimeoutError) },
    { type: "request", key: ["k"] },
    { type: "success", key: ["k"] },
  ]);
});
