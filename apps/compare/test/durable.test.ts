import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, vi } from "vitest";
import { change, nodeModules, resetDisk } from "./durable-disk.ts";
import { compare } from "./harness/compare.ts";
import { DAY, nth, record, some, step, steps, which, withEdges } from "./harness/generate.ts";

const HOUR = 3_600_000;

// Errors name their files, so both sides use the same directory.
const folder = mkdtempSync(join(tmpdir(), "tickpool-compare-"));
const directory = join(folder, "store");
afterAll(() => rmSync(folder, { recursive: true }));

/** A moment just before the clocks change in one of the zones below, or an ordinary one. */
const start = fc.constantFrom(
  "2030-01-01T00:00:00Z",
  "2030-03-31T00:59:55Z",
  "2030-10-27T00:29:55Z",
  "2030-10-27T00:59:55Z",
  "2030-03-10T06:59:55Z",
  "2030-11-03T05:59:55Z",
  "2030-04-06T14:59:55Z",
  "2032-02-28T23:59:55Z",
);
const timezone = withEdges(
  ["Europe/Oslo", "America/New_York", "Australia/Lord_Howe", "UTC"],
  ["europe/oslo", "Asia/Kathmandu", "Mars/Base", "", undefined],
);
const pattern = withEdges(
  ["*/5 * * * * *", "* * * * *", "30 2 * * *", "30 1 * * *", "0 * * * *", "*/30 * * * *", "0 2,3 * * *"],
  [
    "@daily",
    "0  *  * * *",
    "0 0 29 2 *",
    "0 0 L * *",
    "0 3 * * sun#5",
    "0 0 30 2 *",
    "0/5 * * * *",
    "junk",
    "",
  ],
);
const interval = withEdges(
  [1000, 2500, "5s", "1m", { seconds: 3 }, "1h"],
  [0, 1, 1.5, -1, Infinity, 30 * DAY, "30d", "1h 30m", "soon", null],
);
const dateIn = withEdges([-500, 0, 1500, 6000], [-DAY, HOUR, 30 * DAY, Number.NaN]);
const name = withEdges(["a", "r:1", "r:2"], ["r:1:x", "../Ü", "x".repeat(500), "", 5]);
const immediate = withEdges([true, true, false], [undefined, 1]);
const workOptions = {
  retries: withEdges([1, 2, 5], [0, undefined, -1, 1.5, Infinity]),
  timeout: withEdges([500, "2s"], [0, Infinity, 30 * DAY, undefined, -1]),
};
/** What a handler does at each of its calls. After the last, it starts over. */
const handler = fc.array(
  record({
    takes: withEdges([0, 0, 300, 1500], [12_000, Infinity]),
    ends: withEdges(
      ["returns", "returns", "throws"],
      ["throws text", "heeds its signal", "removes itself", "pauses itself", "closes"],
    ),
  }),
  { minLength: 1, maxLength: 3 },
);
const rule = fc.oneof(
  { weight: 3, arbitrary: record({ dateIn }) },
  {
    weight: 3,
    arbitrary: fc.tuple(interval, some({ immediate })).map(([every, more]) => ({ every, ...more })),
  },
  { weight: 3, arbitrary: record({ cron: pattern, timezone }) },
  { weight: 1, arbitrary: fc.constantFrom({}, { every: 1000, timezone: "UTC" }, { at: 5 }) },
);
const schedulerOptions = some({
  concurrency: withEdges([1, 2], [Infinity, undefined, 0]),
  onError: fc.constantFrom("default", "throws"),
});
const grace = some({ grace: withEdges([0, 1000, "5s"], [Infinity, 30 * DAY, undefined, -1]) }, 2);
/** Which of the two processes takes a step. */
const by = withEdges([0], [1]);

const registrations = {
  every: [4, { by, name, interval, handler, options: some({ ...workOptions, immediate }) }],
  cron: [3, { by, name, pattern, timezone, handler, options: some(workOptions) }],
  at: [2, { by, name, dateIn, handler, options: some(workOptions) }],
  add: [3, { by: fc.nat(1), name, rule }],
  handle: [3, { by, prefix: withEdges(["r:", ""], ["r:1", "z", 5]), handler, options: some(workOptions) }],
};

const programs = record({
  start,
  options: fc.tuple(schedulerOptions, schedulerOptions),
  registrations: fc.array(step(registrations), { minLength: 1, maxLength: 3 }),
  steps: steps(
    {
      ...registrations,
      manage: [8, { by: fc.nat(1), which, method: fc.constantFrom("pause", "resume", "remove", "get") }],
      wait: [14, { ms: withEdges([1, 999, 1000, 2500, 7000], [0, 16_000, 61_000]) }],
      restart: [
        5,
        { by, grace, downFor: fc.constantFrom(0, 4000, HOUR / 2, HOUR, DAY, 30 * DAY, 210 * DAY) },
      ],
      close: [1, { by, grace }],
      setClock: [2, { ms: fc.constantFrom(-HOUR, -700, 700, HOUR / 2, HOUR, DAY) }],
      edit: [
        1,
        { which, text: fc.constantFrom("{", '"text"', "[]", '{"version":2}', '{"version":1}', null) },
      ],
      wipe: [1, {}],
    },
    10,
  ),
});

