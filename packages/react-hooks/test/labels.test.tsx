import { act, Profiler, StrictMode } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { useCountdown, useNow, useRelativeTime } from "../src/index.ts";
import { pass, render, renderHook, roots, START, setHidden, steps } from "./render.tsx";

const useLabel = (time) => useRelativeTime(time, { locale: "en" });

test("a label starts from the true time, and renders only when its text changes", async () => {
  await pass(49_000);
  const { results } = await renderHook(useLabel, new Date(START + 48_000));
  await steps(125_000, 500);
  expect([results.slice(0, 2), results.slice(-3), results.length]).toEqual([
    ["1 second ago", "2 seconds ago"],
    ["59 seconds ago", "1 minute ago", "2 minutes ago"],
    61,
  ]);
});

test("a parent that renders more often than the label changes does not hold it back", async () => {
  const { results, rerender } = await renderHook(() =>
    useRelativeTime(new Date(START), { locale: ["de"], style: "short" }),
  );
  for (let n = 0; n < 30; n++) {
    await pass(100);
    await rerender();
  }
  expect(results.at(-1)).toBe("vor 3 Sek.");
});

test("labels of any age share one timer and at most one commit a second", async () => {
  const Label = ({ time }) => useLabel(time);
  const onRender = vi.fn();
  const times = Array.from({ length: 200 }, (_, n) => START - n ** 3 * 7 - n);
  await render(
    <Profiler id="all" onRender={onRender}>
      {times.map((time) => (
        <Label key={time} time={time} />
      ))}
    </Profiler>,
  );
  onRender.mockClear();
  await steps(10_000, 50);
  expect([vi.getTimerCount(), onRender.mock.calls.length]).toEqual([1, 10]);
});

test.each([
  [8 * 3_600_000, "11 hours ago"],
  [-3_600_000, "2 hours ago"],
])("within ten seconds of the clock jumping %d ms, a label says %j", async (jump, text) => {
  const { results } = await renderHook(useLabel, START - 3.5 * 3_600_000);
  vi.setSystemTime(START + jump);
  await pass(10_000);
  expect(results).toEqual(["3 hours ago", text]);
});

test.each([null, undefined, NaN, "soon", new Date(NaN), 1e300])(
  "the time %o gives null, and holds no timer",
  async (time) => {
    const { results } = await renderHook(useLabel, time);
    expect([results, vi.getTimerCount()]).toEqual([[null], 0]);
  },
);

test.each([
  [
    () => useRelativeTime(0, { locale: "en_GB" }),
    'locale must be a language tag like "en-GB", or a list of them, got "en_GB"',
  ],
  [() => useRelativeTime(0, { locale: 5 }), "locale must be"],
  [() => useRelativeTime(0, { numeric: true }), 'numeric must be "auto" or "always"'],
  [() => useRelativeTime(0, { stile: "short" }), 'got "stile"'],
  [() => useRelativeTime({}), "time must be a Date"],
  [() => useCountdown("5s"), "target must be a Date or epoch milliseconds"],
  [() => useCountdown(0, { step: 0 }), "step must be finite, and 1 ms or more"],
  [() => useCountdown(0, { onEnd: 1 }), "onEnd must be a function"],
  [() => useNow(1000, { serverNow: "now" }), "serverNow must be epoch milliseconds"],
  [() => useNow(1000, { select: "date" }), "select must be a function"],
])("bad input %# says what to give", (Component, message) => {
  expect(() => renderToString(<Component />)).toThrow(message);
});

test("a countdown goes from 30 to 0 on its target's boundaries, and ends once", async () => {
  await pass(337);
  const ends = [];
  const { results, rerender } = await renderHook(
    () => useCountdown(new Date(START + 30_337), { onEnd: () => ends.push(Date.now() - START) }),
    undefined,
    StrictMode,
  );
  await steps(35_000, 250);
  await rerender();
  expect([...new Set(results)]).toEqual(Array.from({ length: 31 }, (_, n) => (30 - n) * 1000));
  expect([ends, vi.getTimerCount()]).toEqual([[30_337], 0]);
});

test("a countdown ends in a hidden tab, after sleep, and for a target that has passed", async () => {
  const onEnd = vi.fn();
  const { results, rerender } = await renderHook(
    (target) => useCountdown(target, { step: "1m", onEnd }),
    START + 3_590_000,
    StrictMode,
  );
  await setHidden(true);
  vi.setSystemTime(START + 7_200_000);
  await pass(5000);
  expect([results[0], results.at(-1), onEnd.mock.calls.length]).toEqual([3_600_000, 0, 1]);
  await rerender(START);
  await rerender(null);
  expect([results.at(-1), onEnd.mock.calls.length]).toEqual([null, 2]);
});

test("countdowns share one timer", async () => {
  for (let n = 1; n <= 20; n++) await renderHook(() => useCountdown(START + n * 1234));
  expect(vi.getTimerCount()).toBe(1);
});

test("useNow(null) stops updating", async () => {
  const { results, rerender } = await renderHook((delay) => useNow(delay) - START, 1000);
  await pass(1500);
  await rerender(null);
  await pass(5000);
  await rerender(null);
  expect([results, vi.getTimerCount()]).toEqual([[0, 1000, 1000, 1000], 0]);
});

test("with select, useNow gives the local date and renders only when that changes", async () => {
  const { results } = await renderHook(() => useNow("1m", { select: (now) => new Date(now).getDate() }));
  await steps(9 * 3_600_000, 1_800_000);
  expect(results).toEqual([31, 1]);
});

test("a select that makes a new object each time does not loop", async () => {
  const { results } = await renderHook(() => useNow(1000, { select: (now) => new Date(now) }));
  await pass(1000);
  expect(results).toEqual([new Date(START), new Date(START + 1000)]);
});

test.each([
  [null, "null null null"],
  [START + 1000, "1000 1 second ago 9000"],
])(
  "with serverNow %o the server reads no clock, hydration matches, and then the page is current",
  async (serverNow, html) => {
    const options = serverNow ? { serverNow } : {};
    const Page = () =>
      `${useNow(1000, { serverNow, select: (now) => now - START })} ${useRelativeTime(START, { locale: "en", ...options })} ${useCountdown(START + 10_000, options)}`;
    const container = document.createElement("div");
    const clock = vi.spyOn(Date, "now");
    container.innerHTML = renderToString(<Page />);
    expect([container.textContent, clock.mock.calls]).toEqual([html, []]);
    await pass(5000);
    const onRecoverableError = vi.fn();
    await act(async () => roots.push(hydrateRoot(container, <Page />, { onRecoverableError })));
    expect([container.textContent, onRecoverableError.mock.calls]).toEqual(["5000 5 seconds ago 5000", []]);
  },
);
