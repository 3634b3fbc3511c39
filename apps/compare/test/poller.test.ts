import fc from "fast-check";
import { vi } from "vitest";
import { fakePage } from "../../../packages/core/test/polling/page/fake-page.ts";
import { fakeTabs } from "../../../packages/core/test/polling/tabs/fake-tabs.ts";
import { compare } from "./harness/compare.ts";
import { DAY, duration, nth, record, some, step, steps, wait, which, withEdges } from "./harness/generate.ts";
import {
  interval,
  key,
  POLLER_STEPS,
  pollerActions,
  pollerOptions,
  replies,
  serve,
  WATCH_OPTIONS,
} from "./harness/polling.ts";
import { signals } from "./harness/signals.ts";

const signal = fc.constantFrom("live", "live", "aborted");
const WATCH = { key, interval, options: some(WATCH_OPTIONS, 6) };
const POLL_UNTIL = {
  key: fc.option(key, { nil: undefined, freq: 2 }),
  interval,
  untilVersion: withEdges([2, 4, Infinity], [0, "throws"]),
  options: some({ ...WATCH_OPTIONS, signal }, 8),
  giveUpAfter: withEdges([undefined, "25s", 3000, "2m"], [0, -1, Infinity, 30 * DAY]),
};
const STEPS = {
  ...POLLER_STEPS,
  watch: [7, WATCH],
  iterate: [
    2,
    { ...WATCH, options: some({ ...WATCH_OPTIONS, signal }, 6), bodyTakes: fc.constantFrom(0, 3500) },
  ],
  pollUntil: [1, POLL_UNTIL],
  stop: [3, { which }],
  abort: [1, { which }],
  wait: [16, { ms: wait }],
  hide: [1],
  show: [2],
  goOffline: [1],
  goOnline: [2],
  pausePool: [1],
  resumePool: [2],
  stall: [1, { ms: fc.constantFrom(30, 3500, 100_000) }],
  setClock: [1, { by: fc.constantFrom(-3_600_000, 700, DAY) }],
  pageEvent: [1, { type: fc.constantFrom("beforeunload", "pagehide", "pageshow", "pointerdown") }],
  slowWhenIdle: [1, { options: record({ after: duration, interval: duration }) }],
};

/** One tab, or the only page: a copy of the library with a poller. Returns what its steps do, and its state. */
function openTab({ load, note, server, page, poller, pool }) {
  const { withSignal, abort } = signals();
  const stops = [];
  const isPrivate = (key) => key[0] === "pollUntil";
  const named = (info) => (isPrivate(info.key) ? { ...info, key: "its own", hash: "its own" } : info);
  poller.observe((event) => note("event", named(event)));
  const actions = {
    ...pollerActions(poller),
    watch(step, id) {
      stops.push(poller.watch(server.watchOptions(step, id), (state) => note("state", { id, state })));
    },
    async iterate(step, id) {
      const loop = poller.iterate(withSignal(server.watchOptions(step, id)));
      stops.push(() => loop.return());
      for await (const state of loop) {
        note("turn", { id, state });
        if (step.bodyTakes) await new Promise((resolve) => setTimeout(resolve, step.bodyTakes));
      }
    },
    pollUntil: (step, id) =>
      load("tickpool/polling").pollUntil({
        ...withSignal(server.watchOptions(step, id)),
        poller,
        giveUpAfter: step.giveUpAfter,
        until(data) {
          note("until", { id, data });
          if (step.untilVersion === "throws") throw new Error("until has thrown");
          return data?.[0] >= step.untilVersion;
        },
      }),
    stop: ({ which }) => nth(stops, which)?.(),
    abort,
    hide: () => page.setHidden(true),
    show: () => page.setHidden(false),
    goOffline: () => page.setOffline(true),
    goOnline: () => page.setOffline(false),
    pausePool: () => pool.pause(),
    resumePool: () => pool.resume(),
    slowWhenIdle: ({ options }) => void stops.push(load("tickpool").slowWhenIdle(options)),
  };
  const keys = () => poller.inspect().map((info) => ({ ...named(info), state: poller.getState(info.key) }));
  return { actions, keys };
}

async function runSteps(list, tabs, page, { note, attempt, advance, stall }) {
  const everywhere = {
    stall: ({ ms }) => stall(ms),
    setClock: ({ by }) => void vi.setSystemTime(Date.now() + by),
    pageEvent({ type }) {
      page.fire(type);
      page.document.dispatchEvent(new Event(type));
    },
  };
  for (const [id, step] of [...list, { do: "wait", ms: 12_000 }].entries()) {
    note("step", { id, ...step });
    const action = everywhere[step.do] ?? nth(tabs, step.tab ?? 0).actions[step.do];
    if (step.do === "wait") await advance(step.ms);
    else attempt(step.do, () => action(step, id));
    note("keys", { tabs: tabs.map((tab) => tab.keys()), timers: vi.getTimerCount() });
  }
}

