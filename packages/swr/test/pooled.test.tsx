import { defaultPool, IntervalPool } from "@tickpool/core";
import DataLoader from "dataloader";
import { act, Fragment, Profiler, StrictMode, Suspense } from "react";
import { renderToString } from "react-dom/server";
import useSWR, { preload, SWRConfig } from "swr";
import useSWRImmutable from "swr/immutable";
import useSWRInfinite from "swr/infinite";
import useSWRMutation from "swr/mutation";
import { expect, test, vi } from "vitest";
import { pooled } from "../src/index.ts";
import { beside, both, Hook, pass, Row, requestsIn, startsIn } from "./rig.tsx";

test.each([
  ["rows", {}, Fragment],
  ["rows in StrictMode", {}, StrictMode],
  ["suspending rows", { suspense: true }, Fragment],
])("staggered %s make one request and one commit a period", async (_, options, Mode) => {
  const { plain, pooled } = await beside(async ({ show }) => {
    const counts = { requests: 0, commits: 0 };
    const loader = new DataLoader(async (ids) => Array(ids.length).fill(++counts.requests), { cache: false });
    const rows = [];
    for (let id = 1; id <= 20; id++) {
      const row = (
        <Row id={["row", id]} fetcher={() => loader.load(id)} refreshInterval={2500} {...options} />
      );
      rows.push(<Suspense key={id}>{row}</Suspense>);
      await show(
        <Profiler id="rows" onRender={() => counts.commits++}>
          {[...rows]}
        </Profiler>,
        Mode,
      );
      await pass(100);
    }
    await pass(6050);
    const before = { ...counts };
    await pass(7500);
    return [(counts.requests - before.requests) / 3, (counts.commits - before.commits) / 3];
  });
  expect(Math.min(...plain)).toBeGreaterThan(3);
  expect(pooled).toEqual([1, 1]);
});

test("replies that take nearly an interval are followed by a rest, and fast ones get the full rate", async () => {
  expect(await requestsIn(300_000, { refreshInterval: 5000 }, 4900)).toEqual({ plain: 31, pooled: 31 });
  expect(await requestsIn(300_000, { refreshInterval: 5000 })).toEqual({ plain: 60, pooled: 61 });
});

test("a reply that takes several intervals is waited for", async () => {
  expect(await startsIn(20_000, { refreshInterval: 3000 }, 7000)).toEqual({
    plain: [0, 10_000, 20_000],
    pooled: [0, 9000, 18_000],
  });
});

test.each([
  [1500, 2000, 20, 21],
  [2000, 2000, 29, 31],
  [500, 0, 118, 121],
  [1000, 10_000, 6, 7],
])(
  "an interval of %i is held back by a dedupingInterval of %i",
  async (refreshInterval, dedupingInterval, plain, pooled) => {
    expect(await requestsIn(60_000, { refreshInterval, dedupingInterval })).toEqual({ plain, pooled });
  },
);

test("a tick that comes late does not cost the next its poll", async () => {
  let tick: () => void;
  const pool = new IntervalPool({ interval: { set: (handler) => (tick = handler), clear() {} } });
  const { plain: starts } = await beside(
    async ({ show, fetcher, starts }) => {
      await show(<Row fetcher={fetcher()} refreshInterval={2000} />);
      for (const wait of [2003, 1997]) {
        await pass(wait);
        await act(async () => tick());
      }
      return starts;
    },
    { use: [pooled({ pool })] },
  );
  expect(starts).toEqual([0, 2003, 4000]);
});

test("deduping outlasts a remount", async () => {
  const { pooled } = await beside(async ({ show, fetcher, starts }) => {
    for (const key of [1, 2]) {
      await show(<Row key={key} fetcher={fetcher()} refreshInterval={500} />);
      await pass(1100);
    }
    return starts;
  });
  expect(pooled).toEqual([0, 2100]);
});

