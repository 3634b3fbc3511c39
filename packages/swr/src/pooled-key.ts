import type { Cache, State } from "swr";
import { type KeyHook, KeyHooks } from "./key-hooks.ts";
import { KeyRequests, type Poll } from "./key-requests.ts";
import type { SWRRecords } from "./swr-records.ts";
import type { Reason } from "./warning.ts";

/**
 * One key of one cache. It decides whether the key's polls are pooled or left to SWR's own timers.
 *
 * The only way to make SWR poll from outside is `mutate()`, which runs in whichever hook of the key SWR picks, with that
 * hook's options. And on a shared tick one hook's poll stands for all. So a key is pooled only while calling `mutate()`
 * behaves exactly like SWR's own poll.
 */
export class PooledKey {
  readonly hash: string;
  readonly requests = new KeyRequests(() => this.#cache.get(this.hash));
  readonly #hooks = new KeyHooks();
  readonly #cache: Cache;
  #leftBecause: Reason | undefined;

  static of(cache: Cache, hash: string): PooledKey {
    const keys = caches.get(cache) ?? new Map<string, PooledKey>();
    const key = keys.get(hash) ?? new PooledKey(cache, hash);
    caches.set(cache, keys.set(hash, key));
    return key;
  }

  constructor(cache: Cache, hash: string) {
    this.#cache = cache;
    this.hash = hash;
  }

  /** Why the key is left to SWR, or `undefined` while it is pooled. */
  get leftBecause(): Reason | undefined {
    return this.#leftBecause;
  }

  /** Read from the cache, since reading a hook's result would make its component render for that field. */
  get state(): State {
    return this.#cache.get(this.hash) ?? {};
  }

  /** Returns how to leave. */
  join(hook: KeyHook): () => void {
    this.#hooks.add(hook);
    // What the user has opened does not wait for the replies of other keys.
    this.requests.releaseReply();
    return () => {
      this.#hooks.delete(hook);
      if (!this.#hooks.size) this.#leftBecause = undefined;
    };
  }

  /** Call this after a hook has rendered, as its options may have changed. */
  check(hook: KeyHook): void {
    if (this.#leftBecause) this.poolAgainIfSafe();
    else if (this.#hooks.checkOne(hook)) hook.takeBack();
    else this.#leaveToSWR("unlike options");
  }

  /** Call this when the reason for leaving the key to SWR may have gone. */
  poolAgainIfSafe(): void {
    if (!this.#leftBecause || this.#stillHolds(this.#leftBecause)) return;
    this.#leftBecause = this.#hooks.checkAll() ? undefined : "unlike options";
    if (!this.#leftBecause) for (const hook of this.#hooks.all()) hook.takeBack();
  }

  /**
   * Makes a hook's poll, or joins the request that is out. The promise resolves when SWR has stored the outcome, to the
   * time of the reply. If the poll cannot be made as the hook's own, this leaves the key to SWR and returns nothing.
   */
  poll(hook: KeyHook, poll: Poll, { mutate, records }: PollingHook): Promise<number> | undefined {
    if (this.requests.pending) return this.requests.pending;
    if (this.state.isValidating && records.hasRequest !== false) return this.#leaveToSWR("unseen request");
    if (!this.#hooks.checkPoller(hook)) return this.#leaveToSWR("unlike options");
    // SWR's own poll takes a preload for its reply, where `mutate()` would drop it and ask again.
    const preloaded = records.takePreload();
    const fetcher = preloaded === undefined ? poll.fetcher : (): unknown => preloaded;
    const stored = this.requests.poll({ ...poll, fetcher }, mutate);
    return stored ?? this.#leaveToSWR(this.#lacksFetcher() ? "no fetcher" : "unseen hook");
  }

  #leaveToSWR(reason: Reason): undefined {
    this.#leftBecause = reason;
    for (const hook of this.#hooks.all()) hook.handOver();
  }

  #stillHolds(reason: Reason): boolean {
    if (reason === "unseen request") return !!this.state.isValidating;
    if (reason === "no fetcher") return this.#lacksFetcher();
    // Nothing tells when a hook without the middleware unmounts, and trying again would run another poll in that hook.
    return reason === "unseen hook";
  }

  #lacksFetcher(): boolean {
    return this.#hooks.all().some((hook) => !hook.hasFetcher);
  }
}

/** How a hook that polls reaches SWR. */
export interface PollingHook {
  mutate(): Promise<unknown>;
  records: SWRRecords;
}

/**
 * A key outlives its hooks, because its last request still dedupes for the next to mount. It goes with its cache, as
 * SWR's own entries for the key do.
 */
const caches = new WeakMap<Cache, Map<string, PooledKey>>();
