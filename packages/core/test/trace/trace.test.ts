import { expect, onTestFinished, test, vi } from "vitest";
import { IntervalPool } from "../../src/index.ts";
import { Poller } from "../../src/polling/index.ts";
import { trace } from "../../src/trace/index.ts";
import { runInChild } from "../child.ts";
import { settle, useFakeTime } from "../fake-time.ts";
import { later } from "../polling/rig.ts";

useFakeTime();

function traced(options?) {
  const onError = vi.fn();
  const pool = new IntervalPool({ onError });
  onTestFinished(() => pool.clear());
  return { pool, onError, tracer: trace(pool, options) };
}

test("a name reaches onError and the error event, only where there is one", async () => {
  const onError = vi.fn();
  const pool = new IntervalPool({ onError });
  const events = [];
  pool.observe((event) => event.type === "error" && events.push(event));
  pool.once(10, () => JSON.parse("{"), { name: "parse" });
  pool.run(10, () => Promise.reject(1), { name: "save", overlap: "skip", times: 1 });
  pool.once(10, async function unnamed() {
    throw 2;
  });
  await settle(10);
  const infos = [{ delay: 10, name: "parse" }, { delay: 10, name: "save" }, { delay: 10 }];
  expect(onError.mock.calls.map(([, info]) => info)).toStrictEqual(infos);
  expect(events).toStrictEqual(infos.map((info) => ({ type: "error", ...info })));
  expect(() => pool.run(10, () => {}, { name: 5 })).toThrow("name must be a string");
});

test("a tracer times a call until its promise settles, and counts skipped ticks and errors", async () => {
  const onCall = vi.fn();
  const { pool, tracer, onError } = traced({ onCall, sites: false });
  const waits = [250, 50, 1000];
  pool.run(100, () => later(waits.shift()), { name: "sync", overlap: "skip" });
  pool.run(400, function report() {
    throw "broken";
  });
  await settle(650);
  expect(tracer.subscriptions()).toStrictEqual([
    {
      name: "sync",
      delay: 100,
      calls: 3,
      skipped: 3,
      errors: 0,
      running: true,
      lastDuration: 50,
      maxDuration: 250,
    },
    {
      name: "report",
      delay: 400,
      calls: 1,
      skipped: 0,
      errors: 1,
      running: false,
      lastDuration: 0,
      maxDuration: 0,
    },
  ]);
  expect(onCall.mock.calls.flat()).toStrictEqual([
    { name: "sync", delay: 100, duration: 250 },
    { name: "report", delay: 400, duration: 0, error: "broken" },
    { name: "sync", delay: 100, duration: 50 },
  ]);
  expect(onError.mock.calls).toStrictEqual([["broken", { delay: 400 }]]);
});

test("it lists only what was made since it began, and is still live, however that ends", async () => {
  const pool = new IntervalPool();
  pool.run(10, () => {});
  const tracer = trace(pool);
  const controller = new AbortController();
  const names = () => tracer.subscriptions().map(({ name }) => name);
  const stop = pool.run(10, () => {});
  pool.once(10, () => {}, { name: "once" });
  pool.run(10, () => {}, { name: "signal", signal: controller.signal });
  const loop = pool.iterate("1h", { name: "loop" });
  void loop.next();
  const unwatch = new Poller({ pool }).watch({ key: "k", interval: "1m", fetcher: () => 1 }, () => {});
  expect(names()).toEqual(["anonymous", "once", "signal", "loop", "polling"]);
  stop();
  controller.abort();
  await loop.return();
  await settle(10);
  expect(names()).toEqual(["polling"]);
  pool.clear();
  expect(tracer.report()).toBe("No live subscriptions.");
  unwatch();
});

test("tracing changes no timing, order or error", async () => {
  const logs = [];
  for (const traces of [false, true]) {
    const log = [];
    const start = performance.now();
    const note = (what) => void log.push([what, performance.now() - start]);
    const pool = new IntervalPool({ spread: 2, onError: (error) => note(error) });
    if (traces) for (const _ of [1, 2]) trace(pool, { onCall: () => JSON.parse("{") });
    vi.spyOn(console, "error").mockImplementation(() => {});
    // biome-ignore lint/suspicious/noThenProperty: a query builder, which runs at each `then`
    const lazy = () => ({ then: (_, reject) => note("ran") ?? reject("lazy") });
    for (const options of [
      undefined,
      { immediate: true, times: 2 },
      { overlap: "skip" },
      { fullDelay: true, phase: "own" },
    ]) {
      for (const callback of [
        () => note("plain"),
        () => later(15).then(() => note("slow")),
        () => Promise.reject("rejected"),
        lazy,
      ])
        pool.run(10, callback, options);
    }
    await settle(60);
    pool.clear();
    await settle(60);
    logs.push(log);
  }
  expect(logs[1]).toEqual(logs[0]);
  expect(logs[0].length).toBeGreaterThan(50);
});

