import fc from "fast-check";
import { vi } from "vitest";
import { compare } from "./harness/compare.ts";
import { DAY, duration, nth, record, some, steps, wait, which, withEdges } from "./harness/generate.ts";
import { signals } from "./harness/signals.ts";

const delay = fc.oneof(
  { weight: 8, arbitrary: duration },
  {
    weight: 1,
    arbitrary: fc.constantFrom(-1, Number.NaN, undefined, null, "", "abc", "250", "1h30", "hour", "h"),
  },
);
const when = fc.oneof(delay, record({ dateIn: fc.constantFrom(-500, 0, 1500, 30 * DAY, Number.NaN) }));
const callback = withEdges(["returns"], ["throws", "rejects", "clears itself", "starts over"]);
const count = withEdges([1, 3], [0, Infinity]);
const abortable = { signal: fc.constantFrom("live", "live", "aborted"), persistent: fc.boolean() };
const withArgs = { ...abortable, args: fc.constant([1, "two"]) };

const programs = steps({
  platform: [
    5,
    {
      name: fc.constantFrom("setTimeout", "setInterval", "setLongTimeout", "setLongInterval"),
      delay,
      callback,
    },
  ],
  abortable: [2, { name: fc.constantFrom("timeout", "Timeout"), delay, callback, options: some(withArgs) }],
  repeating: [
    2,
    {
      name: fc.constantFrom("interval", "Interval"),
      delay,
      callback,
      options: some({ ...withArgs, times: count }),
    },
  ],
  times: [1, { delay, count, callback, options: some(withArgs) }],
  createTimeout: [2, { when, callback }],
  createInterval: [2, { delay, start: fc.option(when, { nil: undefined, freq: 2 }), callback }],
  delay: [1, { delay, options: some(abortable) }],
  pTimeout: [
    2,
    {
      delay,
      settlesAfter: fc.constantFrom(0, 1000, 4000),
      rejects: fc.boolean(),
      options: some({
        signal: abortable.signal,
        fallbackFn: fc.constant(true),
        failError: fc.constant(true),
        failMessage: fc.constantFrom("late", ""),
      }),
    },
  ],
  control: [8, { which, method: fc.nat(5) }],
  clear: [
    2,
    {
      which,
      name: fc.constantFrom("clearTimeout", "clearInterval", "clearLongTimeout", "clearLongInterval"),
    },
  ],
  abort: [1, { which }],
  wait: [12, { ms: wait }],
  stall: [1, { ms: fc.constantFrom(30, 3500, 100_000) }],
  setClock: [1, { by: fc.constantFrom(-3_600_000, -700, 700, DAY) }],
});

const METHODS = ["pause", "resume", "run", "refresh", "unref", "ref", "abort", "close", "clear"];

const stateOf = (timer) => ({
  state: timer.state?.(),
  remaining: timer.remaining?.(),
  hasRef: timer.hasRef?.(),
  cleared: timer.cleared,
  running: timer.running,
  ran: timer.ran,
  runs: timer.runs,
  isAborted: timer.isAborted,
  persistent: timer.persistent,
});

async function run(program, { load, note, attempt, advance, stall }) {
  const timers = load("tickpool/timers");
  const { withSignal, abort } = signals();
  const made = [];
  const dated = (time) => (time?.dateIn === undefined ? time : new Date(Date.now() + time.dateIn));

  /** Makes a timer with `create`, which is given the step's callback. */
  function make(step, id, create) {
    const behaviours = {
      returns() {},
      throws() {
        throw new Error("thrown");
      },
      rejects: () => Promise.reject(new Error("rejected")),
      "clears itself": () => (timer.abort ? timer.abort() : timers.clearTimeout(timer)),
      "starts over": () => void (timer.refresh?.() ?? timer.pause?.().resume()),
    };
    const timer = create(function (...args) {
      note("call", { id, args, isOnTimer: this === timer });
      return behaviours[step.callback]();
    });
    made.push(timer);
    if (timer.aborted) attempt("aborted", () => timer.aborted);
  }
  function makeAbortable(step, id) {
    make(step, id, (callback) => {
      const args = [callback, step.delay, withSignal(step.options)];
      if (!/^[A-Z]/.test(step.name)) return timers[step.name](...args);
      const timer = new timers[step.name](...args);
      // The others wait for a step that calls `run`.
      if (id % 2) timer.run();
      return timer;
    });
  }
  const actions = {
    platform: (step, id) => make(step, id, (callback) => timers[step.name](callback, step.delay, "argument")),
    abortable: makeAbortable,
    repeating: makeAbortable,
    times: (step, id) =>
      make(step, id, (callback) => timers.times(callback, step.delay, step.count, withSignal(step.options))),
    createTimeout: (step, id) =>
      make(step, id, (callback) => timers.createTimeout(callback, dated(step.when))),
    createInterval: (step, id) =>
      make(step, id, (callback) => timers.createInterval(callback, step.delay, dated(step.start))),
    delay: ({ delay, options }) => timers.delay(delay, withSignal(options)),
    pTimeout({ delay, settlesAfter, rejects, options }) {
      const limited = timers.pTimeout({
        ...withSignal(options),
        fallbackFn: options.fallbackFn && (() => "fallback"),
        failError: options.failError && new Error("own error"),
        milliseconds: delay,
        promise: new Promise((resolve, reject) =>
          setTimeout(rejects ? reject : resolve, settlesAfter, "outcome"),
        ),
      });
      made.push(limited);
      return limited;
    },
    control({ which, method }) {
      const timer = nth(made, which);
      const methods = METHODS.filter((name) => timer?.[name]);
      timer?.[nth(methods, method)]();
    },
    clear: ({ which, name }) => timers[name](nth(made, which)),
    abort,
    stall: ({ ms }) => stall(ms),
    setClock: ({ by }) => void vi.setSystemTime(Date.now() + by),
  };

  for (const [id, step] of [...program, { do: "wait", ms: 7000 }].entries()) {
    note("step", step);
    if (step.do === "wait") await advance(step.ms);
    else attempt(step.do, () => actions[step.do](step, id));
    note("state", { made: made.map(stateOf), timers: vi.getTimerCount() });
  }
}

compare("timers", { programs, run, runs: 800, wakeUps: 300 });
