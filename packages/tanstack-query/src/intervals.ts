import { hostNow, longestHold, PollTimer, type PoolEngine } from "@tickpool/core/internal";
import { IntervalOwners } from "./interval-owners.ts";
import type { CacheEvent, Observer, QueryCache, QueryClient } from "./query-client.ts";
import { ReplyHolder } from "./reply-holder.ts";

/** The observers' `refetchInterval`s, each on a `PollTimer`. */
export class Intervals {
  #settings: Settings;
  readonly #replies = new ReplyHolder();
  readonly #owners = new IntervalOwners();
  readonly #caches = new WeakSet<QueryCache>();
  readonly #timerOf = new WeakMap<Observer, PollTimer>();
  /**
   * An observer clears its interval and sets it again after every reply and update. The timer that was cleared last is
   * kept until a microtask and used again, so that the query keeps its subscription and its tick.
   */
  #spare: { timer: PollTimer; owner: Observer | undefined } | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  configure(settings: Settings): void {
    this.#settings = settings;
  }

  /** Holds the replies to this client's polls, and learns which of those polls run in the background. */
  attach(client: QueryClient): void {
    const cache = client.getQueryCache();
    if (this.#caches.has(cache)) return;
    this.#caches.add(cache);
    cache.subscribe((event) => this.#onCacheEvent(event, cache));
  }

  /** Returns how to clear the interval. */
  add(callback: () => void, interval: number): () => void {
    const { pool } = this.#settings;
    const timer = this.#spare?.timer ?? new PollTimer("refetchInterval");
    const owner = this.#spare?.owner ?? this.#owners.find(interval);
    this.#spare = undefined;
    if (owner) this.#timerOf.set(owner, timer);
    timer.setRunsInBackground(!!owner?.options.refetchIntervalInBackground);
    // When one observer polls, all observers of its query set their intervals anew.
    if (this.#replies.isPolling) timer.noteSharedPoll();

    const send = (unmovedAt: number): void => {
      // This wait is for when the callback makes no request. If it does make one, the observer sets its interval anew.
      timer.start({ pool, from: unmovedAt, interval, send });
      this.#replies.poll(callback, owner?.getCurrentQuery(), longestHold(this.#settings.gatherMs, interval));
    };
    // After a reply that was held, the wait counts from the reply and not from the end of the hold.
    const repliedAt = owner && this.#replies.repliedAt(owner.getCurrentQuery());
    timer.start({ pool, from: repliedAt ?? hostNow(), interval, send });
    return () => this.#keepAsSpare(timer, owner);
  }

  #onCacheEvent(event: CacheEvent, cache: QueryCache): void {
    const { type, query, observer, action } = event;
    // No event comes between an observer's clearing its interval and setting it again, so the next to set one is another.
    if (this.#spare) this.#spare.owner = undefined;
    this.#owners.onCacheEvent(event);
    if (action?.type === "fetch") this.#replies.onFetch(query, cache);
    else if (type === "updated") this.#replies.onUpdate(query);
    if (observer)
      this.#timerOf.get(observer)?.setRunsInBackground(!!observer.options.refetchIntervalInBackground);
  }

  #keepAsSpare(timer: PollTimer, owner: Observer | undefined): void {
    timer.cancel();
    if (owner) this.#timerOf.delete(owner);
    this.#endSpare();
    this.#spare = { timer, owner };
    Promise.resolve().then(this.#endSpare);
  }

  readonly #endSpare = (): void => {
    this.#spare?.timer.end();
    this.#spare = undefined;
  };
}

/** The options of the last call of `poolQueryTimers`. */
export interface Settings {
  pool: PoolEngine;
  gatherMs: number;
}
