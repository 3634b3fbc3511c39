import { defaultPool, IntervalPool } from "@tickpool/core";
import { act } from "react";
import useSWR, { SWRConfig, useSWRConfig } from "swr";
import useSWRImmutable from "swr/immutable";
import useSWRInfinite from "swr/infinite";
import useSWRMutation from "swr/mutation";
import { expect, test, vi } from "vitest";
import { useUnknownFakes } from "../../core/test/host/unknown-fakes.ts";
import { beside, both, Hook, pass, Row, requestsIn } from "./rig.tsx";

const MINUTE = 60_000;
const warn = vi.spyOn(console, "warn").mockImplementation(() => {});

/** Shows the rows under a provider whose only middleware are `use`. */
const Using = ({ use, children }) => <SWRConfig value={(outer) => ({ ...outer, use })}>{children}</SWRConfig>;

test("SWR's own middleware after ours is no cause for a warning, and a mutation leaves its key pooled", async () => {
  const result = await beside(
    async ({ show, fetcher }) => {
      function useAll() {
        useSWRImmutable("fixed", fetcher());
        useSWRInfinite((page) => `page ${page}`, fetcher());
        useSWRMutation("key", fetcher());
      }
      await show([<Hook key={1} use={useAll} />, <Row key={2} fetcher={fetcher()} />]);
      await pass(7000);
      return defaultPool.getSubscriptionCount(3000);
    },
    { refreshInterval: 3000 },
  );
  expect([result, warn.mock.calls]).toEqual([{ plain: 0, pooled: 1 }, []]);
});

test.each([
  ["supplies the fetcher", (fetcher) => (key, _, config) => [key, fetcher, config], { fetcher: null }, 7],
  [
    "doubles the interval",
    () => (key, fetcher, config) => [
      key,
      fetcher,
      { ...config, refreshInterval: 2 * config.refreshInterval },
    ],
    {},
    4,
  ],
  [
    "adds a token to the key",
    () => (key, fetcher, config) => [[key, "token"], fetcher, config],
    { refreshInterval: (data) => (data >= 3 ? 0 : 3000) },
    process.env.OLDEST ? 7 : 3,
  ],
])(
  "a later middleware that %s polls as in SWR, and the developer is told once",
  async (_, change, props, count) => {
    const { plain, pooled } = await beside(async ({ show, fetcher, starts, line }) => {
      const later = (next) => (key, own, config) => next(...change(fetcher())(key, own, config));
      await show(
        <Using use={[...line(), later]}>
          <Row fetcher={fetcher()} refreshInterval={3000} {...props} />
        </Using>,
      );
      await pass(20_000, 500);
      return starts;
    });
    expect([pooled, pooled.length]).toEqual([plain, count]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("Put pooled() last")]]);
  },
);

test.each([
  ["after another middleware", (line, other) => [other, ...line()]],
  ["again after another middleware", (line, other) => [...line(), other, ...line()]],
  ["twice as one instance", (line) => line().flatMap((each) => [each, each])],
])("given %s it pools", async (_, arrange) => {
  const result = await beside(async ({ show, fetcher, starts, line }) => {
    await show(
      <Using use={arrange(line, (next) => (key, own, config) => next([key, "token"], own, config))}>
        <Row fetcher={fetcher()} refreshInterval={3000} />
      </Using>,
    );
    await pass(10_000, 500);
    return starts;
  });
  expect(result).toEqual({ plain: [0, 3000, 6010, 9020], pooled: [0, 3000, 6000, 9000] });
});

test("a refocus does not move a token's refresh", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    await show(<Row fetcher={fetcher()} refreshInterval={50 * MINUTE} />);
    await pass(26 * MINUTE, MINUTE);
    window.dispatchEvent(new Event("focus"));
    await pass(40 * MINUTE, MINUTE);
    return starts;
  });
  expect(result).toEqual(both([0, 26 * MINUTE, 50 * MINUTE]));
});

