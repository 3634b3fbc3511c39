import { IntervalPool } from "@tickpool/core";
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
