import { defaultPool, IntervalPool } from "@tickpool/core";
import { defaultPoller } from "@tickpool/core/polling";
import { trace } from "@tickpool/core/trace";
import { expect, onTestFinished, test, vi } from "vitest";
import { IntervalPoolProvider, useInterval, usePoller, usePolling } from "../src/index.ts";
import { pass, render, renderHook, setHidden } from "./render.tsx";

test("a tracer gives a hook its callback's name, its component's line, and its skipped ticks", async () => {
  const tracer = trace();
  onTestFinished(tracer.stop);
  const lines = [];
  const here = () => lines.push(/([^\s(]+:\d+):\d+/.exec(new Error().stack.split("\n")[2])[1]) && 100;
  const save = () => new Promise((resolve) => setTimeout(resolve, 250));
  function Editor() {
    useInterval(save, here(), { overlap: "skip", whenHidden: "pause" });
    usePolling({ key: "k", interval: 10 * here(), fetcher: () => 1 });
  }
  await render(<Editor />);
  const sites = () => tracer.subscriptions().map(({ name, site }) => [name, site]);
  const expected = [
    ["save", lines[0]],
    ["polling", lines[1]],
  ];
  await pass(350);
  expect([sites(), tracer.subscriptions()[0]]).toMatchObject([
    expected,
    { calls: 1, skipped: 2, lastDuration: 250 },
  ]);
  expect(tracer.subscriptions().map(({ caller }) => caller)).toEqual(["Editor", "Editor"]);
  await setHidden(true);
  await setHidden(false);
  expect(sites().sort().reverse()).toEqual(expected);
  await setHidden(true);
  await pass(250);
});

test("a hook's newest name reaches onError", async () => {
  const onError = vi.fn();
  const pool = new IntervalPool({ onError });
  const Wrapper = (props) => <IntervalPoolProvider pool={pool} {...props} />;
  const { rerender } = await renderHook(
    (name) => useInterval(() => JSON.parse("{"), 100, { name }),
    "old",
    Wrapper,
  );
  await rerender("new");
  await pass(100);
  expect(onError.mock.lastCall[1]).toEqual({ delay: 100, name: "new" });
});

test("spies on the default pool and poller see the hooks", async () => {
  const spies = [
    vi.spyOn(defaultPool, "run"),
    vi.spyOn(defaultPoller, "watch"),
    vi.spyOn(defaultPoller, "refresh"),
  ];
  const { results } = await renderHook(() => [
    usePoller(),
    usePolling({ key: "k", interval: 100, fetcher: () => 1 }).refresh,
    useInterval(() => {}, 100),
  ]);
  await results[0][1]();
  expect([results[0][0] === defaultPoller, ...spies.map((spy) => spy.mock.calls.length)]).toEqual([
    true,
    1,
    1,
    1,
  ]);
});
