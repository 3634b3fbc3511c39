import fc from "fast-check";
import { vi } from "vitest";
import { fakePage } from "../../../packages/core/test/polling/page/fake-page.ts";
import { compare } from "./harness/compare.ts";
import { answers, DAY, nth, record, some, steps, wait, which, withEdges } from "./harness/generate.ts";
import { newPeer } from "./tanstack-peer.ts";

const interval = withEdges([1000, 1000, 1000, 5000, 30_000], [false, 0, 1, 1.5, 300, Infinity, 30 * DAY]);
const span = withEdges([500, 4000], [0, Infinity, 30 * DAY]);
const key = fc.nat(3);

const ADAPTER = {
  givesClient: withEdges([true], [false]),
  options: some({
    gatherMs: withEdges([100, 400], [0, 0.5, 30 * DAY, Infinity, -1]),
    pool: fc.constantFrom("steady", "aligned", "coalesced", "spread"),
  }),
};

/** What all the observers of one key have in common. The server answers its requests in turn, going round. */
const query = record({
  replies: fc.array(
    record({
      takes: withEdges([10, 10, 80, 600], ["no time", 0, 1500, "for ever"]),
      outcome: withEdges(["new"], ["same", "fails", "fails", "undefined"]),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  options: some(
    {
      persister: fc.constant("saves"),
      structuralSharing: fc.constantFrom(false, "appends"),
      behavior: fc.constant("own"),
      getNextPageParam: fc.constant("infinite"),
      networkMode: fc.constantFrom("always", "offlineFirst"),
      retry: withEdges([0, 1], [true]),
      retryDelay: span,
      gcTime: span,
    },
    8,
  ),
});

const WATCH = {
  key,
  refetchInterval: fc.oneof({ weight: 5, arbitrary: interval }, { weight: 1, arbitrary: answers(interval) }),
  options: some(
    { refetchIntervalInBackground: fc.constant(true), staleTime: span, enabled: fc.boolean() },
    5,
  ),
};

const STEPS = {
  watch: [4, WATCH],
  change: [1, { ...WATCH, which }],
  stop: [2, { which }],
  write: [3, { key }],
  invalidate: [1, { key, cancelRefetch: fc.boolean() }],
  cancel: [1, { key }],
  wait: [8, { ms: wait }],
  // Long enough for a fast reply to a poll to be in, and still held.
  waitForPoll: [6, { ms: fc.constantFrom(0, 50, 50, 200) }],
  callAgain: [1, ADAPTER],
  setDefaultOptions: [1],
  readDefaultOptions: [1],
  setHidden: [1, { to: fc.boolean() }],
  setOnline: [1, { to: fc.boolean() }],
  pausePool: [1],
  resumePool: [1],
  slowWhenIdle: [1, { options: record({ after: span, interval: fc.constantFrom(3000, "1m") }) }],
  input: [1],
  stall: [1, { ms: fc.constantFrom(30, 3500) }],
};

/** Makes real options of those of a key, which are only data. */
function queryOptions({ replies, options }, key, { notifyManager }, note, onRequest) {
  let requests = 0;
  let version = 0;
  function queryFn() {
    const { takes, outcome } = replies[requests++ % replies.length];
    note("request", { key });
    onRequest();
    function reply() {
      note("reply", { key });
      if (outcome === "fails") throw new Error("down");
      if (outcome === "new") version++;
      return outcome === "undefined" ? undefined : [version];
    }
    if (takes === "no time") return reply();
    return new Promise((resolve) => takes === "for ever" || setTimeout(resolve, takes)).then(reply);
  }
  const made = {
    // As TanStack's own persister does.
    async saves(request, context, query) {
      const reply = await request(context);
      notifyManager.schedule(() => note("saved", { key, data: query.state.data }));
      return reply;
    },
    appends: (old, next) => (Array.isArray(old) ? [...old, ...next].slice(-6) : next),
    own: { onFetch: () => note("behavior", { key }) },
    infinite: () => 1,
  };
  const entries = Object.entries(options).map(([name, value]) => [name, made[value] ?? value]);
  return { queryKey: [key], queryFn, initialPageParam: 0, ...Object.fromEntries(entries) };
}

async function run(program, { load, note, attempt, advance, stall }) {
  const page = fakePage();
  const peer = newPeer();
  const { timeoutManager, notifyManager } = peer;
  const { IntervalPool, alignedInterval, coalescedInterval, defaultPool, slowWhenIdle } = load("tickpool");
  const client = new peer.QueryClient();
  client.mount();
  let requests = 0;
  const queries = program.queries.map((query, key) => queryOptions(query, key, peer, note, () => requests++));
  const watches = [];
  let pool = defaultPool;

  function callAdapter({ givesClient, options }) {
    const poolOptions = {
      steady: {},
      aligned: { interval: alignedInterval() },
      coalesced: { interval: coalescedInterval({ leeway: 100 }) },
      spread: { spread: 4 },
    }[options.pool];
    const given = {
      timeoutManager,
      notifyManager,
      ...options,
      pool: poolOptions && new IntervalPool(poolOptions),
    };
    const { poolQueryTimers } = load("tickpool/tanstack-query");
    try {
      poolQueryTimers(givesClient ? { ...given, queryClient: client } : given);
    } catch (error) {
      // Releases before 0.5 take no client.
      if (!error.message.endsWith('got "queryClient"')) throw error;
      poolQueryTimers(given);
    }
    pool = given.pool ?? defaultPool;
  }

  function observerOptions({ key, refetchInterval: given, options }) {
    const byUpdates = ({ state }) => given.answers[Math.min(state.dataUpdateCount, given.answers.length - 1)];
    return { ...queries[key], ...options, refetchInterval: given.answers ? byUpdates : given };
  }

  const isInfinite = (key) => !!queries[key].getNextPageParam;
  const actions = {
    watch(step, id) {
      const Observer = isInfinite(step.key) ? peer.InfiniteQueryObserver : peer.QueryObserver;
      const observer = new Observer(client, observerOptions(step));
      const tell = ({ data, error, fetchStatus, isStale }) =>
        note("result", { id, data, error, fetchStatus, isStale });
      watches.push({ key: step.key, observer, leave: observer.subscribe(notifyManager.batchCalls(tell)) });
    },
    change(step) {
      const { key, observer } = nth(watches, step.which);
      observer.setOptions(
        observerOptions({ ...step, key: isInfinite(key) === isInfinite(step.key) ? step.key : key }),
      );
    },
    stop: ({ which }) => nth(watches, which).leave(),
    write({ key }, id) {
      const data = [`write ${id}`];
      client.setQueryData([key], isInfinite(key) ? { pages: [data], pageParams: [0] } : data);
    },
    invalidate: ({ key, cancelRefetch }) => client.invalidateQueries({ queryKey: [key] }, { cancelRefetch }),
    cancel: ({ key }) => client.cancelQueries({ queryKey: [key] }),
    callAgain: callAdapter,
    setDefaultOptions: () => client.setDefaultOptions({ queries: { retry: 1 } }),
    readDefaultOptions: () => note("default options", client.getDefaultOptions()),
    setHidden({ to }) {
      page.setHidden(to);
      peer.focusManager.setFocused(!to);
    },
    setOnline: ({ to }) => peer.onlineManager.setOnline(to),
    pausePool: () => pool.pause(),
    resumePool: () => pool.resume(),
    slowWhenIdle: ({ options }) => void slowWhenIdle(options),
    input: () => page.fire("pointerdown"),
    stall: ({ ms }) => stall(ms),
  };
  const waits = {
    wait: ({ ms }) => advance(ms),
    async waitForPoll({ ms }) {
      const [before, end] = [requests, performance.now() + 5000];
      while (requests === before && performance.now() < end) await advance(100);
      await advance(ms);
    },
  };

  attempt("poolQueryTimers", () => callAdapter(program.adapter));
  client.getQueryCache().subscribe(({ type, query, action }) => {
    const [key] = query.queryKey;
    if (type === "removed") note("removed", { key });
    if (action?.type === "success") note("stored", { key, data: query.state.data });
  });
  for (const [id, step] of [...program.first, ...program.steps, { do: "wait", ms: 3000 }].entries()) {
    note("step", { id, ...step });
    if (waits[step.do]) await waits[step.do](step);
    else attempt(step.do, () => actions[step.do](step, id));
    note("timers", vi.getTimerCount());
  }
}

const programs = (query) =>
  record({
    adapter: record(ADAPTER),
    queries: fc.array(query, { minLength: 4, maxLength: 4 }),
    first: steps({ watch: [1, WATCH] }, 5),
    steps: steps(STEPS, 10),
  });

compare("TanStack Query", { programs: programs(query), run, runs: 200, wakeUps: 200 });

// These traces have only what the server and the storage see, so that no difference in the cache can come first and hide one.
compare("TanStack Query's storage", {
  programs: programs(query.map(({ replies }) => ({ replies, options: { persister: "saves" } }))),
  run: (program, world) =>
    run(program, {
      ...world,
      note: (kind, detail) => ["step", "request", "saved"].includes(kind) && world.note(kind, detail),
    }),
  runs: 60,
  wakeUps: 200,
});
