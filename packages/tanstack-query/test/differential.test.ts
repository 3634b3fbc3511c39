// Generated apps, each run with and without the adapter, and judged by TanStack Query's own rule: an observer polls one
// interval after its query's last update, and every interval after that. The plain run must keep that rule exactly, which
// shows that the judge is right.
import * as peer from "@tanstack/react-query";
import { slowWhenIdle } from "@tickpool/core";
import { expect, test, vi } from "vitest";
import {
  choices,
  during,
  plainTiming,
  pooledTiming,
  seeds,
  tooSoonWhileIdle,
} from "../../core/test/adapters/generate.ts";
import { coverageFaults, optionNames } from "../../core/test/adapters/peer-options.ts";
import { beside, pass, sleep } from "./rig.ts";

/** The options of TanStack Query that no app here has, and why. */
const EXCLUDED = {
  _defaulted: "The client sets it on every query.",
  _optimisticResults: "The framework's hook sets it, for its own render.",
  _type: "An InfiniteQueryObserver sets it, and those are generated.",
  queryHash: "The client works it out, with queryKeyHashFn, which is generated.",
  subscribed:
    "Only the framework's hook reads it. It subscribes the observer or not, as the toggle event does.",
  suspense: "Only the framework's hook reads it, to suspend during a first load, which is not held.",
};

const INFINITE = {
  initialPageParam: 0,
  getNextPageParam: () => 1,
  getPreviousPageParam: () => -1,
  maxPages: 2,
};

function generate(seed) {
  const { below, pick, list, some, interval, latency, duration, idle } = choices(seed);
  const keys = list(1, 3, () => ({
    latency: latency(),
    persists: pick(false, false, "at once", "after a wait"),
    merges: !below(5),
    options: {
      retry: pick(0, 0, 2),
      retryDelay: pick(300, 1000, (failures) => 200 * failures),
      ...pick({}, {}, {}, {}, INFINITE),
      ...some(4, {
        behavior: { onFetch() {} },
        gcTime: pick(0, interval(), Infinity),
        initialData: paged("initial"),
        initialDataUpdatedAt: 1,
        meta: { from: "the app" },
        networkMode: pick("online", "always", "offlineFirst"),
        queryKeyHashFn: (queryKey) => `key ${queryKey}`,
        structuralSharing: false,
      }),
    },
  }));
  const observers = list(1, 5, () => {
    const [answers, fixed] = [list(2, 3, () => pick(interval(), interval(), interval(), false)), interval()];
    return {
      key: below(keys.length),
      refetchInterval: pick(
        fixed,
        fixed,
        fixed,
        false,
        ({ state }) => answers[state.dataUpdateCount % answers.length],
      ),
      ...some(3, {
        refetchIntervalInBackground: true,
        refetchOnWindowFocus: false,
        refetchOnReconnect: false,
        staleTime: interval(),
        notifyOnChangeProps: ["data"],
        select: (data) => [data],
      }),
      ...some(8, {
        enabled: pick(false, () => true),
        placeholderData: paged("placeholder"),
        refetchOnMount: pick(false, "always"),
        retryOnMount: false,
        throwOnError: true,
      }),
    };
  });
  const kinds = ["write", "write", "refetch", "fail", "hide", "unplug", "toggle", "input", "input"];
  const events = [
    ...observers.map((_, which) => ({ at: pick(0, below(duration / 2)), kind: "toggle", which })),
    ...list(0, 12, () => ({ at: below(duration), kind: pick(...kinds), which: below(observers.length) })),
  ];
  return { keys, observers, duration, idle, events: events.sort((a, b) => a.at - b.at) };
}

/** Data that suits an infinite query too. */
const paged = (page) => ({ pages: [page], pageParams: [0] });

