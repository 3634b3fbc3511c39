import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { IntervalPool } from "../src/index.ts";
import { Poller } from "../src/polling/index.ts";
import { fakePage } from "./fake-page.ts";
import { settle, useFakeTime } from "./fake-time.ts";

useFakeTime();

/** One key's rules, stated plainly. Backoff is off, so that there is no jitter to model. */
class ReferencePoll {
  now = 0;
  intervals = [];
  hidden = false;
  starts = [];
  state = { data: undefined, failureCount: 0 };
  flying = false;
  settledAt = -Infinity;
  offTickAt = undefined;

  plan() {
    const interval = this.hidden || !this.intervals.length ? undefined : Math.min(...this.intervals);
    if (interval !== this.interval) {
      this.nextTick = this.now + interval;
      this.offTickAt ??= this.settledAt;
    }
    this.interval = interval;
    if (!this.intervals.length) this.flying = false;
  }
  fetch(onTick) {
    this.flying = true;
    this.offTickAt = onTick ? undefined : this.now;
    this.starts.push(this.now);
  }
  fetchIfOlderThan(age) {
    if (this.interval && !this.flying && this.now - this.settledAt > age) this.fetch();
  }
  join(interval) {
    this.intervals.push(interval);
    this.plan();
    this.fetchIfOlderThan(interval);
  }
  leave(index) {
    this.intervals.splice(index, 1);
    this.plan();
  }
  hide(hidden) {
    this.hidden = hidden;
    this.plan();
    this.fetchIfOlderThan(this.interval);
  }
  refresh() {
    this.settledAt = -Infinity;
    if (this.intervals.length) this.fetch();
  }
  reply(ok) {
    if (!this.flying) return;
    this.state = ok
      ? { data: this.starts.length, failureCount: 0 }
      : { ...this.state, failureCount: this.state.failureCount + 1 };
    this.flying = false;
    this.settledAt = this.now;
  }
  wait(ms) {
    const end = this.now + ms;
    for (; this.nextTick <= end; this.nextTick += this.interval) {
      this.now = this.nextTick;
      const tooSoon = this.now - this.offTickAt < this.interval / 2;
      this.offTickAt = undefined;
      if (!this.flying && !tooSoon) this.fetch(true);
    }
    this.now = end;
  }
}

const step = (name, argument) => fc.tuple(fc.constant(name), argument);
const programs = fc.array(
  fc.oneof(
    step("join", fc.constantFrom(40, 100, 300)),
    step("leave", fc.nat()),
    step("hide", fc.boolean()),
    step("refresh", fc.constant()),
    step("reply", fc.boolean()),
    step("reply", fc.constant(true)),
    step("wait", fc.nat(350)),
    step("wait", fc.nat(60)),
  ),
  { maxLength: 60, size: "max" },
);

test("a poller does what the reference model does", async () => {
  const property = fc.asyncProperty(programs, async (program) => {
    const page = fakePage();
    const poller = new Poller({ pool: new IntervalPool() });
    const model = new ReferencePoll();
    const origin = performance.now();
    const [requests, leaves] = [[], []];
    const fetcher = () =>
      new Promise((resolve, reject) => requests.push({ at: performance.now() - origin, resolve, reject }));
    const real = {
      join: (interval) =>
        leaves.push(
          poller.watch({ key: "k", interval, fetcher, backoff: false, timeout: Infinity }, () => {}),
        ),
      leave: (index) => leaves.splice(index, 1)[0]?.(),
      hide: page.setHidden,
      refresh: () => void poller.refresh("k"),
      // Every request is answered, newest first, so aborted ones get their chance to do harm.
      reply: (ok) =>
        [...requests.entries()]
          .reverse()
          .map(([n, request]) => (ok ? request.resolve(n + 1) : request.reject("down"))),
      wait: settle,
    };
    try {
      for (const [name, raw] of program) {
        const argument = name === "leave" ? raw % (leaves.length || 1) : raw;
        await real[name](argument);
        await settle();
        model[name](argument);
        expect(requests.map(({ at }) => at)).toEqual(model.starts);
        expect(poller.getState("k")).toMatchObject({ ...model.state, isFetching: model.flying });
        expect(vi.getTimerCount()).toBe(model.interval ? 1 : 0);
      }
    } finally {
      poller.clear();
    }
  });
  await fc.assert(property, { seed: 404, numRuns: 500 });
});
