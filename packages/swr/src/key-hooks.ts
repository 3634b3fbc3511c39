import { type FullConfig, haveSameOptions } from "./config.ts";

/**
 * The mounted hooks of one key, and whether one poll can stand for all of them. It can if they have the same options. It
 * also can if they began together on one fixed interval, because then the first makes every request in plain SWR too.
 */
export class KeyHooks {
  /** In the order in which they mounted. */
  readonly #hooks = new Set<KeyHook>();
  /** Whether the first hook is known to poll first, and to be the one in which `mutate()` runs. */
  #firstLeads = true;
  /** Whether a hook with other options than the first's may be polling in step with the first. */
  #hasFollowers = false;
  /** The last hook that was found to conflict. Trying it first spares a search at each render. */
  #suspect: KeyHook | undefined;

  get size(): number {
    return this.#hooks.size;
  }

  all(): KeyHook[] {
    return [...this.#hooks];
  }

  add(hook: KeyHook): void {
    this.#hooks.add(hook);
  }

  delete(hook: KeyHook): void {
    // When its first hook leaves, SWR puts the newest in that place.
    if (this.#isFirst(hook)) this.#firstLeads = false;
    if (hook === this.#suspect) this.#suspect = undefined;
    this.#hooks.delete(hook);
    if (this.#hooks.size <= 1) this.#firstLeads = true;
  }

  /** Checks a hook that has rendered. The others agree, so comparing it with one of them is enough. Returns if it does too. */
  checkOne(hook: KeyHook): boolean {
    const [first, second] = this.#hooks;
    const other = hook === first ? second : first;
    if (!other || areAlike(hook, other)) return true;
    this.#hasFollowers = true;
    return this.#firstLeads && pollInStep(hook, other);
  }

  /** Checks every hook. Returns whether they agree. */
  checkAll(): boolean {
    if (this.#suspect && !this.checkOne(this.#suspect)) return false;
    this.#hasFollowers = false;
    this.#suspect = this.all().find((hook) => !this.checkOne(hook));
    return !this.#suspect;
  }

  /** Checks a hook that is about to poll. Returns whether its poll can stand for all. */
  checkPoller(hook: KeyHook): boolean {
    if (!this.#hasFollowers) return true;
    if (!this.#isFirst(hook)) this.#firstLeads = false;
    return this.checkAll();
  }

  #isFirst(hook: KeyHook): boolean {
    const [first] = this.#hooks;
    return hook === first;
  }
}

/** A hook, as its key knows it. */
export interface KeyHook {
  /** Unset if a later middleware may change it. */
  readonly config: FullConfig | undefined;
  readonly hasFetcher: boolean;
  /** When SWR would last have started the hook's timer anew. */
  readonly startedAt: number;
  /** Gives the polling to SWR's own timer. */
  handOver(): void;
  /** Takes the polling back from SWR, if it has been handed over. */
  takeBack(): void;
}

const areAlike = (a: KeyHook, b: KeyHook): boolean =>
  !!a.config && !!b.config && haveSameOptions(a.config, b.config);

function pollInStep(a: KeyHook, b: KeyHook): boolean {
  const interval = a.config?.refreshInterval;
  const isFixed = typeof interval === "number" && interval > 0;
  return isFixed && interval === b.config?.refreshInterval && Math.abs(a.startedAt - b.startedAt) < 1;
}
