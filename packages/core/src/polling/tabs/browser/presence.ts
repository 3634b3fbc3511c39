/** Begins the id of a tab that holds no lock. */
const LOCKLESS = "~";

/**
 * A tab's presence is a Web Lock of its own, which the browser lets go of however the tab ends. Asking who holds locks
 * finds the others, and queueing for another's lock tells when it has gone.
 *
 * Firefox keeps a page out of the back/forward cache if it still uses locks at `pagehide`, so a page that may be leaving
 * is present without any. Then only a goodbye or silence tells that it, or another, has gone.
 */
export class Presence {
  readonly id: string;
  readonly #prefix: string;
  readonly #listener: PresenceListener;
  readonly #closed = new AbortController();
  readonly #watches = new Map<string, AbortController>();

  /** Throws where there are no locks. `listener` is never called from here. */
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
    // Refused only when this closes, or the page is on its way out.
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
  /** This tab can be found, and these other tabs are there. */
  onReady(others: string[]): void;
  onGone(tab: string): void;
  /** The browser refuses to lock. */
  onFail(): void;
}
