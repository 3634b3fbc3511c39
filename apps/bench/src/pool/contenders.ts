import {
  coalescedInterval,
  type DurationInput,
  IntervalPool,
  type IntervalPoolOptions,
  type RunOptions,
} from "@tickpool/core";
import { trace } from "@tickpool/core/trace";
import { interval, type Observable, type Subscription, share } from "rxjs";
import { SimpleIntervalJob, Task, ToadScheduler } from "toad-scheduler";
import * as unlimited from "unlimited-timeout";

/** Each contender hands out its own kind of handle, so that none pays for a wrapper. */
export interface Contender<Handle = unknown> {
  subscribe(delay: number, callback: () => void): Handle;
  unsubscribe(handle: Handle): void;
}

const callHandle = (stop: () => void): void => stop();

function tickpool(): Contender<() => void> {
  const pool = new IntervalPool();
  return { subscribe: (delay, callback) => pool.run(delay, callback), unsubscribe: callHandle };
}

/** tickpool with something other than a number and a callback. `options` makes them afresh, as inline ones are. */
function using(
  pool: IntervalPoolOptions,
  options?: () => RunOptions,
  spell: (delay: number) => DurationInput = (delay) => delay,
): () => Contender<() => void> {
  return () => {
    const made = new IntervalPool(pool);
    return {
      subscribe: (delay, callback) => made.run(spell(delay), callback, options?.()),
      unsubscribe: callHandle,
    };
  };
}

const { signal } = new AbortController();
const coalesced = { interval: coalescedInterval({ leeway: 16 }) };

/** Other ways to use tickpool, which are measured against `native` only. */
export const variants = {
  "a duration object": using({}, undefined, (delay) =>
    delay < 1000 ? { milliseconds: delay } : { seconds: delay / 1000 },
  ),
  text: using({}, undefined, (delay) => (delay < 1000 ? `${delay}ms` : "1h")),
  signal: using({}, () => ({ signal })),
  times: using({}, () => ({ times: 1e6 })),
  'overlap: "skip"': using({}, () => ({ overlap: "skip" })),
  "traced, sites: false": () => {
    const pool = new IntervalPool();
    trace(pool, { sites: false });
    return {
      subscribe: (delay: number, callback: () => void) => pool.run(delay, callback),
      unsubscribe: callHandle,
    };
  },
  "spread: 100": using({ spread: 100 }),
  "spread: 10_000": using({ spread: 10_000 }),
  coalesced: using(coalesced),
  'coalesced, phase: "own"': using(coalesced, () => ({ phase: "own" })),
} as Record<string, () => Contender>;

/** The least that any pool could do: a bare loop over an array, which nobody can leave. */
function floor(): Contender<void> {
  const callbacks: Array<() => void> = [];
  function tick(): void {
    for (let index = 0; index < callbacks.length; index++) (callbacks[index] as () => void)();
  }
  return {
    subscribe(delay, callback) {
      if (callbacks.push(callback) === 1) setInterval(tick, delay);
    },
    unsubscribe() {},
  };
}

function plainPool(): Contender<() => void> {
  const buckets = new Map<number, { members: Set<() => void>; timer: NodeJS.Timeout }>();
  function open(delay: number) {
    const members = new Set<() => void>();
    const timer = setInterval(() => {
      for (const member of members) member();
    }, delay);
    buckets.set(delay, { members, timer });
    return { members, timer };
  }
  return {
    subscribe(delay, callback) {
      const bucket = buckets.get(delay) ?? open(delay);
      bucket.members.add(callback);
      return () => {
        if (!bucket.members.delete(callback) || bucket.members.size) return;
        clearInterval(bucket.timer);
        buckets.delete(delay);
      };
    },
    unsubscribe: callHandle,
  };
}

function toad(): Contender<string> {
  const scheduler = new ToadScheduler();
  let jobs = 0;
  return {
    subscribe(milliseconds, callback) {
      const id = String(jobs++);
      scheduler.addSimpleIntervalJob(new SimpleIntervalJob({ milliseconds }, new Task(id, callback), { id }));
      return id;
    },
    unsubscribe: (id) => void scheduler.removeById(id),
  };
}

function rxjs(): Contender<Subscription> {
  const streams = new Map<number, Observable<number>>();
  return {
    subscribe(delay, callback) {
      const stream = streams.get(delay) ?? interval(delay).pipe(share());
      streams.set(delay, stream);
      return stream.subscribe(callback);
    },
    unsubscribe: (subscription) => subscription.unsubscribe(),
  };
}

export const contenders: Record<string, () => Contender> = {
  tickpool,
  floor,
  native: () => ({
    subscribe: (delay, callback) => setInterval(callback, delay),
    unsubscribe: clearInterval,
  }),
  "plain pool": plainPool,
  "unlimited-timeout": () => ({
    subscribe: (delay, callback) => unlimited.setInterval(callback, delay),
    unsubscribe: unlimited.clearInterval,
  }),
  "toad-scheduler": toad,
  RxJS: rxjs,
} as Record<string, () => Contender>;
