// Generates an app on SWR, and runs it to give a trace of what happened.
import { act, useLayoutEffect, useMemo } from "react";
import useSWR, { preload, SWRConfig, useSWRConfig } from "swr";
import { vi } from "vitest";
import { choices } from "../../core/test/adapters/generate.ts";

const CALLBACKS = ["onSuccess", "onError", "onDiscarded", "onLoadingSlow"];
const DAY = 86_400_000;

export function generate(seed) {
  const { below, pick, list, some, interval, latency, duration, idle } = choices(seed);
  const keys = list(1, 4, () => ({ latency: latency() }));
  const callbacks = (odds) =>
    Object.keys(some(odds, Object.fromEntries([...CALLBACKS, "onErrorRetry"].map((name) => [name, 1]))));
  // In half of the apps the hooks differ little, so that shared keys are pooled too.
  const odds = pick(4, 30);
  const hooks = list(1, 5, () => ({
    key: below(keys.length),
    kind: pick("fixed", "fixed", "fixed", "fixed", "function", "inline function", "off"),
    answers: [interval(), pick(interval(), interval(), interval(), 0), interval()],
    middleware: pick(...Array(odds).fill(undefined), "before", "after"),
    reads: pick("data", "data", "isValidating", "mutate"),
    callbacks: callbacks(2 * odds),
    options: {
      ...some(4, { refreshWhenHidden: true, refreshWhenOffline: true }),
      ...some(3 * odds, {
        revalidateOnFocus: false,
        revalidateOnReconnect: false,
        revalidateOnMount: false,
        revalidateIfStale: false,
        shouldRetryOnError: false,
        errorRetryCount: 1,
        keepPreviousData: true,
        fallbackData: 0,
        compare: Object.is,
        isPaused: true,
        isOnline: true,
        isVisible: true,
        fetcher: true,
        fallback: { "key 0": 0 },
        strictServerPrefetchWarning: true,
        loadingTimeout: pick(0, 500, Infinity),
        focusThrottleInterval: pick(0, 60_000, Infinity),
      }),
    },
  }));
  const kinds = [
    "write",
    "write",
    "refetch",
    "refetch unmounted",
    "preload",
    "unload",
    "unload quietly",
    "fail",
    "hide",
    "unplug",
    "focus",
    "pause",
    "render",
    "toggle",
    "rekey",
    "input",
    "input",
  ];
  const events = [
    ...hooks.map((_, which) => ({ at: pick(0, below(duration / 2)), kind: "toggle", which })),
    ...list(0, 16, () => ({ at: below(duration), kind: pick(...kinds), which: below(hooks.length) })),
  ];
  const shared = {
    callbacks: callbacks(8),
    options: {
      dedupingInterval: pick(2000, 2000, 0, 6000, 30_000, duration / 2, "2000", Infinity, 30 * DAY),
      errorRetryInterval: duration / 40,
    },
  };
  // The default cache is the only one whose `mutate` and `unload` drop a preload.
  // It was made before the timers were faked, so it would answer a focus or a reconnection in real time.
  const onDefaultCache = { provider: undefined, revalidateOnFocus: false, revalidateOnReconnect: false };
  const onOwnCache = { provider: () => new Map() };
  const root = pick(onOwnCache, onOwnCache, onDefaultCache);
  return { keys, hooks, shared, root, duration, idle, events: events.sort((a, b) => a.at - b.at) };
}

/** The objects of SWR's options that an app has. A value may stand for a function that `run` makes. */
export function optionsOf({ hooks, shared, root }) {
  const ofLevel = ({ options, callbacks, kind, middleware }) => ({
    ...options,
    ...Object.fromEntries(callbacks.map((name) => [name, true])),
    refreshInterval: kind,
    use: middleware,
  });
  return [root, ofLevel(shared), ...hooks.map(ofLevel)];
}

