// To the app, a held reply is a slower server and nothing else.
import * as newest from "@tanstack/react-query";
import { slowWhenIdle } from "@tickpool/core";
import * as oldest from "oldest-react-query";
import { act, useReducer } from "react";
import { createRoot } from "react-dom/client";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { poolQueryTimers } from "../src/index.ts";
import { beside, pass, pool, sleep } from "./rig.ts";

const both = (value) => ({ plain: value, pooled: value });

describe.each([
  ["the newest TanStack Query", newest],
  ["TanStack Query 5.87.0", oldest],
])("%s", (_, peer) => {
  /** Starts with data, so that its first request is the poll at 5 s. */
  const POLLED = { refetchInterval: 5000, initialData: 0, staleTime: Infinity };

  /** Runs a scenario beside a poll that replies in 600 ms, for which the other replies of its tick wait. */
  const besideSlowPoll = (scenario) =>
    beside(peer, (rig) => {
      rig.watch({ ...POLLED, queryKey: ["slow"], latency: 600 });
      return scenario(rig);
    });

  /** When the first poll of a query with these options is stored, in milliseconds after it went out. */
  const storedAfter = (options, prepare?) =>
    besideSlowPoll(async ({ watch, client }) => {
      prepare?.(client);
      const { observer, starts } = watch({ ...POLLED, ...options });
      while (!(starts.at(-1) >= 5000)) await pass(10);
      let waited = 0;
      for (; observer.getCurrentResult().isFetching; waited += 10) await pass(10);
      return waited;
    });

  test.each([
    ["a poll", {}],
    ["a query with a behavior of its own", { behavior: { onFetch() {} } }],
    ["a query without structural sharing", { structuralSharing: false }],
    ["a query with a persister", { persister: (queryFn, context) => queryFn(context) }],
    [
      "a query whose persister waits first",
      { persister: async (queryFn, context) => queryFn(await context) },
    ],
  ])("the reply of %s is held before it is stored", async (_, options) => {
    expect(await storedAfter(options)).toEqual({ plain: 10, pooled: 260 });
  });

  test.each([
    ["a failure", { retry: 0, reply: () => Promise.reject(new Error("down")) }, 10],
    ["a reply of undefined", { retry: 0, reply: () => undefined }, 10],
    ["a retry", { retryDelay: 50, reply: (count) => (count > 1 ? count : Promise.reject(1)) }, 70],
    [
      "a first load",
      {
        initialData: undefined,
        retry: 0,
        reply: (count) => (count > 1 ? count : Promise.reject(1)),
      },
      10,
    ],
    [
      "an infinite query",
      {
        Observer: peer.InfiniteQueryObserver,
        initialData: { pages: [0], pageParams: [0] },
        initialPageParam: 0,
        getNextPageParam: () => 1,
      },
      10,
    ],
    ["a query with a structuralSharing function", { structuralSharing: (_, reply) => reply }, 10],
  ])("%s is not held", async (_, options, wait) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    expect(await storedAfter(options)).toEqual(both(wait));
  });

  test("replies are still held once the app has replaced the client's default options", async () => {
    expect(await storedAfter({}, (client) => client.setDefaultOptions({}))).toEqual({
      plain: 10,
      pooled: 260,
    });
  });

  test("a client's own default behavior and other defaults are kept", async () => {
    const onFetch = vi.fn();
    const queries = { behavior: { onFetch }, staleTime: 5 };
    const [own, usual] = [queries, { staleTime: 5 }].map(
      (queries) => new peer.QueryClient({ defaultOptions: { queries, mutations: { retry: 1 } } }),
    );
    for (const client of [own, usual]) pool(peer, undefined, client);
    await own.fetchQuery({ queryKey: [], queryFn: () => 1, gcTime: Infinity });
    expect(onFetch).toHaveBeenCalledOnce();
    expect(usual.getDefaultOptions()).toMatchObject({ queries: { staleTime: 5 }, mutations: { retry: 1 } });
  });

  test("what a poll's queryFn fetches in turn is not held", async () => {
    const result = await besideSlowPoll(async ({ watch, client }) => {
      client.setQueryData(["token"], "old");
      const token = { queryKey: ["token"], queryFn: () => sleep(10).then(() => "new") };
      watch({ ...POLLED, queryFn: () => client.fetchQuery(token) });
      await pass(5010);
      return client.getQueryData(["token"]);
    });
    expect(result).toEqual(both("new"));
  });

  test("a row that renders by its own clock never sees a list that its parent has not seen", async () => {
    vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
    onTestFinished(vi.unstubAllGlobals);
    const result = await besideSlowPoll(async ({ client }) => {
      const list = {
        ...POLLED,
        queryKey: ["list"],
        initialData: ["a", "b"],
        queryFn: () => sleep(10).then(() => ["a"]),
      };
      const clocks = {};
      function Row({ id }) {
        clocks[id] = useReducer((count) => count + 1, 0)[1];
        return peer
          .useQuery({ ...list, select: (items) => items.find((item) => item === id) }, client)
          .data.toUpperCase();
      }
      const List = () => peer.useQuery(list, client).data.map((id) => <Row key={id} id={id} />);
      const element = document.createElement("div");
      const root = createRoot(element);
      await act(async () => root.render(<List />));
      await act(() => pass(5100));
      await act(async () => clocks.b());
      await act(() => pass(600));
      const text = element.textContent;
      await act(async () => root.unmount());
      return text;
    });
    expect(result).toEqual(both("A"));
  });

  test("a QueriesObserver on two intervals is told of its results in order", async () => {
    const { pooled } = await besideSlowPoll(async ({ client, watch }) => {
      watch({ ...POLLED, queryKey: ["slower"], refetchInterval: 10_000, latency: 100 });
      const queries = [5000, 10_000].map((refetchInterval, n) => {
        let version = 0;
        const queryFn = () => sleep(10 + 10 * n).then(() => ++version);
        return { ...POLLED, queryKey: ["pair", n], refetchInterval, queryFn };
      });
      const sums = [];
      const tell = peer.notifyManager.batchCalls(([a, b]) => sums.push(a.data + b.data));
      const leave = new peer.QueriesObserver(client, queries).subscribe(tell);
      await pass(11_000);
      leave();
      return sums;
    });
    expect([...new Set(pooled)]).toEqual([0, 1, 2, 3]);
    expect(pooled).toEqual(pooled.toSorted());
  });

  test("a scroll handler asks for the next page once, while the feed's poll is out", async () => {
    const result = await besideSlowPoll(async ({ watch }) => {
      const { observer, starts } = watch({
        ...POLLED,
        Observer: peer.InfiniteQueryObserver,
        initialData: { pages: [0], pageParams: [0] },
        initialPageParam: 0,
        getNextPageParam: (_, pages) => pages.length,
        latency: 400,
      });
      let shown = observer.getCurrentResult();
      onTestFinished(observer.subscribe(peer.notifyManager.batchCalls((result) => (shown = result))));
      await pass(5050);
      for (let scroll = 0; scroll < 15; scroll++) {
        if (!shown.isFetchingNextPage) void observer.fetchNextPage();
        await pass(16);
      }
      observer.destroy();
      return starts.length - 1;
    });
    expect(result).toEqual(both(1));
  });

  test.each(["written", null, 0])(
    "%s, written during a hold, stands, and that key is not held again",
    async (value) => {
      const result = await besideSlowPoll(async ({ watch, client }) => {
        const { observer } = watch(POLLED);
        await pass(5100);
        client.setQueryData([1], value);
        await pass(1000);
        const afterHold = observer.getCurrentResult().data;
        while (!observer.getCurrentResult().isFetching) await pass(10);
        await pass(10);
        return { afterHold, afterNextReply: observer.getCurrentResult().data };
      });
      expect(result).toEqual(both({ afterHold: value, afterNextReply: 2 }));
    },
  );

  test.each([
    ["structuralSharing", { structuralSharing: (old, next) => [...old, ...next] }, [0, 1, "w"]],
    [
      "persister",
      { persister: async (queryFn, context, { state }) => [...state.data, ...(await queryFn(context))] },
      ["w"],
    ],
  ])("a %s that appends does not append a write to itself", async (_, options, expected) => {
    const { pooled } = await besideSlowPoll(async ({ watch, client }) => {
      const { observer } = watch({ ...POLLED, initialData: [0], reply: (count) => [count], ...options });
      await pass(5100);
      client.setQueryData([1], ["w"]);
      await pass(1000);
      return observer.getCurrentResult().data;
    });
    expect(pooled).toEqual(expected);
  });

  test("a persister that saves the query's state after each reply saves that reply", async () => {
    const result = await besideSlowPoll(async ({ watch }) => {
      const saved = [];
      async function persister(queryFn, context, query) {
        const reply = await queryFn(context);
        peer.notifyManager.schedule(() => saved.push(query.state.data));
        return reply;
      }
      watch({ ...POLLED, persister });
      await pass(16_000);
      return saved;
    });
    expect(result).toEqual(both([1, 2, 3]));
  });

  test("a persister that answers from its storage is not held, and holds up no other reply", async () => {
    const result = await beside(peer, async ({ watch }) => {
      const queries = [watch({ ...POLLED, persister: () => "stored" }), watch(POLLED)];
      await pass(5010);
      return queries.map(({ observer }) => observer.getCurrentResult().data);
    });
    expect(result).toEqual(both(["stored", 1]));
  });

  test.each([
    ["a poll", {}, true],
    ["a poll with a persister", { persister: (queryFn, context) => queryFn(context) }, true],
    ["a poll that waits for the network", {}, false],
    ["a poll that is retried", { reply: () => Promise.reject(1), retryDelay: 10 }, true],
    [
      "an infinite poll",
      {
        Observer: peer.InfiniteQueryObserver,
        initialData: { pages: [0], pageParams: [0] },
        getNextPageParam: () => 1,
      },
      true,
    ],
  ])("during %s, the app sees only its own options", async (_, { reply = () => 1, ...options }, isOnline) => {
    onTestFinished(() => peer.onlineManager.setOnline(true));
    const { plain, pooled } = await besideSlowPoll(async ({ watch, client }) => {
      const seen = [];
      function look() {
        const { options: current } = observer.getCurrentQuery();
        seen.push([current.persister === options.persister, Object.keys(current)]);
      }
      const { observer } = watch({ ...POLLED, ...options, queryFn: () => reply(look()) });
      const leaves = [observer.subscribe(look), client.getQueryCache().subscribe(look)];
      peer.onlineManager.setOnline(isOnline);
      await pass(6000);
      for (const leave of leaves) leave();
      return seen;
    });
    expect(pooled).toEqual(plain);
    expect(pooled.length).toBeGreaterThan(2);
  });

  test("what a listener fetches as a poll begins is not held, and the poll is", async () => {
    const { pooled } = await besideSlowPoll(async ({ watch }) => {
      const [poll, other] = [watch(POLLED).observer, watch({ ...POLLED, refetchInterval: false }).observer];
      onTestFinished(poll.subscribe(({ isFetching }) => isFetching && other.refetch()));
      await pass(5010);
      return [poll, other].map((observer) => observer.getCurrentResult().data);
    });
    expect(pooled).toEqual([0, 1]);
  });

  test("a write while the persister is busy with a held reply stands", async () => {
    const { pooled } = await besideSlowPoll(async ({ watch, client }) => {
      const persister = (queryFn, context) => queryFn(context).finally(() => sleep(100));
      const { observer } = watch({ ...POLLED, persister });
      await pass(5300);
      client.setQueryData([1], "written");
      await pass(1000);
      return observer.getCurrentResult().data;
    });
    expect(pooled).toBe("written");
  });

  test("a getter among the default options is read for each query", () => {
    let user = "ann";
    const queries = {
      get meta() {
        return { user };
      },
    };
    const client = new peer.QueryClient({ defaultOptions: { queries } });
    pool(peer, undefined, client);
    user = "bob";
    expect(client.defaultQueryOptions({ queryKey: [] }).meta).toEqual({ user: "bob" });
    expect(client.getDefaultOptions().queries).toBe(queries);
  });

  test.each([
    ["structuredClone", structuredClone],
    ["JSON", (options) => JSON.parse(JSON.stringify(options))],
  ])("a query's options work after going through %s", async (_, copy) => {
    const result = await beside(peer, ({ client }) => {
      client.setQueryData(["key"], "old");
      const { options } = client.getQueryCache().find({ queryKey: ["key"] });
      return client.fetchQuery({ ...copy(options), queryFn: () => "new" });
    });
    expect(result).toEqual(both("new"));
  });

  test("a refetch during a hold stands, and the next wait counts from its reply", async () => {
    const { pooled } = await besideSlowPoll(async ({ watch }) => {
      const { observer, starts } = watch({
        ...POLLED,
        reply: (count) => sleep(count === 2 ? 4000 : 0).then(() => count),
      });
      await pass(5100);
      void observer.refetch();
      await pass(1000);
      const duringRefetch = observer.getCurrentResult().data;
      await pass(10_000);
      return { duringRefetch, starts };
    });
    expect(pooled).toEqual({ duringRefetch: 0, starts: [5000, 5100, 15_000] });
  });

  test("a hold costs no poll, for any observer of the query", async () => {
    const { pooled } = await beside(peer, async ({ watch }) => {
      const polled = { ...POLLED, refetchInterval: 500 };
      watch({ ...polled, latency: 240 });
      watch({ ...polled, latency: 60_000 });
      const { starts, observer } = watch({ ...polled, latency: 200 });
      watch(observer.options);
      await pass(2000);
      return starts;
    });
    expect(pooled).toEqual([500, 1000, 1500, 2000]);
  });

  test("each call may name another client", async () => {
    const { pooled } = await besideSlowPoll(async ({ watch }) => {
      const { timeoutManager, notifyManager } = peer;
      const queryClient = new peer.QueryClient();
      const used = pool(peer);
      poolQueryTimers({ timeoutManager, notifyManager, queryClient, pool: used, gatherMs: 100 });
      watch({ ...POLLED, latency: 600 });
      const first = watch(POLLED).observer;
      const second = new peer.QueryObserver(queryClient, {
        ...POLLED,
        queryKey: [],
        queryFn: () => sleep(10).then(() => 1),
      });
      const leave = second.subscribe(() => {});
      const seen = [];
      for (const wait of [5100, 10]) {
        await pass(wait);
        seen.push([first, second].map((observer) => observer.getCurrentResult().data));
      }
      leave();
      return seen;
    });
    expect(pooled).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  describe("on an idle page", () => {
    const HEARTBEAT = { refetchInterval: 15_000, refetchIntervalInBackground: true };
    /** The requests in the first minute, of a page that is idle from the start. */
    async function whileIdle(scenario) {
      onTestFinished(slowWhenIdle({ after: 0, interval: "1m" }));
      const { pooled } = await beside(peer, async (rig) => {
        const queries = await scenario(rig);
        await pass(61_000);
        return queries.map(({ starts }) => starts.filter((time) => time > 0).length);
      });
      return pooled;
    }

    test.each([
      ["a heartbeat", {}],
      ["one that starts with data", { initialData: 0, staleTime: Infinity }],
      ["one whose interval comes with its data", { refetchInterval: ({ state }) => state.data && 15_000 }],
      [
        "an infinite one",
        { Observer: peer.InfiniteQueryObserver, initialPageParam: 0, getNextPageParam: () => null },
      ],
    ])("%s that runs in the background keeps its rate, and its neighbours do not", async (_, options) => {
      const requests = await whileIdle(({ watch }) => [
        watch({ refetchInterval: 15_000 }),
        watch({ ...HEARTBEAT, ...options }),
        watch({ refetchInterval: 15_000 }),
      ]);
      expect(requests).toEqual([1, 4, 1]);
    });

    test("a heartbeat does not keep a faster observer of its query at its rate", async () => {
      const requests = await whileIdle(({ watch }) => {
        const heartbeat = watch(HEARTBEAT);
        watch({ ...heartbeat.observer.options, refetchInterval: 1000, refetchIntervalInBackground: false });
        return [heartbeat];
      });
      expect(requests).toEqual([4]);
    });

    test("a query that mounts as a heartbeat unmounts is slowed", async () => {
      const requests = await whileIdle(({ watch }) => {
        watch(HEARTBEAT).leave();
        return [watch({ refetchInterval: 15_000 })];
      });
      expect(requests).toEqual([1]);
    });

    test("a poll that is made a heartbeat returns to its rate", async () => {
      const requests = await whileIdle(async ({ watch }) => {
        const query = watch({ refetchInterval: 15_000 });
        await pass(100);
        query.observer.setOptions({ ...query.observer.options, ...HEARTBEAT });
        return [query];
      });
      expect(requests).toEqual([4]);
    });
  });
});

test("a gatherMs without queryClient is warned of once", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const managers = () => ({
    timeoutManager: { setTimeoutProvider() {} },
    notifyManager: { setScheduler() {} },
  });
  for (const options of [{}, { gatherMs: 0 }, { gatherMs: 100, queryClient: new newest.QueryClient() }])
    poolQueryTimers({ ...managers(), ...options });
  expect(warn).not.toHaveBeenCalled();
  for (const gatherMs of [100, 200]) poolQueryTimers({ ...managers(), gatherMs });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("gatherMs does nothing without queryClient")]]);
});
