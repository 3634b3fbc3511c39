import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { alignedInterval, IntervalPool, steadyInterval } from "../src/index.ts";
import { advance, START, useFakeTime } from "./fake-time.ts";

useFakeTime();

/** The rules, stated as plainly as possible: every millisecond, look at every bucket. */
class ReferencePool {
  now = 0;
  paused = false;
  buckets = new Map();
  /** Timers that are due together fire in the order in which they were set. */
  order = 0;
  constructor(aligned, onError) {
    Object.assign(this, { aligned, onError });
  }
  arm(bucket, left) {
    bucket.due = this.now + (this.aligned ? bucket.delay - ((START + this.now) % bucket.delay) : left);
    bucket.order = this.order++;
  }
  run(delay, callback, { times = Infinity } = {}) {
    if (!this.buckets.has(delay)) {
      this.buckets.set(delay, { delay, members: new Set(), left: delay });
      this.arm(this.buckets.get(delay), delay);
    }
    const { members } = this.buckets.get(delay);
    const stop = () => {
      if (members.delete(member) && !members.size) this.buckets.delete(delay);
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
    if (this.paused) for (const bucket of this.buckets.values()) this.arm(bucket, bucket.left);
    this.paused = false;
  }
  clear() {
    for (const { members } of this.buckets.values()) members.clear();
    this.buckets.clear();
  }
  getStats() {
    return [...this.buckets.values()].map(({ delay, members }) => ({
      delay,
      subscriptionCount: members.size,
    }));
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
  function step({ op, delay, times, inside, which, ms }) {
    if (op === "run") {
      const id = stops.length;
      const script = [...inside];
      const callback = () => {
        log.push(`${id} at ${host.now()}`);
        if (script.length) step(script.shift());
      };
      stops.push(pool.run(delay, callback, times && { times }));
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
  ["steady", steadyInterval],
  ["aligned", alignedInterval()],
])("the %s pool does what the reference model does", (name, interval) => {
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
    const pool = new IntervalPool({ interval, onError: (error) => actual.push(error) });
    perform(
      program,
      pool,
      { now: () => performance.now(), advance, timers: () => vi.getTimerCount() },
      actual,
    );
    globalThis.setTimeout = host;
    const model = new ReferencePool(name === "aligned", (error) => expected.push(error));
    const timers = () => (model.paused ? 0 : model.buckets.size);
    perform(program, model, { now: () => model.now, advance: (ms) => model.advance(ms), timers }, expected);
    expect(actual).toEqual(expected);
  });
  fc.assert(property, { seed: 20_300_101, numRuns: 1000 });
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
  fc.assert(property, { seed: 7, numRuns: 200 });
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
  fc.assert(property, { seed: 11, numRuns: 300 });
});