export async function run({ keys, hooks, shared, root, events, duration }, { show }) {
  const start = performance.now();
  const now = () => performance.now() - start;
  const world = { hidden: false, offline: false, failing: false, paused: false };
  /** `loops` has an entry for each time that SWR would start a hook's timer anew. */
  const trace = { timeline: [], requests: [], loops: [], told: [], faults: [] };
  const mounted = new Map();
  const loopOf = new Map();
  /** The keys that have a preload which no request has taken. */
  const preloaded = new Set();
  let config: ReturnType<typeof useSWRConfig>;

  function fetcherOf(which) {
    return async (argument) => {
      const key = Number(argument.slice(4));
      // Only the stack tells a poll from a retry or a revalidation at the same moment.
      const isPoll = /\bexecute\b|PooledKey\.poll\b/.test(stack());
      const request = { which, key, isPoll, at: now(), loop: loopOf.get(which), ...snapshot() };
      const id = trace.requests.push(request);
      if (isPoll && preloaded.has(key)) trace.faults.push(`the poll at ${now()} passed over a preload`);
      await new Promise((resolve) => setTimeout(resolve, keys[key].latency));
      Object.assign(request, { end: now(), isGood: !world.failing });
      if (world.failing) throw { id };
      return id;
    };
  }

  /** A preload counts as a request from when SWR takes it, which calls its `then`. */
  function preloadOf(key) {
    preloaded.add(key);
    const reply = new Promise((resolve) => setTimeout(resolve, keys[key].latency));
    function then(resolve) {
      preloaded.delete(key);
      const request = { key, isPreload: true, at: now() };
      const id = trace.requests.push(request);
      reply.then(() => {
        Object.assign(request, { end: now(), isGood: true });
        resolve(id);
      });
    }
    return { then };
  }

  /** Makes a call after which SWR no longer dedupes with its requests of these keys, nor waits for them. */
  function forgetting(ids, call) {
    const earlier = trace.requests.filter(({ key }) => ids.includes(key));
    for (const request of earlier) request.forgottenAt ??= now();
    if (!root.provider) for (const id of ids) preloaded.delete(id);
    call();
  }

  function callbacksOf(names, owner) {
    const tell = (name, id, config) =>
      trace.told.push({ owner, name, id, refreshInterval: config?.refreshInterval });
    const all = {
      onSuccess: (id, _, config) => tell("onSuccess", id, config),
      onError: ({ id }, _, config) => tell("onError", id, config),
      onDiscarded: () => tell("onDiscarded"),
      onLoadingSlow: (_, config) => tell("onLoadingSlow", undefined, config),
      onErrorRetry({ id }, _, config, retry, options) {
        tell("onErrorRetry", id, config);
        setTimeout(retry, duration / 10, options);
      },
    };
    return Object.fromEntries(names.map((name) => [name, all[name]]));
  }

  const passOn = (next) => (key, fetcher, config) => next(key, fetcher, { ...config });

  function Hook({ which, id }) {
    const { kind, answers, options, callbacks, reads } = hooks[which];
    const ask = (data) => {
      const answer = answers[(data ?? 0) % answers.length];
      if (data !== config.cache.get(`key ${id}`)?.data) trace.faults.push(`hook ${which} was given old data`);
      asks.push({ at: now(), answer });
      return answer;
    };
    const asks = useMemo(() => [], []);
    // biome-ignore lint/correctness/useExhaustiveDependencies: it is the function that keeps its identity
    const kept = useMemo(() => ask, [id]);
    const refreshInterval = { fixed: answers[0], function: kept, "inline function": ask, off: 0 }[kind];
    const own = { ...options, ...callbacksOf(callbacks, which), refreshInterval };
    if (own.isPaused) own.isPaused = () => world.paused;
    if (own.isOnline) own.isOnline = () => !world.offline;
    if (own.isVisible) own.isVisible = () => !world.hidden;
    if (own.fetcher) own.fetcher = fetcherOf(which);
    useLayoutEffect(() => {
      const loop = { which, key: id, from: now(), to: duration, asks, refreshInterval };
      loopOf.set(which, loop);
      trace.loops.push(loop);
      return () => void Object.assign(loop, { to: Math.min(now(), duration) });
    }, [which, id, asks, refreshInterval]);
    void useSWR(`key ${id}`, own.fetcher ? null : fetcherOf(which), own)[reads];
  }

  const using = (arrange) => (outer) => ({ ...outer, provider: undefined, use: arrange(outer.use) });
  const arrange = {
    before: using((use) => [passOn, ...use]),
    after: using((use) => [...use, passOn]),
    undefined: using((use) => use),
  };
  const value = {
    ...shared.options,
    ...callbacksOf(shared.callbacks),
  };
  const Config = () => {
    config = useSWRConfig();
  };
  const render = () =>
    show(
      <SWRConfig value={value}>
        <Config />
        {[...mounted].map(([which, id]) => (
          <SWRConfig key={which} value={arrange[hooks[which].middleware]}>
            <Hook which={which} id={id} />
          </SWRConfig>
        ))}
      </SWRConfig>,
    );

  const snapshot = () => ({
    ...world,
    errors: keys.map((_, key) => !!config.cache.get(`key ${key}`)?.error),
  });
  const note = () => trace.timeline.push({ at: now(), ...snapshot() });
  const flip = (name) => Object.assign(world, { [name]: !world[name] })[name];
  const idOf = (which) => mounted.get(which) ?? 0;
  const keyOf = (which) => `key ${idOf(which)}`;
  const refetch = (id) => forgetting([id], () => config.mutate(`key ${id}`));
  const unload = (revalidate) => forgetting([...keys.keys()], () => config.unload({ revalidate }));
  const visibility = vi.spyOn(document, "visibilityState", "get").mockReturnValue("visible");
  const actions = {
    write: (which) => config.mutate(keyOf(which), Math.round(now()), { revalidate: false }),
    refetch: (which) => refetch(idOf(which)),
    preload: (which) => preload(keyOf(which), () => preloadOf(idOf(which))),
    unload: () => unload(true),
    "unload quietly": () => unload(false),
    input: () => window.dispatchEvent(new Event("keydown")),
    fail: () => flip("failing"),
    pause: () => flip("paused"),
    focus: () => window.dispatchEvent(new Event("focus")),
    unplug: () => window.dispatchEvent(new Event(flip("offline") ? "offline" : "online")),
    hide() {
      visibility.mockReturnValue(flip("hidden") ? "hidden" : "visible");
      document.dispatchEvent(new Event("visibilitychange"));
    },
    render() {},
    toggle: (which) => mounted.delete(which) || mounted.set(which, hooks[which].key),
    rekey: (which) => mounted.has(which) && mounted.set(which, (mounted.get(which) + 1) % keys.length),
  };

  /** Calls `mutate` for a key between unmounting its hooks and mounting them again. */
  async function refetchUnmounted(id) {
    const ofKey = [...mounted.keys()].filter((which) => mounted.get(which) === id);
    for (const which of ofKey) mounted.delete(which);
    await render();
    await act(async () => refetch(id));
    for (const which of ofKey) mounted.set(which, id);
    await render();
  }

  /** One timer at a time, so that `act` merges no renders. */
  async function passUntil(time) {
    let isThere = time <= now();
    if (!isThere) setTimeout(() => (isThere = true), time - now());
    while (!isThere) {
      await act(async () => void vi.advanceTimersToNextTimer());
      note();
    }
  }

  await render();
  note();
  for (const [n, { at, kind, which }] of events.entries()) {
    await passUntil(at);
    if (kind === "refetch unmounted") await refetchUnmounted(idOf(which));
    else await act(async () => void actions[kind](which));
    const mountsWithNext = events[n + 1]?.at === at && events[n + 1].kind === "toggle";
    if (["render", "toggle", "rekey"].includes(kind) && !mountsWithNext) await render();
    note();
  }
  await passUntil(duration);
  await act(async () => void window.dispatchEvent(new Event("online")));
  await show(null);
  // The default cache, and the preloads of every cache, would be left for the next run.
  SWRConfig.defaultValue.unload({ revalidate: false });
  vi.clearAllTimers();
  visibility.mockRestore();
  return trace;
}

function stack() {
  const { stackTraceLimit, prepareStackTrace } = Error;
  Object.assign(Error, { stackTraceLimit: 20, prepareStackTrace: undefined });
  const text = new Error().stack;
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  return text;
}