test("many hooks on one key make one request a period", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    await show(
      [...Array(50).keys()].map((n) => (
        <Row key={n} fetcher={fetcher()} refreshInterval={3000} onSuccess={() => {}} />
      )),
    );
    await pass(10_000);
    return [starts.length, defaultPool.getActiveIntervalCount()];
  });
  expect(result).toEqual({ plain: [4, 0], pooled: [4, 1] });
});

test("an update does not put the poll off", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    let swr: ReturnType<typeof useSWR>;
    function useData() {
      swr = useSWR("key", fetcher(), { refreshInterval: 5000 });
      return swr.data;
    }
    await show(<Hook use={useData} />);
    await pass(4000);
    await act(() => swr.mutate("edited", { revalidate: false }));
    await pass(7000);
    return starts;
  });
  expect(result).toEqual({ plain: [0, 5000, 10_010], pooled: [0, 5000, 10_000] });
});

test.each([
  ["stops", (data) => (data >= 3 ? 0 : 3000), 3],
  ["starts off", (data) => (data ? 3000 : 0), 1],
  ["slows down", (data) => (data >= 2 ? 20_000 : 3000), 4],
])("an interval function that %s does so as in SWR", async (_, refreshInterval, count) => {
  const { plain, pooled } = await requestsIn(60_000, { refreshInterval });
  expect(pooled).toBe(count);
  // SWR 2.0.0 hands a function that keeps its identity stale data.
  if (!process.env.OLDEST) expect(plain).toBe(count);
});

test("an inline interval function is asked after each render, and stops every hook of the key", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    const use = () => useSWR("key", fetcher(), { refreshInterval: (data) => (data < 3 ? 3000 : 0) }).data;
    await show([<Hook key={1} use={use} />, <Hook key={2} use={use} />]);
    await pass(30_000);
    return starts.length;
  });
  expect(result).toEqual(both(3));
});

test("a change of key or interval is followed, and a null key or no fetcher polls nothing", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    const counts = [];
    for (const props of [
      { id: null },
      { id: "a" },
      { id: () => "b" },
      { id: "b", refreshInterval: 0 },
      { id: "c", fetcher: null },
    ]) {
      await show(<Row fetcher={fetcher()} refreshInterval={3000} {...props} />);
      await pass(7000);
      counts.push(starts.length);
    }
    return counts;
  });
  expect(result).toEqual(both([0, 3, 6, 6, 6]));
});

test.each([
  ["hidden", (away) => ({ isVisible: () => !away() }), [1, 3]],
  [
    "hidden, with refreshWhenHidden",
    (away) => ({ isVisible: () => !away(), refreshWhenHidden: true }),
    [4, 6],
  ],
  ["offline", (away) => ({ isOnline: () => !away() }), [1, 3]],
  [
    "offline, with refreshWhenOffline",
    (away) => ({ isOnline: () => !away(), refreshWhenOffline: true }),
    [4, 6],
  ],
  ["paused", (away) => ({ isPaused: away }), [1, 3]],
])("while %s it does as SWR", async (_, options, counts) => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    let away = false;
    await show(<Row fetcher={fetcher()} refreshInterval={3000} {...options(() => away)} />);
    await pass(100);
    away = true;
    await pass(9900);
    const before = starts.length;
    away = false;
    await pass(6000);
    return [before, starts.length];
  });
  expect(result).toEqual(both(counts));
});

test("after a failure only SWR's retries go out, and the polls go on after one succeeds", async () => {
  const onErrorRetry = (_error, _key, _config, retry, options) => setTimeout(retry, 7000, options);
  const reply = (count) => (count === 2 || count === 3 ? Promise.reject(new Error("down")) : count);
  const { plain, pooled } = await startsIn(25_000, { refreshInterval: 3000, onErrorRetry }, 10, reply);
  expect(plain.slice(0, 4)).toEqual(pooled.slice(0, 4));
  expect(pooled).toEqual([0, 3000, 10_010, 17_020, 21_000, 24_000]);
});

