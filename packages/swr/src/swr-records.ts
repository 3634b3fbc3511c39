import type { Cache } from "swr";
import { cache as defaultCache, SWRGlobalState } from "swr/_internal";

/**
 * What SWR keeps about one key beside its cache. `mutate`, `unload` and `preload` change it without calling any hook's
 * fetcher, and no public API shows it. So this file, and no other, uses SWR's internal state, whose layout is the same
 * from 2.0.0 on. A cache that belongs to another copy of SWR has none here, and its records then seem never to change.
 */
export class SWRRecords {
  readonly #hash: string;
  readonly #state: ReturnType<typeof SWRGlobalState.get>;

  /** Make this while rendering, as SWR's hook does. In StrictMode a provider's state is missing while effects run. */
  constructor(cache: Cache, hash: string) {
    this.#hash = hash;
    this.#state = SWRGlobalState.get(cache);
  }

  /** Whether SWR has no request of the key, whether out or answered, that it would answer a poll with. */
  get lacksRequest(): boolean {
    return !!this.#state && !this.#state[REQUESTS][this.#hash];
  }

  /** Whether SWR is known to have such a request. */
  get hasRequest(): boolean {
    return !!this.#state?.[REQUESTS][this.#hash];
  }

  /** Takes what `preload` has left for the key's next request, if anything. It is kept with the default cache. */
  takePreload(): unknown {
    const preloads = SWRGlobalState.get(defaultCache)?.[PRELOADS] ?? {};
    const preloaded = preloads[this.#hash];
    delete preloads[this.#hash];
    return preloaded;
  }

  /** Calls `listener` just after the key's entry in the cache is written or unloaded. Returns how to stop. */
  afterEachWrite(listener: () => void): (() => void) | undefined {
    // SWR writes just before it starts a request, and the listener must see that request.
    return this.#state?.[SUBSCRIBE](this.#hash, () => Promise.resolve().then(listener));
  }
}

// The places in SWR's state, which is an array.
const REQUESTS = 2;
const PRELOADS = 3;
const SUBSCRIBE = 6;
