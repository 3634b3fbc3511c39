import { IntervalPool } from "@tickpool/core";
import { defaultPoller, Poller } from "@tickpool/core/polling";
import { act, StrictMode } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { expect, test, vi } from "vitest";
import {
  IntervalPoolProvider,
  useInterval,
  useNow,
  usePoller,
  usePolling,
  usePoolStats,
  useTimeout,
} from "../src/index.ts";
import { pass, renderHook, roots, START } from "./render.tsx";

const slow = (value) => new Promise((resolve) => setTimeout(resolve, 10, value));

test("50 components that mount over a second make 1 request, and then 4 in 20 s", async () => {
  const fetcher = vi.fn(() => 1);
  for (let n = 0; n < 50; n++) {
    await renderHook(() => usePolling({ key: ["k"], fetcher, interval: 5000 }).data);
    await pass(20);
  }
  expect(fetcher).toHaveBeenCalledOnce();
  await pass(20_000);
  expect(fetcher).toHaveBeenCalledTimes(5);
});

test("StrictMode neither doubles the poll nor kills it, and a reply after unmounting restarts nothing", async () => {
  const fetcher = vi.fn(() => slow("data"));
  const { results, unmount } = await renderHook(
    () => usePolling({ key: "k", fetcher, interval: 100 }).data,
    undefined,
    StrictMode,
  );
  await pass(105);
  await unmount();
  await pass(1000);
  expect([results.at(-1), fetcher.mock.calls.map(([{ signal }]) => signal.aborted)]).toEqual([
    "data",
    [false, true],
  ]);
});

test("inline options never resubscribe, and the newest fetcher runs", async () => {
  const watch = vi.spyOn(defaultPoller, "watch");
  const useJob = (n) =>
    usePolling({
      key: [{ id: 1 }],
      fetcher: () => n,
      interval: () => 100,
      timeout: { seconds: 1 },
      backoff: { max: 500 },
    });
  const { results, rerender } = await renderHook(useJob, 0);
  for (let n = 1; n <= 10; n++) {
    await rerender(n);
    await pass(10);
  }
  expect([
    results.at(-1).data,
    watch.mock.calls.length,
    new Set(results.map(({ refresh }) => refresh)).size,
  ]).toEqual([10, 1, 1]);
});

test("a component that reads only data renders once per changed result", async () => {
  const replies = [1, 1, 2, 2];
  const fetcher = () => slow({ n: replies.shift() });
  const { results } = await renderHook(() => usePolling({ key: "k", fetcher, interval: 100 }).data?.n);
  for (let step = 0; step < 35; step++) await pass(10);
  expect([results, replies]).toEqual([[undefined, 1, 2], []]);
});

test("a field that is first read later is current", async () => {
  const { results } = await renderHook(() => {
    const result = usePolling({ key: "k", fetcher: () => Promise.reject("down"), interval: 100 });
    return [result.data, result];
  });
  expect([results.length, results[0][1].error]).toEqual([1, "down"]);
});

test("the old key's data never shows under a new key, and refresh follows the key", async () => {
  const fetcher = vi.fn(slow);
  let refresh: () => Promise<void>;
  const { results, rerender } = await renderHook((key) => {
    const result = usePolling({ key, fetcher: () => fetcher(key), interval: 100 });
    refresh ??= result.refresh;
    return `${key}:${result.data}`;
  }, "a");
  await pass(10);
  await rerender("b");
  await pass(10);
  refresh();
  await pass(10);
  expect([results, fetcher.mock.calls.flat()]).toEqual([
    ["a:undefined", "a:a", "b:undefined", "b:b"],
    ["a", "b", "b"],
  ]);
});

test("enabled turns polling on and off", async () => {
  const fetcher = vi.fn(() => 1);
  const { results, rerender } = await renderHook(
    (enabled) => usePolling({ key: "k", fetcher, interval: 100, enabled }).data,
    false,
  );
  expect(fetcher).not.toHaveBeenCalled();
  await rerender(true);
  await rerender(false);
  expect([results.at(-1), vi.getTimerCount()]).toEqual([1, 0]);
});

test("a provider gives its poller, or one on its pool", async () => {
  const [pool, poller] = [new IntervalPool(), new Poller()];
  await renderHook(
    () => usePolling({ key: "k", fetcher: () => 1, interval: 100 }),
    undefined,
    (props) => <IntervalPoolProvider pool={pool} {...props} />,
  );
  const { results } = await renderHook(usePoller, undefined, (props) => (
    <IntervalPoolProvider poller={poller} {...props} />
  ));
  expect([pool.getSubscriptionCount(100), results[0] === poller]).toEqual([1, true]);
});

function Page({ user, serverNow, fetcher }) {
  useInterval(fetcher, 100);
  useTimeout(fetcher, 100);
  const { data } = usePolling({ key: "me", fetcher, interval: 100, initialData: user });
  return `${data} at ${useNow(1000, { serverNow }) - START} with ${usePoolStats().length}`;
}

test("a server schedules, fetches and stores nothing, and shows the present time", () => {
  const fetcher = vi.fn();
  expect(renderToString(<Page user="ann" fetcher={fetcher} />)).toBe("ann at 0 with 0");
  vi.setSystemTime(START + 7_200_000);
  expect(renderToString(<Page user="bob" fetcher={fetcher} />)).toBe("bob at 7200000 with 0");
  expect([fetcher.mock.calls, vi.getTimerCount(), defaultPoller.getState("me").status]).toEqual([
    [],
    0,
    "pending",
  ]);
});

test("hydration matches, although time has passed and the client already has data", async () => {
  const page = <Page user="ann" serverNow={START + 5} fetcher={() => "fresh"} />;
  const container = document.createElement("div");
  container.innerHTML = renderToString(page);
  await renderHook(() => usePolling({ key: "me", fetcher: () => "fresh", interval: 100 }));
  await pass(3000);
  const onRecoverableError = vi.fn();
  await act(async () => roots.push(hydrateRoot(container, page, { onRecoverableError })));
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual(["fresh at 3000 with 1", []]);
});
