import { expect, test } from "vitest";
import { runInChild } from "./child.ts";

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
