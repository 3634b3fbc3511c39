import { slowWhenIdle } from "@tickpool/core";
import { act, Profiler } from "react";
import useSWR, { useSWRConfig } from "swr";
import { expect, onTestFinished, test } from "vitest";
import { pooled } from "../src/index.ts";
import { beside, pass, Row, requestsIn } from "./rig.tsx";

/** Rows that poll, with the given latencies. `scenario` gets each commit's time and data, and each row's requests. */
async function onPage(latencies, { gatherMs, refreshInterval = 1000 }, scenario) {
  const { pooled: result } = await beside(
    async ({ show }) => {
      const start = performance.now();
      const page = { commits: [], starts: latencies.map(() => []) };
      const shown = latencies.map(() => 0);
      function Row({ row }) {
        const fetcher = () => {
          const count = page.starts[row].push(performance.now() - start);
          return new Promise(
            (resolve) => latencies[row] < Infinity && setTimeout(resolve, latencies[row], count),
          );
        };
        page.mutate = useSWRConfig().mutate;
        shown[row] = useSWR(`row ${row}`, fetcher, { refreshInterval }).data ?? 0;
      }
      const note = (_, phase) =>
        phase !== "mount" && page.commits.push(`${shown} at ${performance.now() - start}`);
      await show(
        <Profiler id="rows" onRender={note}>
          {[...latencies.keys()].map((row) => (
            <Row key={row} row={row} />
          ))}
        </Profiler>,
      );
      return scenario(page);
    },
    { use: [pooled({ gatherMs })], revalidateOnMount: false, dedupingInterval: 0 },
  );
  return result;
}

test.each([
  ["when the last is in", [10, 150, 80], undefined, ["1,1,1 at 1150"]],
  ["250 ms after the first", [10, 100, 600], undefined, ["1,1,0 at 1260", "1,1,1 at 1600"]],
  ["gatherMs after the first", [10, 100], 50, ["1,0 at 1060", "1,1 at 1100"]],
  ["as they come, with a gatherMs of 0", [10, 100], 0, ["1,0 at 1010", "1,1 at 1100"]],
])("a tick's replies show %s", async (_, latencies, gatherMs, expected) => {
  expect(await onPage(latencies, { gatherMs }, ({ commits }) => pass(1900, 10).then(() => commits))).toEqual(
    expected,
  );
});

test("a request that hangs holds up only the replies of its own tick", async () => {
  const commits = await onPage([10, Infinity], {}, ({ commits }) => pass(3500, 10).then(() => commits));
  expect(commits).toEqual(["1,0 at 1260", "2,0 at 2010", "3,0 at 3010"]);
});

test.each([400, 100])(
  "a slow endpoint costs a poll of %d ms none of its requests",
  async (refreshInterval) => {
    const starts = await onPage([10, 3000], { refreshInterval }, ({ starts }) =>
      pass(20_000).then(() => starts),
    );
    expect(starts[0].length).toBe(20_000 / refreshInterval);
  },
);

test("a write shows at once, and an older reply that was held does not undo it", async () => {
  const commits = await onPage([10, 600], {}, async ({ commits, mutate }) => {
    await pass(1100, 10);
    await act(() => mutate("row 0", "written", { revalidate: false }));
    await pass(400, 10);
    return commits;
  });
  expect(commits).toEqual(["written,0 at 1100"]);
});

test("an idle page polls once an interval, and its held polls go out together at the first input", async () => {
  const starts = await onPage([10, 100], {}, async ({ starts }) => {
    onTestFinished(slowWhenIdle({ after: 2500, interval: "1m" }));
    await pass(150_000, 1000);
    window.dispatchEvent(new Event("keydown"));
    await pass(1500);
    return starts;
  });
  expect(starts).toEqual(Array(2).fill([1000, 2000, 62_000, 122_000, 150_000, 151_000]));
});

test("a bad gatherMs is refused", () => {
  expect(() => pooled({ gatherMs: "1s" })).toThrow('gatherMs must be milliseconds, 0 or more, got "1s"');
});

test("an idle page does not slow down a heartbeat that runs in the background", async () => {
  onTestFinished(slowWhenIdle({ after: 0, interval: "1m" }));
  const requestsOf = (options) => requestsIn(61_000, { refreshInterval: 15_000, ...options });
  expect(await requestsOf({ refreshWhenHidden: true })).toEqual({ plain: 5, pooled: 5 });
  expect(await requestsOf({})).toEqual({ plain: 5, pooled: 2 });
});

test.each([
  [1000, 1000, 2000],
  [1500, 1500, 3000],
  [500, 700, 2000],
  [300, 1250, 2100],
])(
  "two keys at %d ms, mounted %d ms apart, meet on a tick of %d ms under the default deduping",
  async (refreshInterval, apart, period) => {
    const { pooled } = await beside(async ({ show }) => {
      const starts = [[], []];
      const rows = [0, 1].map((id) => {
        const times = starts[id];
        const fetcher = () =>
          new Promise((resolve) => setTimeout(resolve, 40, times.push(performance.now())));
        return <Row key={id} id={`${id}`} {...{ fetcher, refreshInterval }} />;
      });
      await show([rows[0]]);
      await pass(apart, 50);
      await show(rows);
      await pass(15_000);
      return starts.map((times) => times.slice(-3));
    });
    const [first] = pooled[0];
    expect(pooled).toEqual(Array(2).fill([first, first + period, first + 2 * period]));
  },
);
