import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { alignedInterval, coalescedInterval, IntervalPool, steadyInterval } from "../../src/index.ts";
import { advance, START, useFakeTime } from "../fake-time.ts";

/** `npm test` runs the first fifth of the programs, and `.ci/run` all. */
const runs = (all) => (import.meta.env.MODE === "full" ? all : all / 5);

useFakeTime();

/** The rules, stated as plainly as possible: every millisecond, look at every bucket. */
class ReferencePool {
  now = 0;
  paused = false;
  buckets = new Map();
  counts = new Map();
  /** Timers that are due together fire in the order in which they were set. */
  order = 0;
  constructor(aligned, onError) {
    Object.assign(this, { aligned, onError });
  }
  arm(bucket, left) {
    bucket.due = this.now + (this.aligned ? bucket.delay - ((START + this.now) % bucket.delay) : left);
    bucket.order = this.order++;
  }
  run(delay, callback, { times = Infinity, phase } = {}) {
    // An own phase is a bucket that nobody else can find.
    const id = phase === "own" ? Symbol() : delay;
    if (!this.buckets.has(id)) {
      this.buckets.set(id, { id, delay, members: new Set(), left: delay });
      this.arm(this.buckets.get(id), delay);
    }
    this.counts.set(delay, (this.counts.get(delay) ?? 0) + 1);
    const { members } = this.buckets.get(id);
    const stop = () => {
      if (!members.delete(member)) return;
      if (!members.size) this.buckets.delete(id);
      this.counts.set(delay, this.counts.get(delay) - 1);
      if (!this.counts.get(delay)) this.counts.delete(delay);
    };
    const member = { callback, times, stop };
    members.add(member);
    return stop;
  }
  pause() {
    if (!this.paused) for (const bucket of this.buckets.values()) bucket.left = bucket.due - this.now;
    this.paused = true;
  }
  resume() {
    for (const delay of this.paused ? this.counts.keys() : []) {
      const buckets = [...this.buckets.values()].filter((bucket) => bucket.delay === delay);
      const sharedFirst = buckets.sort((a, b) => (b.id === delay) - (a.id === delay));
      for (const bucket of sharedFirst) this.arm(bucket, bucket.left);
    }
    this.paused = false;
  }
  clear() {
    for (const { members } of this.buckets.values()) members.clear();
    this.buckets.clear();
    this.counts.clear();
  }
  getStats() {
    return Array.from(this.counts, ([delay, subscriptionCount]) => ({ delay, subscriptionCount }));
  }
  tick(bucket) {
    this.arm(bucket, bucket.delay);
    for (const member of [...bucket.members]) {
      if (!bucket.members.has(member)) continue;
      if (--member.times === 0) member.stop();
      try {
        member.callback();
      } catch (error) {
        this.onError(error);
      }
    }
  }
  advance(ms) {
    for (const end = this.now + ms; ; this.now++) {
      while (!this.paused) {
        const [next] = [...this.buckets.values()]
          .filter(({ due }) => due <= this.now)
          .sort((a, b) => a.order - b.order);
        if (!next) break;
        this.tick(next);
      }
      if (this.now === end) return;
    }
  }
}

const subscribe = (inside) =>
  fc.record({
    op: fc.constant("run"),
    delay: fc.constantFrom(7, 10, 25),
    times: fc.constantFrom(undefined, 1, 3),
    phase: fc.constantFrom(undefined, undefined, "own"),
    inside,
  });
const action = (inside) =>
  fc.oneof(
    { weight: 6, arbitrary: subscribe(inside) },
    { weight: 3, arbitrary: fc.record({ op: fc.constant("stop"), which: fc.nat() }) },
    { weight: 2, arbitrary: fc.record({ op: fc.constantFrom("pause", "resume", "resume", "clear") }) },
  );
const inside = fc.array(fc.oneof(action(fc.constant([])), fc.constant({ op: "throw" })), { maxLength: 4 });
const programs = fc.array(fc.oneof(action(inside), fc.record({ op: fc.constant("wait"), ms: fc.nat(40) })), {
  maxLength: 60,
  size: "max",
});

/** Runs a program. Each call of a callback performs the next of that subscription's `inside` steps. */
function perform(program, pool, host, log) {
  const stops = [];
  function step({ op, delay, times, phase, inside, which, ms }) {
    if (op === "run") {
      const id = stops.length;
      const script = [...inside];
      const callback = () => {
        log.push(`${id} at ${host.now()}`);
        if (script.length) step(script.shift());
      };
      stops.push(pool.run(delay, callback, (times ?? phase) && { times, phase }));
    } else if (op === "stop") stops[which % stops.length]?.();
    else if (op === "wait") host.advance(ms);
    else if (op === "throw") throw "thrown";
    else pool[op]();
  }
  for (const each of program) {
    step(each);
    log.push([pool.getStats(), pool.paused, host.timers()]);
  }
}

