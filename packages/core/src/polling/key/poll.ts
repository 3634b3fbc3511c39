import { guard, type Report } from "../../callbacks/guard.ts";
import type { Labelled } from "../../pool/tracing.ts";
import type { Comeback } from "../page/status.ts";
import type { Alarm, Sleeper } from "../timing/alarm.ts";
import type { Cadence, Ticks } from "../timing/ticks.ts";
import type { PollEvent, PollKey, WatchOptions } from "../types.ts";
import type { Seat } from "./key-sharing.ts";
import { type Arrival, type Demand, isRestarted, type Occasion } from "./next-request.ts";
import { type Outcome, PollRequest, type Requester, type RequestTiming } from "./request.ts";
import * as to from "./state.ts";
import { isSamePlan, NO_PLAN, needsAlarm, type Plan, planFor } from "./timer-plan.ts";
import { type Watcher, Watchers } from "./watchers.ts";

/** What a poll needs from its poller. */
export interface PollOwner extends RequestTiming {
  readonly ticks: Ticks;
  readonly alarm: Alarm;
  onEvent(poll: Poll, type: PollEvent["type"], error?: unknown): void;
  onError(poll: Poll, error: unknown): void;
  onIdle(poll: Poll): void;
}

const isJoin = (occasion: Occasion): boolean =>
  typeof occasion === "object" && occasion.interval !== undefined;

export type ForgetCause = "reset" | "clear";

/**
 * One key. An event changes what is known, through a transition of `state.ts`. Then `#act` has `planFor` work out what
 * to do, and applies that.
 */
export class Poll implements Sleeper, Requester {
  readonly hash: string;
  readonly key: PollKey;
  readonly seat: Seat;
  readonly report: Report = (error) => this.#owner.onError(this, error);
  readonly watchers: Watchers = new Watchers(this.report);
  readonly #owner: PollOwner;
  readonly #holders = new Set<() => void>();
  #known = to.NOTHING_KNOWN;
  /** The state that the watchers and holders were last told of. */
  #told = this.#known.state;
  #request: PollRequest | undefined;
  /** The promises of `refresh`. */
  #refreshes: Array<{ resolve(redone?: Promise<void>): void; isOwn: boolean }> = [];
  #requestQueued = false;
  #plan = NO_PLAN;
  #cadence: Cadence | undefined;
  /** The interval of the last watcher to leave. */
  #lastWanted: number | undefined;
  #wasOff = false;
  /** Whether it is a user of the conditions. */
  #listens = false;

  constructor(hash: string, key: PollKey, owner: PollOwner, seatFor: (poll: Poll) => Seat) {
    this.hash = hash;
    this.key = key;
    this.#owner = owner;
    this.seat = seatFor(this);
  }

  get known(): to.Knowledge {
    return this.#known;
  }

  get state(): to.State {
    return this.#known.state;
  }