test("a poll uses the fetcher of the hook that polls, not that of the key's oldest", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    const other = vi.fn(() => 0);
    await show([<Row key={1} fetcher={other} />, <Row key={2} fetcher={fetcher()} refreshInterval={3000} />]);
    await pass(10_000);
    return [other.mock.calls.length, starts.length, defaultPool.getActiveIntervalCount()];
  });
  expect(result).toEqual({ plain: [1, 3, 0], pooled: [1, 3, 1] });
});

test.each([
  ["only reads the cache", () => ({})],
  ["is paused", (fetcher) => ({ fetcher, isPaused: () => true })],
  ["has other callbacks", (fetcher) => ({ fetcher, revalidateOnMount: false, onSuccess() {} })],
])("no poll or callback is lost when the key's oldest hook %s", async (_, oldest) => {
  const onSuccess = vi.fn();
  const result = await beside(
    async ({ show, fetcher, starts }) => {
      onSuccess.mockClear();
      await show([
        <Row key={1} {...oldest(fetcher())} />,
        <Row key={2} fetcher={fetcher()} refreshInterval={3000} />,
      ]);
      await pass(10_000);
      return [starts.length, onSuccess.mock.calls.length];
    },
    { onSuccess },
  );
  expect(result).toEqual(both([4, 4]));
});

test("a slow preload is not asked for twice", async () => {
  const { plain: starts } = await beside(
    async ({ show, fetcher, starts }) => {
      preload("preloaded", fetcher(4000));
      await show(<Row id="preloaded" fetcher={fetcher()} refreshInterval={3000} />);
      await pass(8000);
      return starts;
    },
    { use: [pooled()] },
  );
  expect(starts).toEqual([0, 7000]);
});

test("useSWRInfinite is left to SWR", async () => {
  const { plain, pooled } = await beside(async ({ show, fetcher, starts }) => {
    await show(
      <Hook
        use={() =>
          useSWRInfinite((page) => `page ${page}`, fetcher(), { refreshInterval: 3000, initialSize: 3 })
        }
      />,
    );
    await pass(10_000);
    return starts;
  });
  expect([pooled, pooled.length]).toEqual([plain, 6]);
});

test("under a refreshInterval for all, useSWRImmutable and useSWRMutation do as in SWR", async () => {
  const result = await beside(
    async ({ show, fetcher, starts }) => {
      let trigger: (arg: string) => Promise<unknown>;
      function useBoth() {
        useSWRImmutable("fixed", fetcher());
        ({ trigger } = useSWRMutation("saved", (key, { arg }) => `${key} ${arg}`));
      }
      await show(<Hook use={useBoth} />);
      await pass(10_000);
      return [starts.length, await act(() => trigger("it"))];
    },
    { refreshInterval: 3000 },
  );
  expect(result).toEqual(both([process.env.OLDEST ? 4 : 1, "saved it"]));
});

test("the middleware given twice polls once", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    await show(<Row fetcher={fetcher()} refreshInterval={3000} use={[pooled()]} />);
    await pass(10_000);
    return [starts, defaultPool.getSubscriptionCount(3000)];
  });
  expect(result).toEqual(both([[0, 3000, 6000, 9000], 1]));
});

test("rendering to a string fetches and polls nothing", () => {
  const fetcher = vi.fn();
  const page = (
    <SWRConfig value={{ use: [pooled()] }}>
      <Row fetcher={fetcher} fallbackData="seed" refreshInterval={100} />
    </SWRConfig>
  );
  expect([renderToString(page), fetcher.mock.calls, vi.getTimerCount()]).toEqual(["seed", [], 0]);
});

test.each([
  [() => {}, /write use: \[pooled\(\)\]/],
  [{ pool: {} }, /pool must be an IntervalPool/],
  [{ interval: 5 }, /option must be one of pool/],
])("bad options %# are refused with what to pass", (options, message) => {
  expect(() => pooled(options)).toThrow(message);
});
