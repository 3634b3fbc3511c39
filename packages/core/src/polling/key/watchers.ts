import { guard, type Report } from "../../callbacks/guard.ts";
import type { WatchOptions } from "../types.ts";
import { wantedInterval } from "./durations.ts";
import { IntervalTally } from "./interval-tally.ts";
import type { State } from "./state.ts";

/** A key's watchers. Joining and leaving go through none of the others. */
export class Watchers {
  newest: Watcher | undefined;
  #oldest: Watcher | undefined;
  readonly #groups: Group[] = [];
  readonly #report: Report;

  constructor(report: Report) {
    this.#report = report;
  }

  add(watcher: Watcher): void {
    this.#enterGroup(watcher);
    watcher.older = this.newest;
    if (this.newest) this.newest.newer = watcher;
    else this.#oldest = watcher;
    this.newest = watcher;
  }

  /** Returns whether the watcher was the last of its group with its interval, so that the key's interval may have changed. */
  delete(watcher: Watcher): boolean {
    const { older, newer } = watcher;
    if (!watcher.group) return false;
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.newest = older;
    watcher.older = watcher.newer = watcher.seen = undefined;
    Object.assign(watcher, RELEASED);
    return this.#leaveGroup(watcher);
  }

  clear(): void {
    while (this.newest) this.delete(this.newest);
  }

  /**
   * The shortest interval among the watchers that are not paused, if there are any. Those that are faster than `floor`
   * count as that, unless they keep their rate on an idle page.
   */
  shortest(hidden?: boolean, offline?: boolean, floor = 0): number | undefined {
    let shortest: number | undefined;
    for (const { intervals, pollsHidden, pollsOffline, keepsRateWhenIdle } of this.#groups) {
      const interval = intervals.shortest;
      const paused = (hidden && !pollsHidden) || (offline && !pollsOffline);
      if (interval !== undefined && !paused)
        shortest = Math.min(Math.max(interval, keepsRateWhenIdle ? 0 : floor), shortest ?? Infinity);
    }
    return shortest;
  }

  leastMaxAge(): number {
    return this.all().reduce((least, { maxAge = Infinity }) => Math.min(least, maxAge), Infinity);
  }

  /** Why every watcher is paused, if there are any and they are. */
  pausedBy({ hidden, offline }: { hidden: boolean; offline: boolean }): State["pausedBy"] {
    if (!this.newest || this.shortest(hidden, offline) !== undefined) return undefined;
    return this.shortest(hidden) === undefined ? "hidden" : "offline";
  }

  /**
   * Calls the watchers' interval functions again. A function that throws, or gives no duration, keeps its last answer.
   */
  askIntervals(state: State): void {
    for (const watcher of this.all()) {
      if (!watcher.group || typeof watcher.options.interval !== "function") continue;
      guard(() => {
        const interval = wantedInterval(watcher.options, state);
        if (!watcher.group || interval === watcher.interval) return;
        this.#leaveGroup(watcher);
        watcher.interval = interval;
        this.#enterGroup(watcher);
      }, this.#report);
    }
  }

  /** Notifies every watcher. The state is read anew for each, since a listener can change it. */
  notifyAll(poll: { shown: State }): void {
    for (const watcher of this.all()) this.notify(watcher, poll.shown);
  }

  notify(watcher: Watcher, state: State): void {
    if (watcher.seen === state || !watcher.group) return;
    watcher.seen = state;
    const { listener } = watcher;
    guard(() => listener(state), this.#report);
  }

  all(): Watcher[] {
    const watchers: Watcher[] = [];
    for (let watcher = this.#oldest; watcher; watcher = watcher.newer) watchers.push(watcher);
    return watchers;
  }

  #enterGroup(watcher: Watcher): void {
    const { interval, options } = watcher;
    const pollsHidden = options.whenHidden === "poll";
    const pollsOffline = options.whenOffline === "poll";
    // A poll that runs in the background has said that it matters while nobody looks.
    const keepsRateWhenIdle = pollsHidden || IS_WAIT in options;
    watcher.group = this.#groups.find(
      (group) =>
        group.pollsHidden === pollsHidden &&
        group.pollsOffline === pollsOffline &&
        group.keepsRateWhenIdle === keepsRateWhenIdle,
    );
    if (!watcher.group) {
      watcher.group = { pollsHidden, pollsOffline, keepsRateWhenIdle, intervals: new IntervalTally() };
      this.#groups.push(watcher.group);
    }
    watcher.group.intervals.add(interval);
  }

  #leaveGroup(watcher: Watcher): boolean {
    const group = watcher.group as Group;
    watcher.group = undefined;
    return group.intervals.delete(watcher.interval);
  }
}

/** The option that marks a watcher as a wait of `pollUntil`. Its value is that wait. */
export const IS_WAIT: unique symbol = Symbol.for("tickpool.wait");

export interface Watcher {
  options: WatchOptions<unknown>;
  listener(state: State): unknown;
  /** The interval that the watcher wants now. `Infinity` when that is off. */
  interval: number;
  maxAge: number | undefined;
  /** Set from when the watcher joins until it leaves. */
  group?: Group;
  /** The last state that the listener was called with. */
  seen?: State;
  /** The watcher's neighbours in joining order, so that the newest is known after any leave without a search. */
  older?: Watcher;
  newer?: Watcher;
}

/**
 * Overwrites a watcher that has left, so that a kept unsubscribe function does not retain the user's options and
 * listener.
 */
const RELEASED = { options: undefined, listener: undefined };

/** The watchers that pause or slow down for the same reasons. */
interface Group {
  pollsHidden: boolean;
  pollsOffline: boolean;
  keepsRateWhenIdle: boolean;
  intervals: IntervalTally;
}
