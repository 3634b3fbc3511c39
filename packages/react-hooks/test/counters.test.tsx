import fc from "fast-check";
import React, { act, Fragment, Profiler, StrictMode, useState } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
import { useElapsed, useStopwatch, useTimer } from "../src/index.ts";
import { pass, render, renderHook, roots, START, steps } from "./render.tsx";

const HOUR = 3_600_000;
const now = () => Date.now() - START;
const setClock = (by) => vi.setSystemTime(Date.now() + by);

async function mount(useHook, props?, Mode?) {
  const hook = await renderHook(useHook, props, Mode);
  const last = () => hook.results.at(-1);
  return { ...hook, last, call: (name) => act(async () => last()[name]()) };
}

describe.each([
  ["plain", Fragment],
  ["StrictMode", StrictMode],
])("%s", (_, Mode) => {
  test("a running time begins at 0, and is 1 s a second later, at the next 50 ms", async () => {
    await pass(730);
    const { last } = await mount(() => useElapsed(START + 730), undefined, Mode);
    await pass(1019);
    expect(last()).toBe(0);
    await pass(1);
    expect(last()).toBe(1000);
  });

  test("a stopwatch that runs for 700 ms ten times over shows 7 s, and holds no timer in a pause", async () => {
    const { last, call, results } = await mount(() => useStopwatch({ autoStart: false }), undefined, Mode);
    for (let run = 0; run < 10; run++) {
      await call("resume");
      await pass(700);
      await call("pause");
      expect(vi.getTimerCount()).toBe(0);
      await pass(333);
    }
    expect(last()).toMatchObject({ elapsed: 7000, paused: true });
    for (const name of ["pause", "resume", "reset"]) expect(last()[name]).toBe(results[2][name]);
  });

  test("a timer whose onEnd changes its duration and resets it ends once a round, on time", async () => {
    const ends = [];
    function useRounds() {
      const [round, setRound] = useState(0);
      const timer = useTimer([2010, 0, 1000, 3000, HOUR][round], {
        onEnd() {
          ends.push(now());
          setRound(round + 1);
          timer.reset();
        },
      });
    }
    await mount(useRounds, undefined, Mode);
    await steps(8000, 10);
    expect(ends).toEqual([2010, 2010, 3010, 6010]);
  });

  test("a new duration keeps the time that has been counted, and can end a timer or start it again", async () => {
    const onEnd = vi.fn();
    const { last, rerender, call } = await mount((duration) => useTimer(duration, { onEnd }), "10s", Mode);
    await pass(4000);
    await rerender("20s");
    expect(last().remaining).toBe(16_000);
    await rerender("3s");
    await call("pause");
    await call("resume");
    await rerender("2s");
    expect([last().remaining, onEnd.mock.calls.length]).toEqual([0, 1]);
    await rerender("6s");
    await pass(2000);
    expect([last().remaining, onEnd.mock.calls.length, vi.getTimerCount()]).toEqual([0, 2, 0]);
  });

  test("both follow any sequence of controls, sleep and a clock that is set back", async () => {
    const step = fc.oneof(
      fc.constantFrom("pause", "resume", "reset", "sleep", "set back"),
      fc.integer({ min: 1, max: 4000 }),
    );
    const property = fc.asyncProperty(
      fc.boolean(),
      fc.array(step, { size: "medium", maxLength: 15 }),
      async (autoStart, program) => {
        const onEnd = vi.fn();
        const useBoth = () => [useStopwatch({ autoStart }), useTimer("6s", { autoStart, onEnd })];
        const { last, unmount } = await mount(useBoth, undefined, Mode);
        const model = { paused: !autoStart, counted: 0, ends: 0 };
        function count(ms) {
          if (model.paused) return;
          if (model.counted < 6000 && model.counted + ms >= 6000) model.ends++;
          model.counted += ms;
        }
        for (const step of program) {
          if (step === "sleep" || step === "set back") {
            setClock(step === "sleep" ? 2500 : -HOUR);
            await pass(1100);
            count(step === "sleep" ? 3600 : 1100);
          } else if (typeof step === "number") {
            await pass(step);
            count(step);
          } else {
            await act(async () => last().map((hook) => hook[step]()));
            Object.assign(model, step === "reset" ? { counted: 0 } : { paused: step === "pause" });
          }
          const [stopwatch, timer] = last();
          const recently = [model.counted, Math.max(0, model.counted - (model.paused ? 0 : 49))];
          expect(recently.map((counted) => counted - (counted % 1000))).toContain(stopwatch.elapsed);
          expect(timer.remaining).toBe(model.counted >= 6000 ? 0 : 6000 - stopwatch.elapsed);
          expect([stopwatch.paused, timer.paused, onEnd.mock.calls.length]).toEqual([
            model.paused,
            model.paused,
            model.ends,
          ]);
        }
        await unmount();
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

test("useElapsed takes what useCountdown does, is never below 0, and follows the wall clock", async () => {
  const times = [null, "no date", new Date(START - 2500), "2029-12-31 23:59:00 UTC", START + 3000];
  const { last } = await mount(() => times.map((time) => useElapsed(time)));
  expect(last()).toEqual([null, null, 2000, 60_000, 0]);
  setClock(HOUR);
  await pass(1000);
  expect(last()).toEqual([null, null, HOUR + 3000, HOUR + 61_000, HOUR - 2000]);
  setClock(-2 * HOUR);
  await pass(1000);
  expect(last()).toEqual([null, null, 0, 0, 0]);
});

test("a stopwatch goes on when another mounts just after the clock was set back", async () => {
  const { last } = await mount(() => useStopwatch());
  setClock(-HOUR);
  await mount(() => useStopwatch());
  await steps(3000, 1000);
  expect(last().elapsed).toBe(3000);
});

test("a timer of no length ends when it starts, one of Infinity never does, and autoStart is read once", async () => {
  const onEnd = vi.fn();
  const empty = await mount((autoStart) => useTimer(0, { autoStart, onEnd }), false);
  const endless = await mount(() => useTimer(Infinity, { onEnd }));
  await empty.rerender(true);
  expect([onEnd.mock.calls.length, endless.last().remaining, vi.getTimerCount()]).toEqual([0, Infinity, 0]);
  await empty.call("resume");
  expect(onEnd).toHaveBeenCalledOnce();
});

test.each([
  [1000, 20],
  [100, 200],
])(
  "at a step of %d ms, counters that began at any time hold 1 timer, and commit %d times a second",
  async (step, commits) => {
    const hooks = [
      () => useTimer("1h", { step }),
      () => useStopwatch({ step }),
      (since) => useElapsed(since, { step }),
    ];
    const Row = React.memo(({ id }) => hooks[id % 3](START + id * 7) && null);
    const onRender = vi.fn();
    const show = await render(null);
    const rows = [];
    while (rows.length < 150) {
      rows.push(<Row key={rows.length} id={rows.length} />);
      await show(
        <Profiler id="all" onRender={onRender}>
          {[...rows]}
        </Profiler>,
      );
      await pass(7);
    }
    onRender.mockClear();
    await steps(1000, 1);
    expect([vi.getTimerCount(), onRender.mock.calls.length]).toEqual([1, commits]);
  },
);

test("the server and hydration show the beginning, and the counting starts on the client", async () => {
  const Page = () =>
    [
      useStopwatch().elapsed,
      useTimer("5s").remaining,
      useElapsed(START - 2000),
      useElapsed(START - 2000, { serverNow: START }),
    ].join();
  const container = document.createElement("div");
  container.innerHTML = renderToString(<Page />);
  expect([container.textContent, vi.getTimerCount()]).toEqual(["0,5000,,2000", 0]);
  await pass(10_000);
  await act(async () => roots.push(hydrateRoot(container, <Page />)));
  await pass(1000);
  expect(container.textContent).toBe("1000,4000,13000,13000");
});

test.runIf(React.Activity)(
  "a hidden Activity holds no timer, counts on, and hears of the end once it shows",
  async () => {
    const onEnd = vi.fn();
    let shown = [];
    const Both = React.memo(() => {
      shown = [useStopwatch().elapsed, useTimer("5s", { onEnd }).remaining];
      return null;
    });
    const show = await render(null);
    const set = (mode) =>
      show(
        <React.Activity mode={mode}>
          <Both />
        </React.Activity>,
      );
    await set("visible");
    await pass(2000);
    await set("hidden");
    expect(vi.getTimerCount()).toBe(0);
    await pass(6000);
    for (const mode of ["visible", "hidden", "visible"]) await set(mode);
    expect([shown, onEnd.mock.calls.length]).toEqual([[8000, 0], 1]);
  },
);

test.each([
  [() => useElapsed("5m"), 'since must be a Date or epoch milliseconds, or a date as text, got "5m"'],
  [() => useElapsed(0, { step: 0 }), "step must be finite, and 1 ms or more, got 0"],
  [() => useElapsed(0, { serverNow: "now" }), "serverNow must be epoch milliseconds"],
  [() => useStopwatch({ autoStart: "no" }), 'autoStart must be true or false, got "no"'],
  [() => useStopwatch({ interval: 20 }), 'option must be one of autoStart, step, got "interval"'],
  [() => useTimer(new Date()), "duration must be"],
  [() => useTimer(-1), "duration must be"],
  [() => useTimer(5, { onEnd: "stop" }), "onEnd must be a function"],
])("bad arguments throw: %#", async (useHook, message) => {
  console.error.mockImplementation(() => {});
  await expect(renderHook(useHook)).rejects.toThrow(message);
  console.error.mockReset();
});
