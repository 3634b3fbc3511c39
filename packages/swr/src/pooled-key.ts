import { EPSILON, isThenable, monotonicNow, ReplyBatch } from "@tickpool/core/internal";
import type { Cache, State } from "swr";
import { type Fetcher, type FullConfig, haveSameOptions } from "./config.ts";

/**
 * One key of one cache: its mounted hooks, and its last request.
 *
 * The only way to make SWR poll from outside is `mutate()`, which runs in whichever hook of the key SWR picks, with that
 * hook's options. And on a shared tick one hook's poll stands for all. So a key is pooled only while nobody can tell
 * which of its hooks has polled. Otherwise it is left to SWR, until all of its hooks have unmounted.
 */
export class PooledKey {
  isLeftToSWR = false;
  /** The last call of one of the key's fetchers. `mutate()` ignores SWR's deduping, so the hooks dedupe by this. */
  request: Request | undefined;
  readonly #hooks = new Set<KeyHook>();
  readonly #cache: Cache;
  readonly #hash: string;
  /** Whether it has hooks with other options that poll in step with its first. */
  #hasFollowers = false;
  /** Set while a poll is being started. */
  #poll: Poll | undefined;

  static of(cache: Cache, hash: string): PooledKey {
    const keys = caches.get(cache) ?? new Map<string, PooledKey>();
    const key = keys.get(hash) ?? new PooledKey(cache, hash);
    caches.set(cache, keys.set(hash, key));
    return key;
  }

  constructor(cache: Cache, hash: string) {
    this.#cache = cache;
    this.#hash = hash;
  }

  /** Read from the cache, since reading a hook's result would make its component render for that field. */
  get state(): State {
    return this.#cache.get(this.#hash) ?? {};
  }

  /** Whether SWR would answer a poll at that time with the last reply. */
  dedupes(time: number): boolean {
    return time + EPSILON < (this.request?.dedupesUntil ?? -Infinity);
  }

  /** Returns how to leave. */
  join(hook: KeyHook): () => void {
    this.#hooks.add(hook);
    // What the user has opened does not wait for the replies of other keys.
    this.request?.batch?.flush();
    return () => {
      this.#hooks.delete(hook);
      if (!this.#hooks.size) this.isLeftToSWR = this.#hasFollowers = false;
      // SWR reorders the key's hooks as one leaves, so it may now pick a follower.
      else if (this.#hasFollowers) this.leaveToSWR();
    };
  }

  /** Applies the rule to a hook that has rendered. The others are alike, so comparing it with one of them is enough. */
  check(hook: KeyHook): void {
    const [first, second = hook] = this.#hooks;
    const other = first === hook ? second : first;
    if (!other || (other.config && hook.config && haveSameOptions(hook.config, other.config))) return;
    if (pollInStep(hook, other)) this.#hasFollowers = true;
    else this.leaveToSWR();
  }

  leaveToSWR(): void {
    if (this.isLeftToSWR) return;
    this.isLeftToSWR = true;
    for (const hook of this.#hooks) hook.handOver();
  }

  /** Has SWR revalidate. Gives nothing if that could not be done as the hook's own poll. */
  poll(hook: KeyHook, poll: Poll, mutate: () => Promise<unknown>): Promise<unknown> | undefined {
    const [first] = this.#hooks;
    // A request that is out, and was not seen, comes from `preload` or from a hook without this middleware.
    if (this.state.isValidating || (this.#hasFollowers && hook !== first)) return undefined;
    const before = this.request;
    this.#poll = poll;
    const stored = mutate();
    this.#poll = undefined;
    // The hook that SWR picked may have no fetcher, or be one without this middleware.
    return this.request === before ? undefined : stored;
  }

  /** Every call of the key's fetchers goes through here. */
  fetch(fetcher: Fetcher, argument: unknown, dedupingInterval: number): unknown {
    const poll = this.#poll;
    const request: Request = { dedupesUntil: -Infinity };
    const startedAt = monotonicNow();
    this.request = request;
    const result = (poll?.fetcher ?? fetcher)(argument);
    if (poll?.maxWait && isThenable(result)) request.batch = ReplyBatch.join();
    // Adopted once, because some thenables send their request at each `then`.
    const reply = Promise.resolve(result).finally(() => {
      request.repliedAt = monotonicNow();
      return (
        request.batch && new Promise<void>((show) => request.batch?.arrive(poll?.maxWait as number, show))
      );
    });
    const settle = (dedupesFor: number) => (): void => {
      request.pending = undefined;
      // A poll's next wait counts from its reply, and so does its deduping. Any other request's counts from its start, or
      // the latency of a first load would cost a `refreshInterval` equal to the `dedupingInterval` its first poll.
      request.dedupesUntil = (poll ? (request.repliedAt as number) : startedAt) + dedupesFor;
    };
    request.pending = reply.then(settle(dedupingInterval), settle(-Infinity));
    return isThenable(result) ? reply : result;
  }
}

/** A hook, as its key knows it. */
export interface KeyHook {
  /** Unset if a later middleware may change it. */
  readonly config: FullConfig | undefined;
  /** When SWR would have started its timer anew. */
  readonly startedAt: number;
  /** Gives the polling back to SWR. */
  handOver(): void;
}

/** The fetcher of the hook that polls, and how long its reply may wait for the others of its tick. */
interface Poll {
  fetcher: Fetcher;
  maxWait: number;
}

interface Request {
  /** Set for a poll whose reply may be held. */
  batch?: ReplyBatch;
  /** Set until SWR has been given the reply. Its callbacks run just after SWR has stored the outcome. */
  pending?: Promise<void>;
  repliedAt?: number;
  /** Until then SWR would answer a poll with this reply. */
  dedupesUntil: number;
}

/**
 * A key outlives its hooks, because its last request still dedupes for the next to mount. It goes with its cache, as
 * SWR's own entries for the key do.
 */
const caches = new WeakMap<Cache, Map<string, PooledKey>>();

/** Of hooks that began together on one fixed interval, the first makes every request in SWR too. */
function pollInStep(a: KeyHook, b: KeyHook): boolean {
  const interval = a.config?.refreshInterval;
  const isFixed = typeof interval === "number" && interval > 0;
  return isFixed && interval === b.config?.refreshInterval && Math.abs(a.startedAt - b.startedAt) < 1;
}
