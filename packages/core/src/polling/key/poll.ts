import { guard, type Report } from "../../callbacks/guard.ts";
import { idleInterval } from "../../host/idle-interval.ts";
import type { Labelled } from "../../pool/tracing.ts";
import type { ResumeEvent } from "../page/page-status.ts";
import type { Alarm, Wakeable } from "../timing/alarm.ts";
import type { TickGroup, Ticks } from "../timing/ticks.ts";
import type { PollEvent, PollKey, WatchOptions } from "../types.ts";
import { shouldRestart } from "./freshness.ts";
import type { KeySharing } from "./key-sharing.ts";
import type { Overlay } from "./overlay.ts";
import { type Outcome, PollRequest, type RequestOwner, type RequestTiming } from "./request.ts";
import type { FreshnessCheck, IntervalOrReason, Trigger } from "./schedule-input.ts";
import * as to from "./state.ts";
import { isSamePlan, NO_PLAN, needsAlarm, planFor, sendTime, type TimerPlan } from "./timer-plan.ts";
import { type Watcher, Watchers } from "./watchers.ts";
import { warnOfZeroInterval } from "./zero-interval-warning.ts";

/**
 * One key. Each event updates the key's record through a transition of `state.ts`. Then `#reschedule` gets a plan from
 * `planFor`, and sets the timers or starts a request accordingly.
 */
export class Poll implements Wakeable, RequestOwner {
  readonly hash: string;
  readonly key: PollKey;
  readonly sharing: KeySharing;
  readonly report: Report = (error) => this.#owner.onError(this, error);
  readonly watchers: Watchers = new Watchers(this.report);
  readonly #owner: PollOwner;
  readonly #holders = new Set<() => void>();
  #record = to.EMPTY_RECORD;
  #overlay: Overlay | undefined;
  /** The state that the watchers and holders were last notified of. */
  #notified = this.#record.state;
  /** This poller's request for the key, while one is in flight. */
  request: PollRequest | undefined;
  /** The pending `refresh()` calls. */
  #refreshes: Array<{ resolve(redone?: Promise<void>): void; isOwn: boolean }> = [];
  #requestQueued = false;
  #plan = NO_PLAN;
  #tickGroup: TickGroup | undefined;
  /** The interval of the last watcher to leave. */
  #lastInterval: number | undefined;
  /** See `ScheduleInput.wasOff`. */
  #wasOff = false;
  /** Whether this key has acquired the poller's `PageStatus`. */
  #listensToPage = false;

  constructor(hash: string, key: PollKey, owner: PollOwner, sharingFor: (poll: Poll) => KeySharing) {
    this.hash = hash;
    this.key = key;
    this.#owner = owner;
    this.sharing = sharingFor(this);
  }

  get record(): to.KeyRecord {
    return this.#record;
  }

  /** The key's own state, which its scheduling, `pollUntil` and other tabs go by. */
  get state(): to.State {
    return this.#record.state;
  }

  /** The state that watchers and `getState` show. */
  get shown(): to.State {
    return this.#overlay?.stateOver(this.#record) ?? this.state;
  }

  get overlay(): Overlay | undefined {
    return this.#overlay;
  }

  /** The plan that was last applied. */
  get plan(): TimerPlan {
    return this.#plan;
  }

  /** Whether a request is out, or about to be. */
  get isRequesting(): boolean {
    return this.state.isFetching || this.#requestQueued;
  }

  /** The newest watcher's options. `undefined` means that the key has no watchers. */
  get options(): (WatchOptions<unknown> & Labelled) | undefined {
    return this.watchers.newest?.options;
  }

  /** Whether nothing watches or holds the key. */
  get unused(): boolean {
    return !this.options && !this.#holders.size && !this.#overlay;
  }