/** All the options of one of an app's observers. Their functions tell `trace` what they are given. */
function optionsOf({ keys }, { key, ...options }, { trace, world, now } = {}) {
  const { latency, persists, merges } = keys[key];
  const fetchCount = () => trace.fetches.filter((fetched) => fetched === key).length;

  async function queryFn(context) {
    trace.given.add(JSON.stringify([key, context.queryKey, context.meta, Object.keys(context)]));
    await sleep(latency);
    if (world.failing) throw new Error("down");
    return { repliedAt: now() };
  }

  /** Like TanStack's own persister, it saves the query's state in the task after a reply. */
  async function persister(request, context, query) {
    const count = fetchCount();
    if (persists === "after a wait") await sleep(5);
    const reply = await request(context);
    peer.notifyManager.schedule(() => {
      const isStillOut = query.state.fetchStatus === "fetching" && fetchCount() === count;
      if (isStillOut) trace.faults.push(`key ${key} was saved at ${now()}, before its reply was stored`);
    });
    return reply;
  }

  function structuralSharing(old, next) {
    const wasWritten = `${next.pages?.[0]}`.startsWith("written");
    if (wasWritten && next === old) trace.faults.push(`key ${key} was merged into itself at ${now()}`);
    return { ...next };
  }

  return {
    queryKey: [key],
    queryFn,
    ...keys[key].options,
    ...(persists && { persister }),
    ...(merges && { structuralSharing }),
    ...options,
  };
}

async function run(app, client) {
  const { keys, observers, events, duration } = app;
  const start = performance.now();
  const now = () => performance.now() - start;
  const world = { hidden: false, offline: false, failing: false };
  const trace = {
    page: [{ at: 0, ...world }],
    watches: [],
    polls: [],
    fetches: [],
    given: new Set(),
    faults: [],
  };
  const mounted = new Map();
  let isActing = false;

  // So that a write finds its query.
  for (const [key, { options }] of keys.entries())
    client.setQueryDefaults([key], { queryKeyHashFn: options.queryKeyHashFn });

  function mount({ key, ...options }) {
    const Observer = keys[key].options.getNextPageParam ? peer.InfiniteQueryObserver : peer.QueryObserver;
    const observer = new Observer(client, optionsOf(app, { key, ...options }, { trace, world, now }));
    const watch = { key, options, updates: [], made: [], told: [] };
    const tell = peer.notifyManager.batchCalls((result) => watch.told.push({ at: now(), result }));
    const leave = observer.subscribe((result) => {
      watch.made.push({ at: now(), result });
      tell(result);
    });
    watch.note = (from = now()) => {
      const [query, { refetchInterval }] = [
        observer.getCurrentQuery(),
        options.enabled === false ? {} : options,
      ];
      const interval = typeof refetchInterval === "function" ? refetchInterval(query) : refetchInterval;
      watch.updates.push({ at: now(), from, interval, isBusy: query.state.fetchStatus !== "idle" });
    };
    watch.leave = () => {
      leave();
      watch.updates.push({ at: now() });
    };
    watch.note();
    trace.watches.push(watch);
    return watch;
  }

  const unsubscribe = client.getQueryCache().subscribe(({ type, query, action }) => {
    if (type !== "updated") return;
    const watches = [...mounted.values()].filter(({ key }) => key === query.queryKey[0]);
    if (action.type === "fetch") trace.fetches.push(query.queryKey[0]);
    if (action.type === "fetch" && !isActing)
      trace.polls.push({
        at: now(),
        key: query.queryKey[0],
        hidden: world.hidden,
        waits: watches.map(({ options, updates }) => ({ options, ...updates.at(-1) })),
      });
    // The wait after a reply counts from when that reply came in, however long it was held.
    const isReply = action.type === "success" && !action.manual;
    for (const watch of watches) watch.note(isReply ? action.data.repliedAt : undefined);
  });

  const actions = {
    write: (which) => client.setQueryData([observers[which].key], paged(`written at ${now()}`)),
    refetch: (which) => void client.invalidateQueries({ queryKey: [observers[which].key] }),
    input: () => window.dispatchEvent(new Event("keydown")),
    fail: () => Object.assign(world, { failing: !world.failing }),
    hide() {
      world.hidden = !world.hidden;
      visibility.mockReturnValue(world.hidden ? "hidden" : "visible");
      document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
    },
    unplug() {
      world.offline = !world.offline;
      peer.onlineManager.setOnline(!world.offline);
    },
    toggle(which) {
      mounted.get(which)?.leave();
      if (!mounted.delete(which)) mounted.set(which, mount(observers[which]));
    },
  };
  const visibility = vi.spyOn(document, "visibilityState", "get").mockReturnValue("visible");
  for (const { at, kind, which } of events) {
    await pass(at - now());
    isActing = true;
    actions[kind](which);
    // Focus and reconnection fetch a few microtasks later.
    for (let turn = 0; turn < 10; turn++) await undefined;
    isActing = false;
    trace.page.push({ at: now(), ...world });
  }
  await pass(duration - now());
  unsubscribe();
  for (const watch of mounted.values()) watch.leave();
  visibility.mockRestore();
  peer.onlineManager.setOnline(true);
  await pass(1000);
  // The client is cleared next, which leaves requests that are still out unstored.
  return { ...trace, faults: [...trace.faults] };
}

