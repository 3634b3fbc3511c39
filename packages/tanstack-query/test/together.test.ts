import * as peer from "@tanstack/react-query";
import { slowWhenIdle } from "@tickpool/core";
import { expect, onTestFinished, test } from "vitest";
import { poolQueryTimers } from "../src/index.ts";
import { pass, pool, sleep } from "./rig.ts";

/** Rows that poll each second, with the given latencies. `shown` has each change of data, as React would hear of it. */
function page(latencies, { gatherMs, refetchInterval = 1000, givesClient = true } = {}) {
  const { timeoutManager, notifyManager } = peer;
  const [client, start, shown] = [new peer.QueryClient(), performance.now(), []];
  const queryClient = givesClient ? client : undefined;
  poolQueryTimers({ timeoutManager, notifyManager, queryClient, pool: pool(peer), gatherMs });
  const starts = latencies.map((latency, row) => {
    const times = [];
    const queryFn = () => {
      const count = times.push(performance.now() - start);
      return latency === Infinity ? new Promise(() => {}) : sleep(latency).then(() => count);
    };
    const options = { queryKey: [row], queryFn, refetchInterval, initialData: 0, staleTime: Infinity };
    const observer = new peer.QueryObserver(client, { ...options, notifyOnChangeProps: ["data"] });
    // To the nearest 10 ms, as a task on fake timers can take one.
    const show = ({ data }) =>
      shown.push(`${row}: ${data} at ${Math.floor((performance.now() - start) / 10) * 10}`);
    onTestFinished(observer.subscribe(notifyManager.batchCalls(show)));
    return times;
  });
  return { client, shown, starts };
}

test.each([
  ["when the last is in", [10, 150, 80], undefined, ["0: 1 at 1150", "2: 1 at 1150", "1: 1 at 1150"]],
  ["250 ms after the first", [10, 100, 600], undefined, ["0: 1 at 1260", "1: 1 at 1260", "2: 1 at 1600"]],
  ["gatherMs after the first", [10, 100], 50, ["0: 1 at 1060", "1: 1 at 1100"]],
  ["as they come, with a gatherMs of 0", [10, 100], 0, ["0: 1 at 1010", "1: 1 at 1100"]],
])("a tick's replies show %s", async (_, latencies, gatherMs, expected) => {
  const { shown } = page(latencies, { gatherMs });
  await pass(1900);
  expect(shown).toEqual(expected);
});

test("without queryClient no reply is held", async () => {
  const { shown } = page([10, 100], { givesClient: false });
  await pass(1900);
  expect(shown).toEqual(["0: 1 at 1010", "1: 1 at 1100"]);
});

test("a request that hangs holds up only the replies of its own tick", async () => {
  const { shown } = page([10, Infinity]);
  await pass(3500);
  expect(shown).toEqual(["0: 1 at 1260", "0: 2 at 2010", "0: 3 at 3010"]);
});

test.each([400, 100])(
  "a slow endpoint costs a poll of %d ms none of its requests",
  async (refetchInterval) => {
    const { starts } = page([10, 3000], { refetchInterval });
    await pass(20_000);
    expect(starts[0].length).toBe(20_000 / refetchInterval);
  },
);

test("a write shows at once, and an older reply that was held does not undo it", async () => {
  const { shown, client } = page([10, 600]);
  await pass(1100);
  client.setQueryData([0], "written");
  await pass(400);
  expect(shown).toEqual(["0: written at 1100"]);
});

test("a write to a key whose poll is out shows at once", async () => {
  const { shown, client } = page([600, 600]);
  await pass(1100);
  client.setQueryData([0], "written");
  await pass(100);
  expect(shown).toEqual(["0: written at 1100"]);
});

test("an idle page polls once an interval, and its held polls go out together at the first input", async () => {
  onTestFinished(slowWhenIdle({ after: 2500, interval: "1m" }));
  const { starts } = page([10, 100]);
  await pass(150_000);
  window.dispatchEvent(new Event("keydown"));
  await pass(1500);
  expect(starts).toEqual(Array(2).fill([1000, 2000, 62_000, 122_000, 150_000, 151_000]));
});

test("an idle page polls a query once an interval, however often it is written to and however many observe it", async () => {
  onTestFinished(slowWhenIdle({ after: 500, interval: "1m" }));
  const { starts, client } = page([10], { refetchInterval: 5000 });
  const { options } = client.getQueryCache().getAll()[0].observers[0];
  for (const _ of [1, 2]) onTestFinished(new peer.QueryObserver(client, options).subscribe(() => {}));
  for (let n = 0; n < 8; n++) await pass(25_000).then(() => client.setQueryData([0], "written"));
  expect(starts).toEqual([[60_000, 120_000, 180_000]]);
});

test.each([-1, "1s", NaN, Infinity])("a gatherMs of %s is refused", (gatherMs) => {
  const { timeoutManager, notifyManager } = peer;
  expect(() => poolQueryTimers({ timeoutManager, notifyManager, gatherMs })).toThrow(
    "gatherMs must be milliseconds, 0 or more",
  );
});
