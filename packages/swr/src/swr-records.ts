import type { Cache } from "swr";
import { cache as defaultCache, type GlobalState, SWRGlobalState } from "swr/_internal";

/**
 * What SWR keeps about one key beside its cache. `mutate`, `unload` and `preload` change it without calling any hook's
 * fetcher, and no public API shows it. So this file, and no other, uses SWR's internal state, whose layout is the same
 * from 2.0.0 on. A cache that belongs to another copy of SWR has none here, and its records then seem never to change.
 */
export class SWRRecords {
  readonly #hash: string;
  readonly #state: GlobalState | [];

  /** Make this while rendering, as SWR's hook does. In StrictMode a provider's state is missing while effects run. */
  constructor(cache: Cache, hash: string) {
    this.#hash = hash;
    this.#state = SWRGlobalState.get(cache) ?? [];
  }

  /** Whether SWR has a request of the key, out or answered, that it would answer a poll with. Unset if that is not known. */
  get hasRequest(): boolean | undefined {
    const [, , requests] = this.#state;
    return requests && !!requests[this.#hash];
  }

  /** Takes what `preload` has left for the key's next request, if anything. It is kept with the default cache. */
  takePreload(): unknown {
    const [, , , preloads] = SWRGlobalState.get(defaultCache) as GlobalState;
    const preloaded = preloads[this.#hash];
    delete preloads[this.#hash];
    return preloaded;
  }

  /** Calls `listener` just after the key's entry in the cache is written or unloaded. Returns how to stop. */
  afterEachWrite(listener: () => void): (() => void) | undefined {
    const [, , , , , , subscribe] = this.#state;
    // SWR writes just before it starts a request, and the listener must see that request.
    return subscribe?.(this.#hash, () => Promise.resolve().then(listener));
  }
}