/** `timingOf` gives the timing for an observer with those options. */
function faultsOf({ polls, watches, page, faults: noted }, timingOf) {
  const faults = [...noted];
  for (const { at, hidden, waits } of polls) {
    function endsThen(from, interval, timing) {
      const { due, early, late } = timing(from, interval);
      return early <= at && (at <= late || endsThen(due, interval, timing));
    }
    const isDue = ({ from, interval, options }) =>
      interval &&
      (!hidden || options.refetchIntervalInBackground) &&
      endsThen([from, from], interval, timingOf(options));
    if (!waits.some(isDue)) faults.push(`a poll at ${at} was not due`);
  }
  for (const { key, options, updates } of watches) {
    for (const [n, { at, from, interval, isBusy }] of updates.entries()) {
      const wasHidden = (from, to) =>
        !options.refetchIntervalInBackground && during(page, from, to).some(({ hidden }) => hidden);
      function lastsToNextUpdate(from) {
        const { due, early, late } = timingOf(options)(from, interval);
        return late >= updates[n + 1].at || (wasHidden(early, late) && lastsToNextUpdate(due));
      }
      if (interval && !isBusy && !lastsToNextUpdate([from, from]))
        faults.push(`key ${key} missed a poll after ${at}`);
    }
  }
  return faults;
}

const APPS = 100;

test("every option of TanStack Query is generated, or excluded with a reason", () => {
  const types = ["UseQueryOptions", "InfiniteQueryObserverOptions"];
  const type = types.map((name) => `import("@tanstack/react-query").${name}`).join(" & ");
  const apps = Array.from({ length: APPS }, (_, seed) => generate(seed));
  const generated = apps.flatMap((app) => app.observers.map((observer) => optionsOf(app, observer)));
  expect(coverageFaults(optionNames(type, import.meta.dirname), generated, EXCLUDED)).toEqual([]);
});

const cases = seeds(APPS).flatMap((seed) => [
  [seed, "with"],
  [seed, "without"],
]);

test.each(cases)(
  "app %d, %s queryClient, is given and told the same, and polls within the bound",
  async (seed, way) => {
    const givesClient = way === "with";
    const keepsItsRate = (options) => givesClient && options.refetchIntervalInBackground;
    const app = generate(seed);
    const { plain, pooled } = await beside(
      peer,
      ({ client }) => {
        // The plain peer takes no notice of it.
        const end = app.idle && slowWhenIdle(app.idle);
        return run(app, client).finally(end);
      },
      undefined,
      { givesClient },
    );
    expect(faultsOf(plain, () => plainTiming)).toEqual([]);
    expect(faultsOf(pooled, (options) => pooledTiming(app, keepsItsRate(options)))).toEqual([]);
    for (const key of app.keys.keys()) {
      const times = pooled.polls.filter((poll) => poll.key === key).map(({ at }) => at);
      const hasSlowerObserver = app.observers.some(
        ({ refetchInterval }) => !(refetchInterval < app.idle?.interval),
      );
      const hasHeartbeat = app.observers.some((options) => options.key === key && keepsItsRate(options));
      if (!hasSlowerObserver && !hasHeartbeat) expect(tooSoonWhileIdle(app, times)).toEqual([]);
    }
    // Every result is told in order, and none waits. On fake timers the next task can be a millisecond later.
    for (const { made, told } of pooled.watches) {
      const late = made.filter(({ at, result }, n) => told[n]?.result !== result || told[n].at - at > 1);
      expect([told.length, late]).toEqual([made.length, []]);
    }
    expect(pooled.given).toEqual(plain.given);
  },
);