  /** Adds a watcher. If the pool's backend throws, so does this, and the watcher is not added. */
  join(watcher: Watcher, freshness: FreshnessCheck): void {
    const restarts =
      !this.options && shouldRestart(this.#record, freshness, this.#lastInterval, this.#owner.clock.now());
    this.watchers.add(watcher);
    try {
      this.#record = to.initialised(this.#record, watcher.options.initialData);
      if (this.#tickGroup) this.#owner.ticks.revive(this.#tickGroup.interval);
      if (restarts) {
        this.#record = to.invalidated(this.#record);
        this.sharing.announceRestart();
      }
      this.#reschedule(freshness);
    } catch (error) {
      this.leave(watcher);
      throw error;
    }
    this.notify();
    this.watchers.notify(watcher, this.shown);
  }

  leave(watcher: Watcher): void {
    if (!this.watchers.delete(watcher)) return;
    this.#lastInterval = watcher.interval;
    this.#updateSoon();
  }

  /**
   * Keeps the key's state from expiring and calls `holder` when it changes, but causes no requests. Returns how to
   * release the key.
   */
  hold(holder: () => void): () => void {
    this.#holders.add(holder);
    // Not at once, because a watcher usually joins in the same turn.
    if (!this.options) this.#updateSoon();
    return () => {
      if (this.#holders.delete(holder) && !this.#holders.size) this.#updateSoon();
    };
  }

  /** Puts an overlay on the key, or takes it off. An overlay holds the key. Call `notify` once the change is complete. */
  setOverlay(overlay: Overlay | undefined): void {
    this.#overlay = overlay;
    if (!this.options) this.#updateSoon();
  }

  /** Tells the watchers and holders what the key shows, if that has changed. */
  notify(): void {
    if (this.#notified === this.shown) return;
    this.#notified = this.shown;
    this.watchers.notifyAll(this);
    for (const holder of [...this.#holders]) holder();
  }

  /** A tick or the alarm has come. */
  wake(): void {
    this.#update("wake");
  }

  /**
   * Reschedules, and fetches if the key is overdue or its data is older than `maxAge`. Call it when the wanted interval
   * may have changed, or time may have passed with no timer firing.
   */
  reconsider(maxAge?: number): void {
    // While the pool is paused, only someone's arrival fetches, and that brings a `maxAge`.
    this.#update(maxAge === undefined && this.#owner.pool.paused ? "change" : { maxAge });
  }

  resume(event: ResumeEvent): void {
    if (event === "thawed") this.request?.resume();
    if (event === "online" && this.state.failureCount) this.#record = to.reconnected(this.#record);
    if (!this.unused) this.reconsider(this.watchers.leastMaxAge());
  }

  /**
   * `isOwn` is false for a refresh that another poller asked for. Such a refresh ends when this key's watchers leave,
   * and that poller then asks the next leader.
   */
  refresh(isOwn = true): Promise<void> {
    const forwarded = this.sharing.forwardRefresh(this.#wanted);
    // With no watcher here, perhaps no poller has a fetcher. So mark the data out of date, for the next watcher to
    // fetch.
    if (!forwarded || !this.options) this.#record = to.invalidated(this.#record);
    if (forwarded) return forwarded;
    this.#queueRequest();
    // Abort now, so that an old reply that is already on its way cannot pass for the fresh one.
    this.#abort();
    return new Promise((resolve) => this.#refreshes.push({ resolve, isOwn }));
  }

  /** Replaces the record with the result of `setData`, and aborts the request in flight unless the record still shows it. */
  edit(record: to.KeyRecord): void {
    if (!record.state.isFetching) this.#abort();
    this.#record = record;
    if (this.#record.history.mustFetch) this.#queueRequest();
    this.sharing.announceEdit();
    this.#afterSettling();
  }

  /** Replaces the record with another poller's, and aborts the request in flight. */
  adopt(record: to.KeyRecord): void {
    this.#abort();
    this.#record = record;
    // The adopted state may be older than the pending `refresh()` calls, so those ask again.
    this.#redoRefreshes();
    this.#afterSettling();
  }

  /** Forgets the state and the overlay. `clear` also ends the watches. */
  forget(cause: ForgetCause): void {
    if (cause === "clear") {
      this.watchers.clear();
      this.#resolveRefreshes();
    }
    this.#abort();
    this.#overlay = undefined;
    this.#record = to.forgotten(this.#record);
  }

  /**
   * Reschedules and notifies after `forget`. It is a separate step so that no listener can read another key that is yet
   * to be forgotten.
   */
  afterForgetting(): void {
    this.watchers.askIntervals(this.state);
    this.#update("change");
  }

  /** The interval that this poller's watchers want, given the page and the pool, or why they want none. */
  get #wanted(): IntervalOrReason {
    const { page, ticks } = this.#owner;
    if (!this.options) return "unwatched";
    if (ticks.halted) return "pool cleared";
    return this.watchers.shortest(page.hidden, page.offline, idleInterval()) ?? "paused";
  }

  /** Works out when the next request is due, and applies that. Throws if the pool's backend does. */
  #reschedule(trigger: Trigger): void {
    const { clock, page, jitter } = this.#owner;
    this.#listenToPage(!!this.options);
    if (!this.options) this.#dropRequest();
    const own = this.#wanted;
    const pausedBy = typeof own === "number" ? undefined : this.watchers.pausedBy(page);
    this.#record = to.paused(this.#record, pausedBy);
    const wanted = this.sharing.negotiate(own, typeof trigger === "object" ? trigger.maxAge : undefined);
    const { options } = this;
    const queued = this.#requestQueued;
    // Clear `isFetching` if it came from a tab that this key no longer hears from, or it would stay on for good.
    const mayBeFetching = this.request || queued || this.sharing.isJoined;
    if (!mayBeFetching) this.#record = to.fetching(this.#record, false);

    const usual = this.watchers.shortest() as number;
    if (options && !this.state.failureCount) this.#wasOff = usual === Infinity;

    const now = clock.now();
    const plan = options
      ? planFor(this.#record, {
          now,
          wanted,
          usual,
          idle: idleInterval(),
          trigger,
          options,
          queued,
          wasOff: this.#wasOff,
          jitter,
        })
      : NO_PLAN;
    // Two triggers leave the timers alone if the plan is the same: a join, so that it is cheap, and a hidden page's tick,
    // because that may be throttled, and then so would be an alarm that it sets.
    const maySkip = trigger === "wake" ? page.hidden : isJoin(trigger);
    if (!maySkip || !isSamePlan(plan, this.#plan)) this.#apply(plan, now);
    if (this.unused) this.#owner.onUnused(this);
  }

  #listenToPage(on: boolean): void {
    if (on === this.#listensToPage) return;
    if (on) this.#owner.page.acquire();
    else this.#owner.page.release();
    this.#listensToPage = on;
  }

  #apply(plan: TimerPlan, now: number): void {
    const { interval, firstTickIn, next, send } = plan;
    const due = typeof next === "object" ? next : undefined;
    const { ticks, alarm, page } = this.#owner;
    this.#tickGroup = ticks.move(this, this.#tickGroup, interval, firstTickIn);
    this.#plan = plan;
    const tickAt = due && interval !== undefined ? ticks.nextAt(interval, now) : undefined;
    if (!due || needsAlarm(due, interval, tickAt)) alarm.set(this, due);
    else {
      // A hidden page's ticks may be throttled to one a minute, so there the alarm stands in for the tick. A tick that is
      // overdue is such a throttled one, and says nothing of when the next will come.
      const at = tickAt === now ? due.idealAt : sendTime(due, interval, tickAt);
      alarm.set(this, page.hidden ? { opensAt: at, idealAt: at } : undefined);
    }
    if (send === "between ticks") alarm.wakeDueSoon();
    if (send) this.#fetch();
  }

  #update(trigger: Trigger): void {
    guard(() => this.#reschedule(trigger), this.report);
    this.notify();
  }

  /** Updates in a microtask, so that leaving and rejoining in one turn keeps the request and the phase. */
  #updateSoon(): void {
    Promise.resolve().then(() => this.#update("change"));
  }

  /** Holds requests back until a microtask, so that all callers in this turn share one request. */
  #queueRequest(): void {
    if (this.#requestQueued) return;
    this.#requestQueued = true;
    Promise.resolve().then(() => {
      this.#requestQueued = false;
      // A refresh goes out whatever the plan says, unless other data has satisfied it meanwhile.
      const owesRefresh = this.#refreshes.length && this.#record.history.mustFetch;
      if (owesRefresh && !this.request) this.#fetch();
      this.#update("change");
    });
  }

  #fetch(): void {
    const { options } = this;
    if (!options) return;
    const { page, alarm, clock } = this.#owner;
    const { outages } = page;
    const interval = this.#tickGroup?.interval ?? (this.watchers.shortest() as number);
    const request = new PollRequest(this, this.#owner, interval, (outcome) => {
      this.#recordOutcome(request, outcome);
      if (interval === 0) warnOfZeroInterval(this, request, clock);
      if ("error" in outcome) page.noteFailure();
      // A fetcher that is meant to work offline says nothing about the network.
      else if (options.whenOffline !== "poll") page.noteGoodReply(outages);
      this.#afterSettling();
      if (page.hidden) alarm.renew();
      if ("data" in outcome) this.#owner.onEvent(this, "success");
      else this.#owner.onEvent(this, "failure", outcome.error);
    });
    this.request = request;
    this.#record = to.requested(this.#record);
    this.sharing.announceRequest();
    this.#owner.onEvent(this, "request");
    request.start();
  }

  #recordOutcome({ startedAt }: PollRequest, outcome: Outcome): void {
    const now = this.#owner.clock.now();
    this.request = undefined;
    this.#record =
      "data" in outcome
        ? to.succeeded(this.#record, outcome.data, startedAt, now)
        : to.deferred(to.failed(this.#record, outcome.error, startedAt, now), outcome.wait, now);
    this.sharing.announceRequest();
  }

  /** Runs after a reply, an edit or an adopted state. */
  #afterSettling(): void {
    if (!this.state.isFetching) {
      this.#resolveRefreshes();
      this.watchers.askIntervals(this.state);
    }
    this.#update("change");
  }

  #abort(): void {
    const request = this.request;
    this.request = undefined;
    request?.abort();
  }

  /** Runs when the key has no watchers: nobody wants its request, and there is no fetcher for a pending refresh. */
  #dropRequest(): void {
    if (this.request || this.#refreshes.length) {
      this.#record = to.fetching(this.#record, false);
      if (this.request) this.sharing.announceRequest();
      this.#abort();
    }
    this.#redoRefreshes();
  }

  /** The pending refreshes have lost their request. A shared key asks for another, and otherwise they resolve now. */
  #redoRefreshes(): void {
    if (!this.#refreshes.length) return;
    const refreshes = this.#refreshes.splice(0);
    const redone =
      this.options || refreshes.some(({ isOwn }) => isOwn) ? this.sharing.redoRefresh() : undefined;
    for (const { resolve } of refreshes) resolve(redone);
  }

  #resolveRefreshes(): void {
    for (const { resolve } of this.#refreshes.splice(0)) resolve();
  }
}

/** What a poll needs from its poller. */
export interface PollOwner extends RequestTiming {
  readonly pool: { readonly paused: boolean };
  readonly ticks: Ticks;
  readonly alarm: Alarm;
  onEvent(poll: Poll, type: PollEvent["type"], error?: unknown): void;
  onError(poll: Poll, error: unknown): void;
  onUnused(poll: Poll): void;
}

const isJoin = (trigger: Trigger): boolean => typeof trigger === "object" && trigger.interval !== undefined;

export type ForgetCause = "reset" | "clear";