test("stopping one tracer leaves the subscriptions and another tracer going", async () => {
  const onCall = vi.fn();
  const { pool, tracer } = traced({ onCall });
  const other = trace(pool);
  const callback = vi.fn();
  pool.run(10, callback);
  tracer.stop();
  pool.run(10, callback);
  await settle(10);
  expect([
    tracer.subscriptions(),
    onCall.mock.calls,
    other.subscriptions().length,
    callback.mock.calls.length,
  ]).toEqual([[], [], 2, 2]);
});

test("the report has one row for like subscriptions, and keeps a name from commanding the terminal", () => {
  const { pool, tracer } = traced({ sites: false });
  pool.run("1h", () => {}, { name: "a\n\u001b[2J" });
  for (let n = 0; n < 12; n++) pool.run(1000 / 60, function draw() {});
  expect(tracer.report().split("\n")).toEqual([
    "Count  Name          Delay (ms)  Calls  Skipped  Errors  Running  Longest (ms)  Site",
    "   12  draw              16.667      0        0       0        0           0.0",
    "    1  a\\x0a\\x1b[2J     3600000      0        0       0        0           0.0",
  ]);
});

test("the site is the line that subscribed, by whichever call", async () => {
  const output = await runInChild(`import { defaultPool } from "@tickpool/core";
    import { defaultPoller, pollUntil } from "@tickpool/core/polling";
    import { trace } from "@tickpool/core/trace";
    const tracer = trace();
    defaultPool.run("1h", () => {});
    defaultPool.once("1h", () => {});
    const loop = defaultPool.iterate("1h");
    defaultPoller.watch({ key: "k", interval: "1m", fetcher: () => 1 }, () => {});
    pollUntil({ interval: "2m", fetcher: () => 1, until: () => false });
    await null;
    loop.next();
    console.log(tracer.subscriptions().map(({ site }) => site.replace(process.cwd(), "")).join());
    process.exit();`);
  expect(output).toBe([5, 6, 8, 9, 7].map((line) => `/[eval1]:${line}`).join());
});

test.each([
  [[{}], "pool must be an IntervalPool"],
  [[undefined, { sites: 1 }], "sites must be true or false"],
  [[undefined, { oncall() {} }], 'got "oncall"'],
])("trace(%j) is refused", (args, message) => {
  expect(() => trace(...args)).toThrow(message);
});

test("the report counts the subscriptions that began before the tracer, for as long as they last", () => {
  const pool = new IntervalPool();
  const stop = pool.run(10, () => {});
  const tracer = trace(pool);
  expect(tracer.report()).toMatch(/^1 more subscription began before the tracer.*imports first\.$/);
  pool.run(10, function listed() {});
  expect(tracer.report()).toMatch(/listed.*\n1 more subscription began/);
  stop();
  expect(tracer.report()).not.toContain("more");
  pool.clear();
});

test("a call that never settles is as long as it has run", async () => {
  const { pool, tracer } = traced();
  pool.run(100, () => new Promise(() => {}));
  await settle(5100);
  expect(tracer.subscriptions()).toMatchObject([
    { calls: 51, running: true, lastDuration: 0, maxDuration: 5000 },
  ]);
});

test("a loop's call lasts until its body asks for the next tick, or leaves", async () => {
  const onCall = vi.fn();
  const { pool, tracer } = traced({ onCall });
  const bodies = [30, 250, 40];
  void (async () => {
    for await (const _ of pool.iterate(100)) {
      await later(bodies.shift());
      if (!bodies.length) break;
    }
  })();
  await settle(400);
  expect(tracer.subscriptions()).toMatchObject([
    { calls: 2, running: true, lastDuration: 30, maxDuration: 200 },
  ]);
  await settle(1000);
  expect(onCall.mock.calls.map(([{ duration }]) => duration)).toEqual([30, 250, 40]);
});

test("caller is the function that subscribed, in the report too, and only with a site", () => {
  const { pool, tracer } = traced();
  const unplaced = trace(pool, { sites: false });
  function startSync() {
    pool.run(10, () => {});
  }
  startSync();
  ({ connect: () => pool.once(10, () => {}) }).connect();
  expect(tracer.subscriptions().map(({ caller }) => caller)).toEqual(["startSync", "connect"]);
  expect(tracer.report()).toMatch(/startSync at .*trace\.test\.ts:\d+/);
  expect(unplaced.subscriptions()[0]).not.toHaveProperty("caller");
});