async function runAlone(program, world) {
  const { load, note } = world;
  const page = fakePage();
  const server = serve(program.replies, note);
  const made = program.poller
    ? server.createPoller(load, program.poller)
    : { poller: load("tickpool/polling").defaultPoller, pool: load("tickpool").defaultPool };
  await runSteps(
    [program.first, ...program.steps],
    [openTab({ load, note, server, page, ...made })],
    page,
    world,
  );
}

const alone = (first, rest) =>
  record({ poller: fc.option(pollerOptions, { nil: undefined }), replies, first: step(first), steps: rest });

compare("Poller", {
  programs: alone({ watch: [1, WATCH] }, steps(STEPS)),
  run: runAlone,
  runs: 900,
  wakeUps: 300,
});

compare("pollUntil", {
  programs: alone(
    { pollUntil: [1, POLL_UNTIL] },
    steps({ ...STEPS, pollUntil: [6, POLL_UNTIL], watch: [3, WATCH], wait: [30, { ms: wait }] }, 7),
  ),
  run: runAlone,
  runs: 900,
  wakeUps: 300,
});

// The next two crowd their steps into situations that the programs above meet only now and then.

compare("a first load", {
  programs: alone(
    { watch: [1, { ...WATCH, key: fc.constant("a") }] },
    steps({
      setData: [6, { ...POLLER_STEPS.setData[1], key: fc.constant("a") }],
      refresh: [1, { key: fc.constant("a") }],
      wait: [5, { ms: fc.constantFrom(0, 5, 100, 1000) }],
    }),
  ),
  run: runAlone,
  runs: 200,
  wakeUps: 100,
});

const turnsOff = fc.oneof(
  record({ answers: fc.tuple(fc.constantFrom(0, 250, "30s"), fc.constantFrom(null, false, undefined)) }),
  record({ usually: duration, afterFailure: fc.constantFrom(null, false, undefined) }),
);

compare("pollUntil, as its interval turns off", {
  programs: alone(
    { pollUntil: [1, { ...POLL_UNTIL, interval: turnsOff }] },
    steps({ wait: [1, { ms: wait }] }, 2),
  ),
  run: runAlone,
  runs: 150,
  wakeUps: 100,
});

/** The tabs share the fake page's events, but each is hidden or offline by itself. */
function ownActivity(load) {
  const status = { hidden: false, offline: false };
  const listeners = new Set();
  load("tickpool").setActivitySource({
    isHidden: () => status.hidden,
    isOffline: () => status.offline,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  });
  const setter = (name) => (value) => {
    status[name] = value;
    for (const listener of listeners) listener();
  };
  return { setHidden: setter("hidden"), setOffline: setter("offline") };
}

async function runAcrossTabs(program, world) {
  const page = fakePage();
  fakeTabs(program.latency);
  const stored = new Map();
  vi.stubGlobal("localStorage", {
    getItem: (name) => stored.get(name) ?? null,
    setItem: (name, value) => stored.set(name, value),
  });
  const server = serve(program.replies, world.note);
  const tabs = program.tabs.map(({ isOld, options }, tab) => {
    // An old tab runs the release on both sides, so the new tabs must share with it as the released ones do.
    const load = world.newCopy(isOld ? "released" : undefined);
    const note = (kind, detail) => world.note(kind, { tab, ...detail });
    const made = server.createPoller(load, options, load("tickpool/polling").acrossTabs("app"));
    return openTab({ load, note, server, page: ownActivity(load), ...made });
  });
  await runSteps([...program.first, ...program.steps], tabs, page, world);
}

const inSomeTab = (table) =>
  Object.fromEntries(
    Object.entries(table).map(([name, [weight, fields]]) => [name, [weight, { ...fields, tab: fc.nat(2) }]]),
  );

compare("acrossTabs", {
  programs: record({
    latency: fc.constantFrom(0, 5, 400),
    tabs: fc.array(record({ isOld: withEdges([false], [true]), options: pollerOptions }), {
      minLength: 2,
      maxLength: 3,
    }),
    replies,
    first: steps(inSomeTab({ watch: [1, WATCH] }), 3),
    steps: steps(inSomeTab(STEPS)),
  }),
  run: runAcrossTabs,
  runs: 350,
  wakeUps: 500,
});