test.each([35_000, 160_000])(
  "a wait of 300 s that begins %d ms into another's is moved by 5 s",
  async (offset) => {
    const { plain, pooled } = await beside(async ({ show, fetcher, starts }) => {
      const other = <Row key={1} id="other" fetcher={() => 1} refreshInterval={300_000} />;
      await show([other]);
      await pass(offset, 5000);
      await show([other, <Row key={2} fetcher={fetcher()} refreshInterval={300_000} />]);
      await pass(400_000, 5000);
      return starts[1] - starts[0];
    });
    expect([plain, pooled]).toEqual([300_000, offset < 150_000 ? 295_000 : 305_000]);
  },
);

test("writes from a socket starve no poll", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    let mutate: ReturnType<typeof useSWRConfig>["mutate"];
    const useMutate = () => ({ mutate } = useSWRConfig());
    await show([
      <Hook key={1} use={useMutate} />,
      <Row key={2} fetcher={fetcher()} refreshInterval={10_000} />,
    ]);
    for (let n = 0; n < 14; n++) {
      await pass(4000, 500);
      await act(() => mutate("key", `pushed ${n}`, { revalidate: false }));
    }
    return starts.length - 1;
  });
  expect(result).toEqual(both(5));
});

test("a render of a hook that reads no data costs it no poll", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    const useHeartbeat = () => useSWR("key", fetcher(), { refreshInterval: 10_000 });
    await show(<Hook use={useHeartbeat} />);
    await pass(7000);
    await show(<Hook use={useHeartbeat} />);
    await pass(4000);
    return starts;
  });
  expect(result).toEqual(both([0, 10_000]));
});

test("a render that act has put off until just before the tick costs no poll", async () => {
  const result = await beside(async ({ show, fetcher, starts }) => {
    await show(<Row fetcher={fetcher()} refreshInterval={5000} />);
    await pass(4999, 4999);
    await pass(1);
    return starts;
  });
  expect(result).toEqual(both([0, 5000]));
});

test.each([4000, 5000, 6000])(
  "a dialog that mounts %d ms after a badge is told of its own polls",
  async (after) => {
    const { plain, pooled } = await beside(async ({ show, fetcher, starts }) => {
      const onSuccess = vi.fn();
      const dialog = { onSuccess, revalidateOnMount: false };
      const badge = <Row key={1} fetcher={fetcher()} refreshInterval={10_000} />;
      await show([badge]);
      await pass(after, 500);
      await show([badge, <Row key={2} fetcher={fetcher()} refreshInterval={10_000} {...dialog} />]);
      await pass(35_000, 500);
      return { starts, told: onSuccess.mock.calls.map(([count]) => count) };
    });
    expect([pooled, pooled.told]).toEqual([plain, [3, 5, 7]]);
  },
);

test.each([
  ["alone", []],
  ["beside an older hook that does not poll", [<Row key={1} fetcher={() => 0} revalidateOnMount={false} />]],
])("onErrorRetry is given the refreshInterval of a hook that polls %s", async (_, others) => {
  const onErrorRetry = (_error, _key, config, retry) => setTimeout(retry, config.refreshInterval);
  const { plain, pooled } = await beside(
    async ({ show, fetcher, starts }) => {
      const reply = (count) => (count > 1 ? Promise.reject(new Error("down")) : count);
      await show([...others, <Row key={2} fetcher={fetcher(10, reply)} refreshInterval={5000} />]);
      await pass(59_000, 500);
      return starts;
    },
    { onErrorRetry },
  );
  expect([pooled, pooled.length <= 12]).toEqual([plain, true]);
});

test("a pool that is made anew at each render stops no poll", async () => {
  const result = await beside(async ({ show, fetcher, starts, line }) => {
    for (let n = 0; n < 10; n++) {
      await show(
        <Using use={line({ pool: new IntervalPool() })}>
          <Row fetcher={fetcher()} refreshInterval={3000} />
        </Using>,
      );
      await pass(1000);
    }
    return starts;
  });
  expect(result).toEqual(both([0, 3000, 6010, 9020]));
});

test.each([
  [5000, 7],
  [1000, 16],
])(
  "under fakes that leave performance alone, polls of %d ms keep their rate",
  async (refreshInterval, count) => {
    useUnknownFakes();
    const { pooled } = await requestsIn(31_500, { refreshInterval });
    expect(pooled).toBe(count);
  },
);
