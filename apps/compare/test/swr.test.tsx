// @vitest-environment jsdom

import fc from "fast-check";
import * as react from "react";
import { act, createElement, Fragment, StrictMode, useLayoutEffect } from "react";
import { createRoot } from "react-dom/client";
import * as swr from "swr";
import * as swrInternal from "swr/_internal";
import { vi } from "vitest";
import { compare } from "./harness/compare.ts";
import { answers, DAY, nth, record, some, steps, wait, which, withEdges } from "./harness/generate.ts";

const { default: useSWR, preload, SWRConfig, useSWRConfig } = swr;

const INTERVAL_EDGES = [0, 1, 300, "2000", -1, 30 * DAY, Infinity];
const DEDUPING_EDGES = [Infinity, 30 * DAY, "2000", -1, Number.NaN];

const interval = withEdges([1000, 2000, 5000, 30_000], INTERVAL_EDGES);
const key = fc.constantFrom("a", "a", "b");

const programs = record({
  adapter: some(
    {
      gatherMs: withEdges([0, 50, 2000], [30 * DAY, Infinity, -1]),
      pool: some({ spread: fc.constantFrom(2, 5) }),
    },
    2,
  ),
  idle: fc.constantFrom(undefined, undefined, undefined, { after: 3000, interval: 20_000 }),
  isStrict: fc.boolean(),
  hasOwnCache: fc.boolean(),
  shared: some({ dedupingInterval: withEdges([0, 500, 6000, 30_000], DEDUPING_EDGES) }, 2),
  /** How each request ends, in turn. */
  replies: fc.array(
    record({ after: withEdges([0, 10, 150, 700], [6000, 10 * DAY]), fails: withEdges([false], [true]) }),
    { minLength: 1, maxLength: 4 },
  ),
  hooks: fc.array(
    record({
      key,
      refreshInterval: fc.oneof(
        { weight: 4, arbitrary: interval },
        { weight: 1, arbitrary: answers(interval) },
      ),
      place: withEdges(["last"], ["early", "repeated", "absent"]),
      hasFetcher: withEdges([true], [true, false]),
      hasCallback: withEdges([false], [true]),
      options: some(
        {
          refreshWhenHidden: fc.constant(true),
          refreshWhenOffline: fc.constant(true),
          revalidateOnMount: fc.constant(false),
          shouldRetryOnError: fc.constant(false),
          loadingTimeout: fc.constantFrom(0, Infinity),
          errorRetryInterval: fc.constantFrom(500, "2000", 30 * DAY),
        },
        8,
      ),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  steps: steps(
    {
      wait: [14, { ms: wait }],
      toggleMounted: [3, { which }],
      rekey: [1, { which }],
      render: [1, {}],
      write: [1, { key }],
      mutate: [2, { key }],
      preload: [1, { key }],
      unload: [1, { revalidate: fc.boolean() }],
      toggleHidden: [1, {}],
      toggleOffline: [1, {}],
      input: [1, {}],
      togglePaused: [1, {}],
      stall: [1, { ms: fc.constantFrom(30, 4000) }],
    },
    10,
  ),
});

/** One hook and fixed steps, so that no other difference hides one in the options that SWR gives to `setTimeout`. */
const programsOfOneHook = record({
  adapter: fc.constant({}),
  shared: record({ dedupingInterval: fc.constantFrom(2000, ...DEDUPING_EDGES) }),
  replies: fc.constant([{ after: 10, fails: false }]),
  hooks: fc.tuple(
    record({
      key: fc.constant("a"),
      refreshInterval: withEdges([5000, 3000], INTERVAL_EDGES),
      place: fc.constant("last"),
      hasFetcher: fc.constant(true),
    }),
  ),
  steps: fc.constant([{ do: "wait", ms: 12_000 }, { do: "resetDeduping" }, { do: "mutate", key: "a" }]),
});

async function run(program, { load, note, attempt, advance, stall }) {
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
  const { defaultPool, IntervalPool, slowWhenIdle } = load("tickpool");
  const ownPool = program.adapter.pool && new IntervalPool(program.adapter.pool);
  const pool = ownPool ?? defaultPool;
  const middleware = attempt("pooled", () =>
    load("tickpool/swr").pooled({ ...program.adapter, pool: ownPool }),
  );
  if (!middleware) return;
  const endIdle = program.idle && slowWhenIdle(program.idle);
  const visibility = vi.spyOn(document, "visibilityState", "get").mockReturnValue("visible");
  let isOffline = false;
  let requests = 0;
  let config: ReturnType<typeof useSWRConfig>;

  const fetcherOf = (by) => async (key) => {
    const id = requests++;
    const { after, fails } = nth(program.replies, id);
    note("request", { id, key, by });
    await new Promise((resolve) => setTimeout(resolve, after));
    note("reply", { id, key, fails });
    if (fails) throw new Error(`request ${id} failed`);
    return id;
  };

  const passOn = (next) => (key, fetcher, config) => next(key, fetcher, config);
  const uses = {
    last: [middleware],
    early: [middleware, passOn],
    repeated: [load("tickpool/swr").pooled(), passOn, middleware],
    absent: [],
  };
  const slots = program.hooks.map((hook, id) => {
    const given = hook.refreshInterval.answers;
    const options = {
      ...hook.options,
      ...(hook.hasCallback && { onSuccess: (data) => note("onSuccess", { id, data }) }),
      refreshInterval: given ? (data) => nth(given, data ?? 0) : hook.refreshInterval,
      use: uses[hook.place],
    };
    return { id, key: hook.key, isMounted: true, options, fetcher: hook.hasFetcher ? fetcherOf(id) : null };
  });

  function Probe({ slot }) {
    const { data, error } = useSWR(slot.key, slot.fetcher, slot.options);
    useLayoutEffect(() => note("shows", { id: slot.id, data, error }), [slot, data, error]);
  }
  function InUse() {
    config = useSWRConfig();
  }
  // The default cache was made before the timers were faked, so it would answer a focus or a reconnection in real time.
  const cacheOptions = program.hasOwnCache
    ? { provider: () => new Map() }
    : { revalidateOnFocus: false, revalidateOnReconnect: false };
  let value = { ...program.shared, ...cacheOptions };
  const root = createRoot(document.createElement("div"));
  function render() {
    const probes = slots.map((slot) => slot.isMounted && createElement(Probe, { slot }));
    const tree = createElement(SWRConfig, { value }, createElement(InUse), ...probes);
    root.render(createElement(program.isStrict ? StrictMode : Fragment, null, tree));
  }

  const changing = (change) => (step) => {
    const slot = nth(slots, step.which);
    Object.assign(slot, change(slot));
    render();
  };
  const actions = {
    render,
    toggleMounted: changing(({ isMounted }) => ({ isMounted: !isMounted })),
    rekey: changing(({ key }) => ({ key: key === "a" ? "b" : "a" })),
    resetDeduping() {
      value = cacheOptions;
      render();
    },
    write: ({ key }) => config.mutate(key, 1000, { revalidate: false }),
    mutate: ({ key }) => config.mutate(key),
    preload: ({ key }) => preload(key, fetcherOf("preload")),
    unload: ({ revalidate }) => config.unload({ revalidate }),
    toggleHidden() {
      visibility.mockReturnValue(document.visibilityState === "hidden" ? "visible" : "hidden");
      document.dispatchEvent(new Event("visibilitychange"));
    },
    toggleOffline() {
      isOffline = !isOffline;
      window.dispatchEvent(new Event(isOffline ? "offline" : "online"));
    },
    input: () => window.dispatchEvent(new Event("keydown")),
    togglePaused: () => (pool.paused ? pool.resume() : pool.pause()),
    stall: ({ ms }) => stall(ms),
  };

  /** `act` puts renders off until it ends, so a wait is several. */
  async function pass(ms) {
    const parts = Math.min(12, Math.ceil(ms / 500)) || 1;
    for (let part = 0; part < parts; part++) await act(() => advance(Math.ceil(ms / parts)));
  }
  await act(async () => render());
  for (const step of [...program.steps, { do: "wait", ms: 12_000 }]) {
    note("step", step);
    if (step.do === "wait") await pass(step.ms);
    else await act(async () => void attempt(step.do, () => actions[step.do](step)));
  }
  await act(async () => root.unmount());
  note("buckets left", pool.getStats());

  // All programs share one copy of SWR.
  window.dispatchEvent(new Event("online"));
  swr.unload({ revalidate: false });
  endIdle?.();
  visibility.mockRestore();
}

const options = {
  run,
  wakeUps: 300,
  peers: { react, swr, "swr/_internal": swrInternal },
  fakeTimers: { toFake: ["setTimeout", "clearTimeout", "requestAnimationFrame", "Date", "performance"] },
};
compare("SWR", { ...options, programs, runs: 250 });
compare("SWR, one hook", { ...options, programs: programsOfOneHook, runs: 60 });