test.each([
  ["steady", () => steadyInterval],
  ["aligned", alignedInterval],
  ["coalesced", () => coalescedInterval({ leeway: 0 })],
])("the %s pool does what the reference model does", (name, createBackend) => {
  const property = fc.property(programs, (program) => {
    vi.useRealTimers();
    vi.useFakeTimers({ now: START });
    // The fake host delays a 0 ms timer that is set inside another timer. The model has no such quirk.
    const host = setTimeout;
    globalThis.setTimeout = (callback, wait) => {
      const { clock } = host;
      const { duringTick } = clock;
      clock.duringTick = false;
      const id = host(callback, wait);
      clock.duringTick = duringTick;
      return id;
    };
    const [actual, expected] = [[], []];
    const pool = new IntervalPool({ interval: createBackend(), onError: (error) => actual.push(error) });
    perform(
      program,
      pool,
      { now: () => performance.now(), advance, timers: () => vi.getTimerCount() },
      actual,
    );
    globalThis.setTimeout = host;
    const model = new ReferencePool(name === "aligned", (error) => expected.push(error));
    const most = name === "coalesced" ? 1 : Infinity;
    const timers = () => (model.paused ? 0 : Math.min(most, model.buckets.size));
    perform(program, model, { now: () => model.now, advance: (ms) => model.advance(ms), timers }, expected);
    expect(actual).toEqual(expected);
  });
  fc.assert(property, { seed: 20_300_101, numRuns: runs(1000) });
});

test("with any leeway, tick n comes between its time and the leeway after it, on one timer", () => {
  const lives = fc.array(
    fc.record({ from: fc.nat(300), delay: fc.integer({ min: 1, max: 200 }), span: fc.nat(600) }),
    { maxLength: 30, size: "max" },
  );
  const property = fc.property(lives, fc.constantFrom(1, 16, 250), (members, leeway) => {
    const pool = new IntervalPool({ interval: coalescedInterval({ leeway }) });
    const runs = members.map((member) => ({ ...member, lateness: [] }));
    for (let now = 0; now <= 900; now++) {
      for (const run of runs) {
        const start = performance.now();
        const note = () =>
          run.lateness.push(performance.now() - start - (run.lateness.length + 1) * run.delay);
        if (now === run.from) run.stop = pool.run(run.delay, note, { phase: "own" });
        if (now === run.from + run.span) run.stop();
      }
      expect(vi.getTimerCount()).toBe(Math.min(1, pool.getActiveIntervalCount()));
      advance(1);
    }
    for (const { lateness, delay, span } of runs) {
      expect(lateness.filter((late) => late < 0 || late > leeway)).toEqual([]);
      expect(lateness.length).toBeGreaterThanOrEqual(Math.floor((span - leeway) / delay));
    }
  });
  fc.assert(property, { seed: 3, numRuns: runs(60) });
});

test("with spread, everyone runs once per period, first within one, whatever the churn", () => {
  const lives = fc.array(fc.record({ from: fc.nat(300), span: fc.nat(400) }), { maxLength: 40, size: "max" });
  const property = fc.property(lives, fc.constantFrom(2, 3, 7, 10, 200), (members, spread) => {
    const pool = new IntervalPool({ spread });
    const runs = members.map(({ from, span }) => {
      const times = [];
      setTimeout(() => {
        times.push(performance.now());
        const stop = pool.run(100, () => times.push(performance.now()));
        setTimeout(() => stop(times.push(performance.now())), span);
      }, from);
      return times;
    });
    advance(1000);
    for (const times of runs) {
      const gaps = times.slice(1).map((time, n) => time - times[n]);
      expect(Math.max(...gaps)).toBeLessThanOrEqual(100);
      expect(gaps.slice(1, -1).filter((gap) => gap !== 100)).toEqual([]);
    }
    expect(vi.getTimerCount()).toBe(0);
  });
  fc.assert(property, { seed: 7, numRuns: runs(200) });
});

test("in a large crowd, each unsubscribe removes its own subscription and no other", () => {
  const steps = fc.array(
    fc.record({ add: fc.nat(30), drop: fc.array(fc.nat(), { maxLength: 90, size: "max" }) }),
  );
  const property = fc.property(steps, (program) => {
    const pool = new IntervalPool();
    const [stops, present] = [[], new Set()];
    for (const { add, drop } of program) {
      for (let n = 0; n < add; n++) {
        const id = stops.length;
        present.add(id);
        stops.push(pool.run(10, () => called.push(id)));
      }
      for (const which of drop) {
        stops[which % stops.length]?.();
        present.delete(which % stops.length);
      }
      advance(10);
      expect(called.splice(0)).toEqual([...present]);
    }
    pool.clear();
  });
  const called = [];
  fc.assert(property, { seed: 11, numRuns: runs(300) });
});
