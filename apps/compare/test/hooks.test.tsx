// @vitest-environment jsdom

import fc from "fast-check";
import { Activity, act, Component, createElement, Fragment, StrictMode, useLayoutEffect } from "react";
import { createRoot, hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { vi } from "vitest";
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
import { START } from "./harness/trace.ts";

const delay = fc.oneof(
  { weight: 12, arbitrary: duration },
  { weight: 2, arbitrary: fc.constantFrom(null, false, undefined) },
  { weight: 1, arbitrary: fc.constantFrom(-1, "soon") },
);
const time = record({
  offset: withEdges([-90_000, -2500, 0, 3300, 61_000], [-400 * DAY, -DAY, 30 * DAY, Number.NaN]),
  as: withEdges(["date", "number", "text"], ["null"]),
});
const serverNow = fc.constantFrom(START - 5000, START, null);

/** A component calls one of these hooks. */
const HOOKS = {
  useInterval: [
    4,
    {
      delay,
      callback: withEdges(["returns", "slow"], ["throws"]),
      options: some(
        {
          name: fc.constant("a"),
          immediate: fc.boolean(),
          times: withEdges([1, 3], [0, Infinity]),
          overlap: fc.constantFrom("skip", "allow"),
          fullDelay: fc.boolean(),
          phase: fc.constantFrom("own", "shared"),
          whenHidden: fc.constantFrom("pause", "run"),
        },
        4,
      ),
    },
  ],
  useTimeout: [3, { delay: fc.oneof(delay, record({ dateIn: fc.constantFrom(-500, 4000, 30 * DAY) })) }],
  usePolling: [
    6,
    {
      key: fc.oneof({ weight: 9, arbitrary: key }, { weight: 1, arbitrary: fc.constant(null) }),
      interval,
      options: some({ ...WATCH_OPTIONS, enabled: fc.boolean(), keepPreviousData: fc.constant(true) }, 5),
      reads: fc.constantFrom("everything", "data"),
    },
  ],
  useNow: [1, { delay, options: some({ serverNow, select: fc.constant(true) }) }],
  useCountdown: [2, { time, options: some({ step: duration, serverNow, onEnd: fc.constant(true) }, 2) }],
  useRelativeTime: [
    1,
    {
      time,
      options: some({
        locale: fc.constantFrom("de", ["en-GB"]),
        numeric: fc.constantFrom("always", "auto"),
        style: fc.constantFrom("short", "narrow", "long"),
        serverNow,
      }),
    },
  ],
  usePoolStats: [1],
};

/** A component is its hook's arguments in successive versions, which a `change` step goes through. */
const component = fc.oneof(
  ...Object.entries(HOOKS).map(([name, [weight, fields]]) => ({
    weight,
    arbitrary: fc.array(step({ [name]: [1, fields] }), { minLength: 1, maxLength: 3 }),
  })),
);

const programs = record({
  isStrict: fc.boolean(),
  hydrates: withEdges([false], [true]),
  provides: fc.constantFrom("nothing", "pool", "poller", "both"),
  poller: pollerOptions,
  replies,
  components: fc.array(component, { minLength: 1, maxLength: 3 }),
  steps: steps({
    ...POLLER_STEPS,
    change: [5, { which }],
    render: [1],
    control: [6, { which, method: fc.nat(1) }],
    toggleMounted: [2, { which }],
    toggleActivity: [3, { which }],
    toggleHidden: [2],
    wait: [18, { ms: wait }],
    setClock: [1, { by: fc.constantFrom(-3_600_000, -700, 700, DAY) }],
  }),
});

function toTime({ offset, as }) {
  const date = new Date(START + offset);
  return { date, number: Number(date), text: date.toJSON() ?? "no date", null: null }[as];
}

/** For each hook, a function that calls it with a component's arguments, and returns what it `shows` and its `controls`. */
function hookCalls(hooks, server, note) {
  return {
    useInterval({ delay, callback, options }, id) {
      function onTick() {
        note("call", { id, callback });
        if (callback === "throws") throw new Error("thrown");
        if (callback === "slow") return new Promise((resolve) => setTimeout(resolve, 2500));
      }
      const result = hooks.useInterval(onTick, delay, options);
      return { shows: result, controls: [result.pause, result.resume] };
    },
    useTimeout({ delay }, id) {
      const when = delay?.dateIn === undefined ? delay : new Date(START + delay.dateIn);
      const result = hooks.useTimeout(() => note("call", { id }), when);
      return { shows: result, controls: [result.reset, result.clear] };
    },
    usePolling(args, id) {
      const result = hooks.usePolling(server.watchOptions(args, id));
      return { shows: args.reads === "data" ? result.data : { ...result }, controls: [result.refresh] };
    },
    useNow: ({ delay, options }) => ({
      shows: hooks.useNow(delay, { ...options, select: options.select && ((now) => Math.floor(now / 4000)) }),
    }),
    useCountdown: ({ time, options }, id) => ({
      shows: hooks.useCountdown(toTime(time), {
        ...options,
        onEnd: options.onEnd && (() => note("onEnd", { id })),
      }),
    }),
    useRelativeTime: ({ time, options }) => ({ shows: hooks.useRelativeTime(toTime(time), options) }),
    usePoolStats: () => ({ shows: hooks.usePoolStats() }),
  };
}

class Boundary extends Component {
  state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render() {
    return this.state.hasFailed ? null : this.props.children;
  }
}

async function run(program, { load, note, attempt, advance }) {
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
  const visibility = vi.spyOn(document, "visibilityState", "get").mockReturnValue("visible");
  const hooks = load("tickpool/react-hooks");
  const server = serve(program.replies, note);
  const calls = hookCalls(hooks, server, note);
  const { pool, poller } = server.createPoller(load, program.poller);
  const provided = { nothing: {}, pool: { pool }, poller: { poller }, both: { pool, poller } }[
    program.provides
  ];
  const slots = program.components.map((versions) => ({
    versions,
    version: 0,
    isMounted: true,
    isShown: true,
  }));
  const inUse = {};

  function Probe({ id, args }) {
    const { shows, controls } = calls[args.do](args, id);
    useLayoutEffect(() => {
      slots[id].controls = controls;
      note("commit", { id, shows });
    });
    return null;
  }
  function InUse() {
    Object.assign(inUse, { pool: hooks.useIntervalPool(), poller: hooks.usePoller() });
    return null;
  }
  function app() {
    const probes = slots.map(({ versions, version, isMounted, isShown }, id) => {
      const probe = isMounted && createElement(Probe, { id, args: nth(versions, version) });
      const mode = isShown ? "visible" : "hidden";
      return createElement(Boundary, null, createElement(Activity, { mode }, probe));
    });
    const tree = createElement(hooks.IntervalPoolProvider, provided, createElement(InUse), ...probes);
    return createElement(program.isStrict ? StrictMode : Fragment, null, tree);
  }

  const container = document.createElement("div");
  const onCaughtError = (error) => note("render throws", error);
  const html = program.hydrates ? attempt("server render", () => renderToString(app())) : undefined;
  container.innerHTML = html ?? "";
  const root = await act(async () => {
    if (html !== undefined) return hydrateRoot(container, app(), { onCaughtError });
    const created = createRoot(container, { onCaughtError });
    created.render(app());
    return created;
  });

  const changing = (change) => (step) => {
    change(nth(slots, step.which ?? 0));
    root.render(app());
  };
  const actions = {
    ...pollerActions(inUse.poller),
    change: changing((slot) => slot.version++),
    render: changing(() => {}),
    toggleMounted: changing((slot) => Object.assign(slot, { isMounted: !slot.isMounted })),
    toggleActivity: changing((slot) => Object.assign(slot, { isShown: !slot.isShown })),
    control: ({ which, method }) => nth(nth(slots, which).controls ?? [], method)?.(),
    toggleHidden() {
      visibility.mockReturnValue(document.visibilityState === "hidden" ? "visible" : "hidden");
      document.dispatchEvent(new Event("visibilitychange"));
    },
    setClock: ({ by }) => void vi.setSystemTime(Date.now() + by),
  };

  /** `act` puts renders off until it ends, so a wait is several. */
  async function pass(ms) {
    const parts = Math.min(12, Math.ceil(ms / 500)) || 1;
    for (let part = 0; part < parts; part++) await act(() => advance(Math.ceil(ms / parts)));
  }
  for (const [id, step] of [...program.steps, { do: "wait", ms: 6000 }].entries()) {
    note("step", { id, ...step });
    if (step.do === "wait") await pass(step.ms);
    else await act(async () => void attempt(step.do, () => actions[step.do](step, id)));
    note("in use", {
      buckets: inUse.pool.getStats(),
      keys: inUse.poller.inspect(),
      timers: vi.getTimerCount(),
    });
  }
  await act(async () => root.unmount());
  note("timers left", vi.getTimerCount());
  inUse.poller.clear();
  visibility.mockRestore();
}

compare("hooks", {
  programs,
  run,
  runs: 600,
  wakeUps: 300,
  fakeTimers: {
    toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date", "performance"],
  },
});
