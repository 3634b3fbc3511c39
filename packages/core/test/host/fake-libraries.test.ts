import { expect, test } from "vitest";
import { runInChild } from "../child.ts";

// Each installs its fakes, and gives how to advance them. Vitest's and Jest's modern fakes are Sinon's.
const sinon = (config) =>
  `const clock = require("@sinonjs/fake-timers").install(${config}); advance = (ms) => clock.tick(ms);`;
const nodeTest = (config) =>
  `const { timers } = require("node:test").mock; timers.enable(${config}); advance = (ms) => timers.tick(ms);`;
const TIMERS = '"setTimeout", "clearTimeout", "setInterval", "clearInterval"';
const libraries = {
  Sinon: sinon(`{ toFake: [${TIMERS}, "Date", "performance"] }`),
  "Sinon without performance": sinon(`{ toFake: [${TIMERS}, "Date"] }`),
  "Sinon without any clock": sinon(`{ toFake: [${TIMERS}] }`),
  "node:test": nodeTest(""),
  "node:test without Date": nodeTest('{ apis: ["setTimeout", "setInterval"] }'),
  Jasmine: `const core = require("jasmine-core");
    const clock = core.boot(core).clock().install(); advance = (ms) => clock.tick(ms);`,
  "Jest's legacy fakes": `const { LegacyFakeTimers } = require("@jest/fake-timers");
    const moduleMocker = new (require("jest-mock").ModuleMocker)(globalThis);
    const timerConfig = { idToRef: (id) => id, refToId: (ref) => ref };
    const fakes = new LegacyFakeTimers({ global: globalThis, moduleMocker, timerConfig, config: {} });
    fakes.useFakeTimers(); advance = (ms) => fakes.advanceTimersByTime(ms);`,
};

test.concurrent.each(Object.keys(libraries))(
  "under %s, call counts equal a native setInterval's",
  async (name) => {
    const output = await runInChild(`
    import { writeSync } from "node:fs";
    import { createRequire } from "node:module";
    import { coalescedInterval, IntervalPool } from "@tickpool/core";
    import * as ours from "@tickpool/core/timers";
    const require = createRequire(process.cwd() + "/");
    const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    const exit = process.exit;
    let advance;
    ${libraries[name]}
    const ways = [
      (callback, delay) => { const id = setInterval(callback, delay); return () => clearInterval(id) },
      (callback, delay) => new IntervalPool().run(delay, callback),
      (callback, delay) => new IntervalPool({ interval: coalescedInterval({ leeway: 0 }) }).run(delay, callback),
      (callback, delay) => { const id = ours.setInterval(callback, delay); return () => ours.clearInterval(id) },
    ];
    const cases = [[1000, [5000], 0], [1000, [999, 1, 2500, 500], 0], [50, [500], 60], [10, [1000], 0]];
    const counts = cases.map(([delay, steps, takes]) => ways.map((start) => {
      let calls = 0;
      const stop = start(() => { calls++; block(takes) }, delay);
      const seen = steps.map((ms) => (advance(ms), calls));
      stop();
      return seen.join();
    }));
    writeSync(1, JSON.stringify(counts));
    exit();`);
    expect(JSON.parse(output)).toEqual(["5", "0,1,3,4", "10", "100"].map((count) => Array(4).fill(count)));
  },
);

const program = (body) => `
  import { writeSync } from "node:fs";
  import { createRequire } from "node:module";
  import { alignedInterval, coalescedInterval, IntervalPool } from "@tickpool/core";
  import * as ours from "@tickpool/core/timers";
  const require = createRequire(process.cwd() + "/");
  const counter = () => Object.assign(function count() { count.calls++ }, { calls: 0 });
  const say = (value) => { writeSync(1, JSON.stringify(value)); process.exit() };
  let advance;
  ${body}`;
const outputOf = async (body) => JSON.parse(await runInChild(program(body)));

/** How each library's fakes go from one test to the next, dropping their timers. */
const nextTest = [
  ["Sinon", "clock.reset()"],
  ["Sinon without any clock", "clock.reset()"],
  ["node:test", "timers.reset(); timers.enable()"],
  ["node:test without Date", 'timers.reset(); timers.enable({ apis: ["setTimeout", "setInterval"] })'],
  ["Jasmine", "clock.uninstall(); clock.install()"],
  ["Jest's legacy fakes", "fakes.clearAllTimers()"],
];

test.concurrent.each(nextTest)(
  "under %s, whoever joins a leaked subscription ticks, and the test's own timer too",
  async (name, reset) => {
    const counts = await outputOf(`${libraries[name]}
    say([undefined, coalescedInterval({ leeway: 0 })].flatMap((interval) => [0, 2500].map((ranFor) => {
      const pool = new IntervalPool({ interval });
      pool.run(1000, () => {});
      advance(ranFor);
      ${reset};
      const [own, joiner] = [counter(), counter()];
      setInterval(own, 1000);
      pool.run(1000, joiner);
      advance(3000);
      pool.clear();
      advance(1000);
      return [own.calls, joiner.calls];
    })))`);
    expect(counts).toEqual(Array(4).fill([4, 3]));
  },
);

test.concurrent.each(nextTest)(
  "under %s, a join moves no live tick, and a short timeout left over holds up no other",
  async (name, reset) => {
    const counts = await outputOf(`${libraries[name]}
    const [pool, joiner, timeouts] = [new IntervalPool(), counter(), counter()];
    pool.run(1000, () => {});
    advance(700);
    pool.run(1000, joiner);
    const seen = [300, 999, 1].map((ms) => (advance(ms), joiner.calls));
    ours.setTimeout(() => {}, 2);
    advance(1);
    ${reset};
    ours.setTimeout(timeouts, 2);
    ours.setTimeout(timeouts, 100);
    ours.setLongTimeout(timeouts, 1000);
    ours.setLongTimeout(timeouts, "30d");
    for (const ms of [2, 98, 5000]) seen.push((advance(ms), timeouts.calls));
    say(seen)`);
    expect(counts).toEqual([1, 1, 2, 1, 2, 3]);
  },
);

test("a real interval goes on through a test's fakes, and after them", async () => {
  const ticking = await outputOf(`
    const counts = [undefined, alignedInterval(), coalescedInterval({ leeway: 1 }), "single"].map((interval) => {
      const count = counter();
      if (interval === "single") ours.setInterval(count, 20);
      else new IntervalPool({ interval }).run(20, count);
      return count;
    });
    const tickThrice = async () => {
      for (const count of counts) count.calls = 0;
      while (counts.some(({ calls }) => calls < 3)) await new Promise(setImmediate);
    };
    ${libraries.Sinon}
    await tickThrice();
    const fakeTimers = clock.countTimers();
    clock.uninstall();
    await tickThrice();
    say(fakeTimers)`);
  expect(ticking).toBe(0);
});
