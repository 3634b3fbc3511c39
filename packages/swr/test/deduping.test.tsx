// SWR answers a poll with a request that it still remembers, or with a preload. The adapter must agree with it on both.
import { defaultPool } from "@tickpool/core";
import { act, StrictMode } from "react";
import { preload, useSWRConfig } from "swr";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { beside, both, Hook, pass, Row, requestsIn } from "./rig.tsx";

const DAY = 86_400_000;
const HANGS = DAY;

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
beforeEach(() => void warn.mockClear());

let config: ReturnType<typeof useSWRConfig>;
const useConfig = () => (config = useSWRConfig());
const withConfig = (...rows) => [<Hook key="config" use={useConfig} />, ...rows];
const inSeconds = (times) => times.map((time) => Math.round(time / 1000));

test.each([Infinity, 30 * DAY, 365 * DAY, 2 ** 31, "2000", "soon", Number.NaN, -1, null, undefined])(
  "a dedupingInterval of %o holds back no poll of 5 s",
  async (dedupingInterval) => {
    expect(await requestsIn(21_000, { refreshInterval: 5000, dedupingInterval })).toEqual(both(5));
  },
);

test.each([
  ["12000", 3],
  [2 ** 31 - 1, 1],
])("a dedupingInterval of %o holds polls back", async (dedupingInterval, count) => {
  expect(await requestsIn(31_000, { refreshInterval: 5000, dedupingInterval })).toEqual(both(count));
});

test("a refreshInterval of Infinity makes no poll", async () => {
  const { pooled } = await requestsIn(10_000, { refreshInterval: Infinity });
  expect(pooled).toBe(1);
});

test("a dedupingInterval that wraps around, as in a browser, holds polls back for what is left", async () => {
  const fake = setTimeout;
  const wrapping = (callback, wait, ...args) => fake(callback, wait | 0, ...args);
  globalThis.setTimeout = Object.assign(wrapping, fake);
  const result = await requestsIn(31_000, { refreshInterval: 5000, dedupingInterval: 2 ** 32 + 12_000 });
  globalThis.setTimeout = fake;
  expect(result).toEqual(both(3));
});

describe.skipIf(process.env.OLDEST)("after unload", () => {
  test("a first load that hangs stops no poll", async () => {
    const result = await beside(async ({ show, fetcher, starts }) => {
      const hangsOnce = () => fetcher(starts.length ? 10 : HANGS)();
      await show(withConfig(<Row key={1} fetcher={hangsOnce} refreshInterval={5000} />));
      await pass(1000);
      await act(async () => config.unload({ revalidate: false }));
      await pass(15_000, 500);
      return inSeconds(starts);
    });
    expect([result, warn.mock.calls]).toEqual([both([0, 5, 10, 15]), []]);
  });

  test.each([
    ["with no revalidation", false, [], [0, 35, 45]],
    ["with one", true, [], [0, 35, 42]],
    [
      "of a key left to SWR",
      false,
      [<Row key={2} revalidateOnMount={false} onError={() => {}} />],
      [0, 35, 45],
    ],
  ])("%s, the old reply dedupes nothing", async (_, revalidate, dialog, expected) => {
    const result = await beside(
      async ({ show, fetcher, starts }) => {
        const page = <Row key={1} fetcher={fetcher()} refreshInterval={5000} />;
        await show(withConfig(page));
        await pass(41_000, 500);
        await show(withConfig(page, ...dialog));
        await pass(1000);
        await act(async () => config.unload({ revalidate }));
        await pass(20_000, 500);
        return inSeconds(starts);
      },
      { dedupingInterval: 32_000 },
    );
    expect(result).toEqual(both(expected));
  });
});

test.each([
  ["has been answered", 10],
  ["hangs", HANGS],
])("mutate with no hook mounted ends the deduping of a request that %s", async (_, latency) => {
  const result = await beside(
    async ({ show, fetcher, starts }) => {
      await show(withConfig(<Row key={1} fetcher={fetcher(latency)} />));
      await pass(1000);
      await show(withConfig());
      await act(() => config.mutate("key"));
      await show(
        withConfig(<Row key={1} fetcher={fetcher()} refreshInterval={5000} revalidateOnMount={false} />),
      );
      await pass(20_000, 500);
      return starts;
    },
    { dedupingInterval: 30_000 },
  );
  expect([result, warn.mock.calls]).toEqual([both([0, 6000]), []]);
});

// In SWR 2.0.0 a write does not clear the error.
test.skipIf(process.env.OLDEST)(
  "a failure ends the deduping, so polls go on once a write has cleared the error",
  async () => {
    const result = await beside(
      async ({ show, fetcher, starts }) => {
        const reply = (count) => (count === 3 ? Promise.reject(new Error("down")) : count);
        await show(withConfig(<Row key={1} fetcher={fetcher(10, reply)} refreshInterval={5000} />));
        await pass(36_000, 500);
        await act(async () => void config.mutate("key"));
        await pass(1000);
        await act(() => config.mutate("key", "written", { revalidate: false }));
        await pass(10_000, 500);
        return inSeconds(starts);
      },
      { dedupingInterval: 32_000, shouldRetryOnError: false },
    );
    expect(result).toEqual(both([0, 35, 36, 40]));
  },
);

test("mutate while the hook is paused ends the deduping", async () => {
  const result = await beside(
    async ({ show, fetcher, starts }) => {
      const page = (isPaused) =>
        withConfig(<Row key={1} fetcher={fetcher()} refreshInterval={5000} isPaused={() => isPaused} />);
      await show(page(false));
      await pass(36_000, 500);
      await show(page(true));
      await act(() => config.mutate("key"));
      await show(page(false));
      await pass(10_000, 500);
      return inSeconds(starts);
    },
    { dedupingInterval: 32_000 },
  );
  expect(result).toEqual(both([0, 35, 40]));
});

test("deduping holds polls back in StrictMode, where a provider's state is made twice", async () => {
  const result = await beside(
    async ({ show, fetcher, starts }) => {
      await show(<Row fetcher={fetcher()} refreshInterval={5000} />, StrictMode);
      await pass(31_000, 500);
      return inSeconds(starts);
    },
    { dedupingInterval: 12_000 },
  );
  expect(result).toEqual(both([0, 15, 30]));
});

describe.each([
  ["the default cache", { provider: undefined }],
  ["a provider's cache", {}],
])("in %s", (_, cacheOptions) => {
  test.each([
    ["is out", 1500],
    ["has been answered", 10],
  ])("a poll takes the reply of a preload that %s, and the key stays pooled", async (_, latency) => {
    const { plain, pooled } = await beside(async ({ show, fetcher, starts }) => {
      const id = crypto.randomUUID();
      const told = [];
      await show(<Row id={id} fetcher={fetcher()} refreshInterval={5000} onSuccess={(n) => told.push(n)} />);
      await pass(4000);
      preload(id, fetcher(latency));
      await pass(9000);
      return { told, requests: starts.length, subscriptions: defaultPool.getSubscriptionCount(5000) };
    }, cacheOptions);
    expect(plain).toEqual({ told: [1, 2, 3], requests: 3, subscriptions: 0 });
    expect([pooled, warn.mock.calls]).toEqual([{ ...plain, subscriptions: 1 }, []]);
  });
});
