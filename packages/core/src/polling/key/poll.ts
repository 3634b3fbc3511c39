import { guard, type Report } from "../../callbacks/guard.ts";
import type { Labelled } from "../../pool/tracing.ts";
import type { ResumeEvent } from "../page/status.ts";
import type { Alarm, Wakeable } from "../timing/alarm.ts";
import type { TickGroup, Ticks } from "../timing/ticks.ts";
import type { PollEvent, PollKey, WatchOptions } from "../types.ts";
import type { KeySharing } from "./key-sharing.ts";
import { type FreshnessCheck, type IntervalOrReason, shouldRestart, type Trigger } from "./next-request.ts";
import { type Outcome, PollRequest, type RequestOwner, type RequestTiming } from "./request.ts";
import * as to from "./state.ts";
import { isSamePlan, NO_PLAN, needsAlarm, planFor, type TimerPlan } from "./timer-plan.ts";
import { type Watcher, Watchers } from "./watchers.ts";

/**
 * One key. An event changes what is known, through a transition of `state.ts`. Then `#act` has `planFor` work out what
 * to do, and applies that.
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
  /** The state that the watchers and holders were last told of. */
  #notified = this.#record.state;
  #request: PollRequest | undefined;
  /** The promises of `refresh`. */
  #refreshes: Array<{ resolve(redone?: Promise<void>): void; isOwn: boolean }> = [];
  #requestQueued = false;
  #plan = NO_PLAN;
  #tickGroup: TickGroup | undefined;
  /** The interval of the last watcher to leave. */
  #lastInterval: number | undefined;
  #wasOff = false;
  /** Whether it is a user of the conditions. */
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

  get state(): to.State {
    return this.#record.state;
  }

  /** The last that was applied. */
  get plan(): TimerPlan {
    return this.#plan;
  }

  /** Whether a request is out, or about to be. */
  get isRequesting(): boolean {
    return this.state.isFetching || this.#requestQueued;
  }

  /** The newest watcher's, so none while it is not watched. */
  get options(): (WatchOptions<unknown> & Labelled) | undefined {
    return this.watchers.newest?.options;
  }

  /** The start of this poller's request, while it has one. */
  get requestedAt(): number | undefined {
    return this.#request?.startedAt;
  }

  /** Whether nothing watches or holds it. */
  get unused(): boolean {
    return !this.options && !this.#holders.size;
  }

  /** Throws, with the watcher not added, if the pool's backend does. */
  join(watcher: Watcher, freshness: FreshnessCheck): void {
    const restarts =
      !this.options && shouldRestart(this.#record, freshness, this.#lastInterval, this.#owner.clock.now());
    this.watchers.add(watcher);
    try {
      this.#record = to.seeded(this.#record, watcher.options.initialData);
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
    this.#notify();
    this.watchers.notify(watcher, this.state);
  }

  leave(watcher: Watcher): void {
    if (!this.watchers.delete(watcher)) return;
    this.#lastInterval = watcher.interval;
    this.#updateSoon();
  }

  /** Keeps the key's state alive and tells `holder` of its changes, but asks for no requests. Returns how to let go. */
  hold(holder: () => void): () => void {
    this.#holders.add(holder);
    // A watcher usually follows at once.
    if (!this.options) this.#updateSoon();
    return () => {
      if (this.#holders.delete(holder) && !this.#holders.size) this.#updateSoon();
    };
  }

  /** A tick or the alarm has come. */
  wake(): void {
    this.#update("wake");
  }

  /** What is asked of it may have changed, or time may have passed unseen. Someone who has come can bring a `maxAge`. */
  reconsider(maxAge?: number): void {
    this.#update({ maxAge });
  }

  resume(event: ResumeEvent): void {
    if (event === "thawed") this.#request?.resume();
    if (event === "online" && this.state.failureCount) this.#record = to.reconnected(this.#record);
    if (!this.unused) this.reconsider(this.watchers.leastMaxAge());
  }

  /** One that is not this poller's own ends when its watchers leave, and whoever asked then turns to another. */
  refresh(isOwn = true): Promise<void> {
    const forwarded = this.sharing.forwardRefresh(this.#wanted);
    // With no fetcher here there may be none anywhere, and then the next watcher must fetch.
    if (!forwarded || !this.options) this.#record = to.invalidated(this.#record);
    if (forwarded) return forwarded;
    this.#queueRequest();
    // Aborted now, so that an old reply that is already on its way cannot pass for the fresh one.
    this.#abort();
    return new Promise((resolve) => this.#refreshes.push({ resolve, isOwn }));
  }

  /** Puts an edit in place of what is known and being asked. */
  edit(record: to.KeyRecord): void {
    this.#abort();
    this.#record = record;
    if (this.#record.history.invalid) this.#queueRequest();
    this.sharing.announceEdit();
    this.#afterSettling();
  }

  /** Puts what another poller knows in place of what this one knows and is asking. */
  adopt(record: to.KeyRecord): void {
    this.#abort();
    this.#record = record;
    // It may come of a request from before they were called.
    this.#redoRefreshes();
    this.#afterSettling();
  }

  /** Forgets the state. `clear` also ends the watches. */
  forget(cause: ForgetCause): void {
    if (cause === "clear") {
      this.watchers.clear();
      this.#resolveRefreshes();
    }
    this.#abort();
    this.#record = to.forgotten(this.#record);
  }

  /** Acts on what `forget` has done. It comes apart, so that no listener can see a key that is yet to be forgotten. */
  afterForgetting(): void {
    this.watchers.askIntervals(this.state);
    this.#update("change");
  }

  /** What the watchers, the page and the pool now ask of this key. */
  get #wanted(): IntervalOrReason {
    const { page, ticks } = this.#owner;
    if (!this.options) return "unwatched";
    if (ticks.halted) return "pool cleared";
    return this.watchers.shortest(page.hidden, page.offline) ?? "paused";
  }

  /** Throws if the pool's backend does. */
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
    // It shows no request of which it will not hear the end.
    if (!this.#request && !queued && !this.sharing.isJoined) this.#record = to.fetching(this.#record, false);

    if (options && !this.state.failureCount) this.#wasOff = this.watchers.shortest(false, false) === Infinity;

    const now = clock.now();
    const plan = options
      ? planFor(this.#record, { now, wanted, trigger, options, queued, wasOff: this.#wasOff, jitter })
      : NO_PLAN;
    // Most watchers that join change nothing, and are spared a look at the ticks.
    if (!isJoin(trigger) || !isSamePlan(plan, this.#plan)) this.#apply(plan, now);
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
    const { ticks, alarm } = this.#owner;
    this.#tickGroup = ticks.move(this, this.#tickGroup, interval, firstTickIn);
    this.#plan = plan;
    const tickAt = due && interval !== undefined ? ticks.nextAt(interval, now) : undefined;
    alarm.set(this, due && needsAlarm(due, interval, tickAt) ? due : undefined);
    if (send === "between ticks") alarm.wakeDueSoon();
    if (send) this.#fetch();
  }

  #update(trigger: Trigger): void {
    guard(() => this.#reschedule(trigger), this.report);
    this.#notify();
  }

  /** Put off, so that leaving and rejoining in one turn keeps the request and the phase. */
  #updateSoon(): void {
    Promise.resolve().then(() => this.#update("change"));
  }

  #notify(): void {
    if (this.#notified === this.state) return;
    this.#notified = this.state;
    this.watchers.notifyAll(this);
    for (const holder of [...this.#holders]) holder();
  }

  /** Holds requests back until a microtask, so that all who ask for one in this run get the same. */
  #queueRequest(): void {
    if (this.#requestQueued) return;
    this.#requestQueued = true;
    Promise.resolve().then(() => {
      this.#requestQueued = false;
      // A refresh goes out whatever the plan, unless other data has settled it meanwhile.
      if (this.#refreshes.length && this.#record.history.invalid && !this.#request) this.#fetch();
      this.#update("change");
    });
  }

  #fetch(): void {
    const { options } = this;
    if (!options) return;
    const { page } = this.#owner;
    const { outages } = page;
    const interval = this.#tickGroup?.interval ?? (this.watchers.shortest(false, false) as number);
    const request = new PollRequest(this, this.#owner, interval, (outcome) => {
      this.#recordOutcome(request, outcome);
      if ("error" in outcome) page.noteFailure();
      // A fetcher that is meant to work offline says nothing about the network.
      else if (options.whenOffline !== "poll") page.noteGoodReply(outages);
      this.#afterSettling();
      if ("data" in outcome) this.#owner.onEvent(this, "success");
      else this.#owner.onEvent(this, "failure", outcome.error);
    });
    this.#request = request;
    this.#record = to.fetching(this.#record, true);
    this.sharing.announceRequest();
    this.#owner.onEvent(this, "request");
    request.start();
  }

  #recordOutcome({ startedAt }: PollRequest, outcome: Outcome): void {
    const now = this.#owner.clock.now();
    this.#request = undefined;
    this.#record =
      "data" in outcome
        ? to.succeeded(this.#record, outcome.data, startedAt, now)
        : to.deferred(to.failed(this.#record, outcome.error, startedAt, now), outcome.wait, now);
    this.sharing.announceRequest();
  }

  /** After a reply, or what stands for one. */
  #afterSettling(): void {
    this.#resolveRefreshes();
    if (!this.state.isFetching) this.watchers.askIntervals(this.state);
    this.#update("change");
  }

  #abort(): void {
    const request = this.#request;
    this.#request = undefined;
    request?.abort();
  }

  /** With no watcher, nobody wants this poller's request, or could make one for a refresh. */
  #dropRequest(): void {
    if (this.#request || this.#refreshes.length) {
      this.#record = to.fetching(this.#record, false);
      if (this.#request) this.sharing.announceRequest();
      this.#abort();
    }
    this.#redoRefreshes();
  }

  /** The request of the refreshes is lost. If the key is shared, another is asked for. */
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
  readonly ticks: Ticks;
  readonly alarm: Alarm;
  onEvent(poll: Poll, type: PollEvent["type"], error?: unknown): void;
  onError(poll: Poll, error: unknown): void;
  onUnused(poll: Poll): void;
}

const isJoin = (trigger: Trigger): boolean => typeof trigger === "object" && trigger.interval !== undefined;

export type ForgetCause = "reset" | "clear";