  /** The last that was applied. */
  get plan(): Plan {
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
  get idle(): boolean {
    return !this.options && !this.#holders.size;
  }

  /** Throws, with the watcher not added, if the pool's backend does. */
  join(watcher: Watcher, arrival: Arrival): void {
    const restarts =
      !this.options && isRestarted(this.#known, arrival, this.#lastWanted, this.#owner.clock.now());
    this.watchers.add(watcher);
    try {
      this.#known = to.seeded(this.#known, watcher.options.initialData);
      if (this.#cadence) this.#owner.ticks.revive(this.#cadence.interval);
      if (restarts) {
        this.#known = to.invalidated(this.#known);
        this.seat.announceRestart();
      }
      this.#act(arrival);
    } catch (error) {
      this.leave(watcher);
      throw error;
    }
    this.#tell();
    this.watchers.tell(watcher, this.state);
  }

  leave(watcher: Watcher): void {
    if (!this.watchers.delete(watcher)) return;
    this.#lastWanted = watcher.interval;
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

  welcome(event: Comeback): void {
    if (event === "thawed") this.#request?.renew();
    if (event === "online" && this.state.failureCount) this.#known = to.reconnected(this.#known);
    if (!this.idle) this.reconsider(this.watchers.leastMaxAge());
  }

  /** One that is not this poller's own ends when its watchers leave, and whoever asked then turns to another. */
  refresh(isOwn = true): Promise<void> {
    const forwarded = this.seat.forwardRefresh(this.#demand);
    // With no fetcher here there may be none anywhere, and then the next watcher must fetch.
    if (!forwarded || !this.options) this.#known = to.invalidated(this.#known);
    if (forwarded) return forwarded;
    this.#queueRequest();
    // Aborted now, so that an old reply that is already on its way cannot pass for the fresh one.
    this.#abort();
    return new Promise((resolve) => this.#refreshes.push({ resolve, isOwn }));
  }

  /** Puts an edit in place of what is known and being asked. */
  edit(known: to.Knowledge): void {
    this.#abort();
    this.#known = known;
    if (this.#known.history.invalid) this.#queueRequest();
    this.seat.announceEdit();
    this.#settle();
  }

  /** Puts what another poller knows in place of what this one knows and is asking. */
  adopt(known: to.Knowledge): void {
    this.#abort();
    this.#known = known;
    // It may come of a request from before they were called.
    this.#redoRefreshes();
    this.#settle();
  }

  /** Forgets the state. `clear` also ends the watches. */
  forget(cause: ForgetCause): void {
    if (cause === "clear") {
      this.watchers.clear();
      this.#resolveRefreshes();
    }
    this.#abort();
    this.#known = to.forgotten(this.#known);
  }

  /** Acts on what `forget` has done. It comes apart, so that no listener can see a key that is yet to be forgotten. */
  afterForgetting(): void {
    this.watchers.ask(this.state);
    this.#update("change");
  }

  /** What the watchers, the page and the pool now ask of this key. */
  get #demand(): Demand {
    const { conditions, ticks } = this.#owner;
    if (!this.options) return "unwatched";
    if (ticks.halted) return "pool cleared";
    return this.watchers.shortest(conditions.hidden, conditions.offline) ?? "paused";
  }

  /** Throws if the pool's backend does. */
  #act(occasion: Occasion): void {
    const { clock, conditions, jitter } = this.#owner;
    this.#listen(!!this.options);
    if (!this.options) this.#dropRequest();
    const wanted = this.#demand;
    const pausedBy = typeof wanted === "number" ? undefined : this.watchers.pausedBy(conditions);
    this.#known = to.paused(this.#known, pausedBy);
    const demand = this.seat.negotiate(wanted, typeof occasion === "object" ? occasion.maxAge : undefined);
    const { options } = this;
    const queued = this.#requestQueued;
    // It shows no request of which it will not hear the end.
    if (!this.#request && !queued && !this.seat.isTaken) this.#known = to.fetching(this.#known, false);

    if (options && !this.state.failureCount) this.#wasOff = this.watchers.shortest(false, false) === Infinity;

    const now = clock.now();
    const plan = options
      ? planFor(this.#known, { now, demand, occasion, options, queued, wasOff: this.#wasOff, jitter })
      : NO_PLAN;
    // Most watchers that join change nothing, and are spared a look at the ticks.
    if (!isJoin(occasion) || !isSamePlan(plan, this.#plan)) this.#apply(plan, now);
    if (this.idle) this.#owner.onIdle(this);
  }

  #listen(on: boolean): void {
    if (on === this.#listens) return;
    if (on) this.#owner.conditions.acquire();
    else this.#owner.conditions.release();
    this.#listens = on;
  }

  #apply(plan: Plan, now: number): void {
    const { interval, firstTickIn, next, send } = plan;
    const due = typeof next === "object" ? next : undefined;
    const { ticks, alarm } = this.#owner;
    this.#cadence = ticks.move(this, this.#cadence, interval, firstTickIn);
    this.#plan = plan;
    const tickAt = due && interval !== undefined ? ticks.nextAt(interval, now) : undefined;
    alarm.set(this, due && needsAlarm(due, interval, tickAt) ? due : undefined);
    if (send === "between ticks") alarm.sweepSoon();
    if (send) this.#fetch();
  }

  #update(occasion: Occasion): void {
    guard(() => this.#act(occasion), this.report);
    this.#tell();
  }

  /** Put off, so that leaving and rejoining in one turn keeps the request and the phase. */
  #updateSoon(): void {
    Promise.resolve().then(() => this.#update("change"));
  }

  #tell(): void {
    if (this.#told === this.state) return;
    this.#told = this.state;
    this.watchers.tellAll(this);
    for (const holder of [...this.#holders]) holder();
  }

  /** Holds requests back until a microtask, so that all who ask for one in this run get the same. */
  #queueRequest(): void {
    if (this.#requestQueued) return;
    this.#requestQueued = true;
    Promise.resolve().then(() => {
      this.#requestQueued = false;
      // A refresh goes out whatever the plan, unless other data has settled it meanwhile.
      if (this.#refreshes.length && this.#known.history.invalid && !this.#request) this.#fetch();
      this.#update("change");
    });
  }

  #fetch(): void {
    const { options } = this;
    if (!options) return;
    const { conditions } = this.#owner;
    const { outages } = conditions;
    const interval = this.#cadence?.interval ?? (this.watchers.shortest(false, false) as number);
    const request = new PollRequest(this, this.#owner, interval, (outcome) => {
      this.#record(request, outcome);
      if ("error" in outcome) conditions.noteFailure();
      // A fetcher that is meant to work offline says nothing about the network.
      else if (options.whenOffline !== "poll") conditions.noteGoodReply(outages);
      this.#settle();
      if ("data" in outcome) this.#owner.onEvent(this, "success");
      else this.#owner.onEvent(this, "failure", outcome.error);
    });
    this.#request = request;
    this.#known = to.fetching(this.#known, true);
    this.seat.announceRequest();
    this.#owner.onEvent(this, "request");
    request.start();
  }

  #record({ startedAt }: PollRequest, outcome: Outcome): void {
    const now = this.#owner.clock.now();
    this.#request = undefined;
    this.#known =
      "data" in outcome
        ? to.succeeded(this.#known, outcome.data, startedAt, now)
        : to.heldFor(to.failed(this.#known, outcome.error, startedAt, now), outcome.wait, now);
    this.seat.announceRequest();
  }

  /** After a reply, or what stands for one. */
  #settle(): void {
    this.#resolveRefreshes();
    if (!this.state.isFetching) this.watchers.ask(this.state);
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
      this.#known = to.fetching(this.#known, false);
      if (this.#request) this.seat.announceRequest();
      this.#abort();
    }
    this.#redoRefreshes();
  }

  /** The request of the refreshes is lost. If the key is shared, another is asked for. */
  #redoRefreshes(): void {
    if (!this.#refreshes.length) return;
    const refreshes = this.#refreshes.splice(0);
    const redone = this.options || refreshes.some(({ isOwn }) => isOwn) ? this.seat.redoRefresh() : undefined;
    for (const { resolve } of refreshes) resolve(redone);
  }

  #resolveRefreshes(): void {
    for (const { resolve } of this.#refreshes.splice(0)) resolve();
  }
}