const recordFiles = () =>
  (existsSync(directory) ? readdirSync(directory) : [])
    .filter((file) => file.endsWith(".json"))
    .sort()
    .map((file) => join(directory, file));

async function run(program, { load, note, attempt, advance }) {
  const { DurableScheduler, fileEngine } = load("tickpool/durable");
  const exitListeners = process.listeners("exit");
  resetDisk(directory);
  vi.setSystemTime(new Date(program.start));
  const names = [];
  /** Each has the registrations that it makes again after a restart. */
  const processes = program.options.map((options) => ({ options, registrations: [] }));

  function open(by) {
    const { onError: kind, ...options } = processes[by].options;
    function onError(error, info) {
      note("onError", { by, error, info });
      if (kind === "throws") throw new Error("from onError");
    }
    const engine = fileEngine(directory);
    const create = (more) =>
      new DurableScheduler({ engine, ...(kind !== "default" && { onError }), ...more });
    processes[by].scheduler = attempt("new", () => create(options)) ?? create();
  }

  function handlerOf({ by, handler: calls }) {
    const { scheduler } = processes[by];
    let count = 0;
    return async ({ signal, ...given }) => {
      const { takes, ends } = nth(calls, count++);
      note("run", { by, ...given });
      await new Promise((resolve, reject) => {
        signal.addEventListener("abort", () => {
          note("abort", signal.reason);
          if (ends === "heeds its signal") reject(signal.reason);
        });
        if (takes === 0) resolve();
        else if (takes < Infinity) setTimeout(resolve, takes);
      });
      if (ends === "throws") throw new Error(`failure ${count}`);
      if (ends === "throws text") throw "text";
      if (ends === "removes itself") note("removed itself", await scheduler.remove(given.name));
      if (ends === "pauses itself") note("paused itself", await scheduler.pause(given.name));
      if (ends === "closes") await scheduler.close();
    };
  }

  function register(step) {
    const { by, name, options, rule } = step;
    const date = new Date(Date.now() + (rule ?? step).dateIn);
    const calls = {
      every: (scheduler) => scheduler.every(name, step.interval, handlerOf(step), options),
      cron: (scheduler) =>
        scheduler.cron(name, step.pattern, handlerOf(step), { ...options, timezone: step.timezone }),
      at: (scheduler) => scheduler.at(name, date, handlerOf(step), options),
      add: (scheduler) => scheduler.add(name, "dateIn" in rule ? { at: date } : rule),
      handle: (scheduler) => scheduler.handle(step.prefix, handlerOf(step), options),
    };
    if (step.do !== "handle") names.push(name);
    if (step.do !== "add") processes[by].registrations.push(calls[step.do]);
    return calls[step.do](processes[by].scheduler);
  }

  async function restart({ by, grace, downFor }) {
    attempt("close", () => processes[by].scheduler.close(grace));
    await advance(1100);
    vi.setSystemTime(Date.now() + downFor);
    open(by);
    for (const call of processes[by].registrations) attempt("register", () => call(processes[by].scheduler));
  }

  const actions = {
    manage: ({ by, which, method }) => processes[by].scheduler[method](nth(names, which)),
    close: ({ by, grace }) => processes[by].scheduler.close(grace),
    setClock: ({ ms }) => void vi.setSystemTime(Date.now() + ms),
    edit({ which, text }) {
      const path = nth(recordFiles(), which);
      if (path)
        change(path, () => (text === null ? rmSync(path) : nodeModules["node:fs"].writeFileSync(path, text)));
    },
    wipe: () => change(directory, () => rmSync(directory, { recursive: true, force: true })),
  };

  open(0);
  open(1);
  const observer = new DurableScheduler({
    engine: fileEngine(directory),
    onError: (error) => note("left out of the list", error),
  });
  for (const step of [...program.registrations, ...program.steps, { do: "wait", ms: 7000 }]) {
    note("step", step);
    if (step.do === "wait") await advance(step.ms);
    else if (step.do === "restart") await restart(step);
    else attempt(step.do, () => (actions[step.do] ?? register)(step));
    await advance(0);
    note("list", await observer.list());
    note(
      "stored",
      recordFiles().map((path) => readFileSync(path, "utf8")),
    );
  }

  for (const { scheduler } of processes) attempt("close", () => scheduler.close({ grace: 0 }));
  await advance(100);
  note("timers left", vi.getTimerCount());
  // A scheduler that is still closing, or has used up its wake-ups, waits for the exit to give up its locks.
  for (const listener of process.listeners("exit"))
    if (!exitListeners.includes(listener)) process.off("exit", listener);
}

compare("durable", { programs, run, runs: 150, wakeUps: 250, peers: nodeModules });
