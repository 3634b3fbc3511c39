import fc from "fast-check";
import { vi } from "vitest";
import { compare } from "./harness/compare.ts";
import { DAY, duration, nth, record, some, steps, wait, which, withEdges } from "./harness/generate.ts";
import { signals } from "./harness/signals.ts";

const delay = fc.oneof(
  { weight: 30, arbitrary: duration },
  { weight: 1, arbitrary: fc.constantFrom(-1, Number.NaN, "soon", null) },
);
const shared = {
  name: fc.constantFrom("a", ""),
  signal: fc.constantFrom("live", "live", "aborted"),
  phase: fc.constantFrom("own", "shared"),
};
const repeating = { immediate: fc.boolean(), times: withEdges([1, 2, 3], [0, Infinity, -1]) };
const callback = withEdges(
  ["returns", "slow", "throws", "rejects"],
  ["hangs", "stops itself", "subscribes", "pauses", "clears"],
);

const programs = record({
  backend: fc.oneof(
    fc.constantFrom("default pool", "unset", "steady", "native").map((name) => ({ name })),
    record({
      name: fc.constant("aligned"),
      options: some({ offset: fc.constantFrom(0, 300, "1h", 30 * DAY, Infinity) }, 2),
    }),
    record({
      name: fc.constant("coalesced"),
      options: some({ leeway: fc.constantFrom(0, 50, "1s", 30 * DAY, Infinity) }, 2),
    }),
  ),
  options: some({ spread: withEdges([2, 5], [1, 1000, 0]), unref: fc.boolean(), onError: fc.constant(true) }),
  isTraced: fc.boolean(),
  steps: steps({
    run: [
      8,
      {
        delay,
        callback,
        options: some(
          { ...shared, ...repeating, fullDelay: fc.boolean(), overlap: fc.constantFrom("skip", "allow") },
          4,
        ),
      },
    ],
    once: [2, { delay, callback, options: some({ ...shared, fullDelay: fc.boolean() }) }],
    iterate: [
      4,
      {
        delay,
        bodyTakes: fc.constantFrom(0, 100, 3500),
        options: some({ ...shared, ...repeating, backlog: fc.constantFrom("skip", "replay") }),
      },
    ],
    wait: [12, { ms: wait }],
    stop: [2, { which }],
    abort: [1, { which }],
    pause: [1],
    resume: [2],
    clear: [1],
    stall: [1, { ms: fc.constantFrom(30, 3500, 100_000) }],
    setClock: [1, { by: fc.constantFrom(-3_600_000, -700, 700, DAY) }],
  }),
});

function createPool({ backend, options }, { load, note }) {
  const { IntervalPool, defaultPool, steadyInterval, alignedInterval, coalescedInterval } = load("tickpool");
  if (backend.name === "default pool") return defaultPool;
  const interval = {
    steady: () => steadyInterval,
    native: () => ({ set: setInterval, clear: clearInterval }),
    aligned: () => alignedInterval(backend.options),
    coalesced: () => coalescedInterval(backend.options),
  }[backend.name]?.();
  const onError = options.onError && ((error, info) => note("onError", { error, info }));
  return new IntervalPool({ ...options, interval, onError });
}

async function run(program, world) {
  const { load, note, attempt, advance, stall } = world;
  const pool = attempt("new IntervalPool", () => createPool(program, world));
  if (!pool) return;
  pool.observe((event) => note("event", event));
  const tracer = program.isTraced ? load("tickpool/trace").trace(pool, { sites: false }) : undefined;
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const stops = [];
  const { withSignal, abort } = signals();

  function subscribe(step, id) {
    const behaviours = {
      returns() {},
      slow: () => sleep(2500),
      hangs: () => new Promise(() => {}),
      throws() {
        throw new Error("thrown");
      },
      rejects: () => Promise.reject(new Error("rejected")),
      "stops itself": () => stop(),
      subscribes: () => pool.once(step.delay, () => note("inner call", { id })),
      pauses: () => pool.pause(),
      clears: () => pool.clear(),
    };
    function callback(...args) {
      note("call", { id, args });
      return behaviours[step.callback]();
    }
    const stop = pool[step.do](step.delay, callback, withSignal(step.options));
    stops.push(stop);
  }
  const actions = {
    run: subscribe,
    once: subscribe,
    async iterate({ delay, options, bodyTakes }, id) {
      const loop = pool.iterate(delay, withSignal(options));
      stops.push(() => loop.return());
      for await (const value of loop) {
        note("turn", { id, value });
        if (bodyTakes) await sleep(bodyTakes);
      }
    },
    stop: ({ which }) => nth(stops, which)?.(),
    abort,
    pause: () => pool.pause(),
    resume: () => pool.resume(),
    clear: () => pool.clear(),
    stall: ({ ms }) => stall(ms),
    setClock: ({ by }) => void vi.setSystemTime(Date.now() + by),
  };

  for (const [id, step] of [...program.steps, { do: "wait", ms: 7000 }].entries()) {
    if (step.do === "wait") await advance(step.ms);
    else attempt(step.do, () => actions[step.do](step, id));
    note("state", {
      paused: pool.paused,
      buckets: pool.inspect(),
      stats: pool.getStats(),
      counts: [pool.getActiveIntervalCount(), pool.getSubscriptionCount("1s")],
      traced: tracer?.subscriptions(),
      timers: vi.getTimerCount(),
    });
  }
}

compare("pool", { programs, run, runs: 800, wakeUps: 400 });
