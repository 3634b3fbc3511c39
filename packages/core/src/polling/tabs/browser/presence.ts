/** Begins the id of a tab that holds no lock. */
const LOCKLESS = "~";

/**
 * Finds the other tabs, and tells when one has gone. Each tab holds a Web Lock of its own, which the browser releases
 * however the tab ends. So listing the held locks finds the tabs, and queueing for a tab's lock tells when it has gone.
 *
 * Firefox keeps a page out of the back/forward cache if it still uses locks at `pagehide`, so a page that may be leaving
 * uses none. Then only a goodbye or a timeout tells the others that this page has gone, or this page that they have.
 */
export class Presence {
  readonly id: string;
  readonly #prefix: string;
  readonly #listener: PresenceListener;
  readonly #closed = new AbortController();
  readonly #watches = new Map<string, AbortController>();

  /** Throws where there are no Web Locks. The constructor never calls `listener` synchronously. */
  constructor(name: string, withLocks: boolean, listener: PresenceListener) {
    if (!navigator.locks) throw new Error("No Web Locks");
    this.id = (withLocks ? "" : LOCKLESS) + Math.random().toString(36).slice(2) + Date.now().toString(36);
    this.#prefix = `${name}:`;
    this.#listener = listener;
    (withLocks ? this.#hold() : this.#findOthers()).catch(
      () => this.#closed.signal.aborted || listener.onFail(),
    );
  }

  /** Has `onGone` called when `tab` lets go of its lock. */
  watch(tab: string): void {
    if (this.#watches.has(tab) || tab[0] === LOCKLESS || this.id[0] === LOCKLESS) return;
    const watch = new AbortController();
    const granted = (): void => {
      if (this.#watches.delete(tab)) this.#listener.onGone(tab);
    };
    this.#watches.set(tab, watch);
    // The request rejects only on `close`, or when the page is leaving, so the error is ignored.
    navigator.locks
      .request(this.#prefix + tab, { mode: "shared", signal: watch.signal }, granted)
      .catch(() => {});
  }

  close(): void {
    this.#closed.abort();
    for (const watch of this.#watches.values()) watch.abort();
    this.#watches.clear();
  }

  async #hold(): Promise<void> {
    const { signal } = this.#closed;
    const closed = new Promise((resolve) => signal.addEventListener("abort", resolve));
    await navigator.locks.request(this.#prefix + this.id, { signal }, async () => {
      await this.#findOthers();
      await closed;
    });
  }

  async #findOthers(): Promise<void> {
    const { held = [] } = await navigator.locks.query();
    if (this.#closed.signal.aborted) return;
    const others = held
      .flatMap(({ name, mode }) =>
        name?.startsWith(this.#prefix) && mode !== "shared" ? [name.slice(this.#prefix.length)] : [],
      )
      .filter((tab) => tab !== this.id);
    for (const tab of others) this.watch(tab);
    this.#listener.onReady(others);
  }
}

export interface PresenceListener {
  /** Other tabs can now find this one, and `others` are the ids of those that it found. */
  onReady(others: string[]): void;
  onGone(tab: string): void;
  /** The browser refuses to lock. */
  onFail(): void;
}
