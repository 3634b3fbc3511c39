import { defaultPool } from "@tickpool/core";
import { defaultPoller } from "@tickpool/core/polling";
import { act, Fragment } from "react";
import { createRoot } from "react-dom/client";
import { afterEach, beforeEach, expect, vi } from "vitest";

export const START = Date.UTC(2030, 0, 1);
export const roots = [];

// Every test also checks that React complained of nothing, and that unmounting left nothing behind.
beforeEach(() => {
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
  vi.useFakeTimers({ now: START, toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  vi.spyOn(console, "error").mockClear();
});
afterEach(async () => {
  await act(async () => roots.splice(0).map((root) => root.unmount()));
  const left = [defaultPool.getStats(), vi.getTimerCount(), console.error.mock.calls];
  defaultPoller.clear();
  vi.useRealTimers();
  expect(left).toEqual([[], 0, []]);
});

export const pass = (ms = 0) => act(() => vi.advanceTimersByTimeAsync(ms));

/** Passes time in steps, so that `act` cannot merge what would be separate renders. */
export async function steps(ms, step) {
  for (let passed = 0; passed < ms; passed += step) await pass(step);
}

const visibility = vi.spyOn(document, "visibilityState", "get");
beforeEach(() => void visibility.mockReturnValue("visible"));

export const setHidden = (hidden) =>
  act(async () => {
    visibility.mockReturnValue(hidden ? "hidden" : "visible");
    document.dispatchEvent(new Event("visibilitychange"));
  });

export async function render(element) {
  const root = createRoot(document.createElement("div"));
  roots.push(root);
  const show = (next) => act(async () => root.render(next));
  await show(element);
  return show;
}

/** Mounts a hook. `results` has what each render returned. */
export async function renderHook(useHook, props?, Wrapper = Fragment) {
  const results = [];
  function Probe({ props }) {
    results.push(useHook(props));
    return null;
  }
  const element = (props) => (
    <Wrapper>
      <Probe props={props} />
    </Wrapper>
  );
  const show = await render(element(props));
  return { results, rerender: (props?) => show(element(props)), unmount: () => show(null) };
}
