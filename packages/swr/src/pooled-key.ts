import { isThenable, monotonicNow } from "@tickpool/core/internal";
import type { Cache, State } from "swr";

export type Fetcher = (key: unknown) => unknown;

/** A hook, as its key knows it. */
export interface Member {
  /** Whether a poll of `other` may run through this hook, with this one's callbacks. */
  canStandInFor(other: this): boolean;
}

/** A call of the key's fetcher. */
interface Request {
  startedAt: number;
  inFlight: boolean;
  /** The hook that polled, if one did, and the sum of its intervals that have ticked since. */
  polledBy?: Member;
  ticked: number;
}

/**
 * What has lately happened to one key of one cache. SWR knows this too, but offers no way to poll except `mutate`,
 * which ignores it.
 */
export class KeyActivity {
  readonly hooks = new Set<Member>();
  last: Request | undefined;
  /** The time of the last reply, or of the last change of data that a hook has rendered. */
  updatedAt = -Infinity;
  /** Settles when SWR has stored the outcome of the last poll. */
  polled: Promise<unknown> = Promise.resolve();
  readonly #cache: Cache;
  readonly #hash: string;
  #renderedData: unknown;
  /** Set while a poll is being started. */
  #poll: { by: Member; fetcher: Fetcher } | undefined;

  constructor(cache: Cache, hash: string) {
    this.#cache = cache;
    this.#hash = hash;
  }

  /** Read from the cache, since reading a hook's result would make its component render for that field. */
  get state(): State {
    return this.#cache.get(this.#hash) ?? {};
  }

  /** Every call of the key's fetchers goes through here. A poll takes the fetcher of the hook that polls. */
  request(fetcher: Fetcher, key: unknown): unknown {
    const poll = this.#poll;
    const request: Request = { startedAt: monotonicNow(), inFlight: false, polledBy: poll?.by, ticked: 0 };
    const settle = (): void => {
      request.inFlight = false;
      this.updatedAt = monotonicNow();
    };
    this.last = request;
    const result = (poll?.fetcher ?? fetcher)(key);
    // Adopted once, because some thenables send their request at each `then`.
    const reply = Promise.resolve(result);
    request.inFlight = true;
    reply.then(settle, settle);
    return isThenable(result) ? reply : result;
  }

  /** Has SWR revalidate, and says whether that made a request. */
  poll(by: Member, fetcher: Fetcher, mutate: () => Promise<unknown>): boolean {
    const before = this.last;
    this.#poll = { by, fetcher };
    this.polled = mutate();
    this.#poll = undefined;
    return this.last !== before;
  }

  noteRender(): void {
    const { data } = this.state;
    if (!Object.is(data, this.#renderedData)) this.updatedAt = monotonicNow();
    this.#renderedData = data;
  }

  leave(hook: Member): void {
    this.hooks.delete(hook);
    if (this.last?.polledBy === hook) this.last.polledBy = undefined;
    if (this.hooks.size) return;
    // The times stay, as SWR's deduping outlasts a remount. These two would keep data that the cache may drop.
    this.#renderedData = undefined;
    this.polled = Promise.resolve();
  }
}

const caches = new WeakMap<Cache, Map<string, KeyActivity>>();

export function activityOf(cache: Cache, hash: string): KeyActivity {
  const keys = caches.get(cache) ?? new Map<string, KeyActivity>();
  const activity = keys.get(hash) ?? new KeyActivity(cache, hash);
  caches.set(cache, keys.set(hash, activity));
  return activity;
}
