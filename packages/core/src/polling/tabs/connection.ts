import { setKeepAlive } from "../../host/timers.ts";
import { isMessage, type Message, VERSION } from "./messages.ts";

/** A name's channel, which passes on sound messages only, and does not keep the process alive. */
export function openChannel(name: string, onMessage: (message: Message) => void): BroadcastChannel {
  const channel = new BroadcastChannel(`tickpool:${VERSION}:${JSON.stringify(name)}`);
  channel.onmessage = ({ data }) => isMessage(data) && onMessage(data);
  setKeepAlive(channel, false);
  return channel;
}

export interface ConnectionListener {
  /** This tab's lock is held, and these other tabs are there. */
  onReady(others: string[]): void;
  onMessage(message: Message): void;
  /** The browser cannot share, or refuses to. */
  onFail(): void;
}

/**
 * A tab's channel, and its presence: a Web Lock of its own, which the browser lets go of however the tab ends. Asking
 * who holds locks finds the others, and queueing for another's lock tells when it has gone.
 */
export class Connection {
  readonly id = Math.random().toString(36).slice(2) + Date.now().toString(36);
  readonly #prefix: string;
  readonly #channel: BroadcastChannel;
  readonly #closed = new AbortController();
  readonly #watches = new Set<AbortController>();

  /** Throws where there are no locks or channels. `listener` is never called from here. */
  constructor(name: string, listener: ConnectionListener) {
    if (!navigator.locks) throw new Error("No Web Locks");
    this.#channel = openChannel(name, listener.onMessage);
    this.#prefix = `${this.#channel.name}:`;
    this.#channel.onmessageerror = () => listener.onFail();
    this.#hold(listener).catch(() => this.#closed.signal.aborted || listener.onFail());
  }

  /** Throws when something in it cannot be cloned. */
  post(message: Message): void {
    this.#channel.postMessage({ ...message, version: VERSION });
  }

  whenGone(tab: string, onGone: () => void): void {
    const watch = new AbortController();
    const granted = (): void => {
      if (this.#watches.delete(watch)) onGone();
    };
    this.#watches.add(watch);
    // Refused only when this closes, or the page is on its way out.
    navigator.locks
      .request(this.#prefix + tab, { mode: "shared", signal: watch.signal }, granted)
      .catch(() => {});
  }

  close(): void {
    this.#channel.close();
    this.#closed.abort();
    for (const watch of this.#watches) watch.abort();
    this.#watches.clear();
  }

  async #hold(listener: ConnectionListener): Promise<void> {
    const { signal } = this.#closed;
    const closed = new Promise((resolve) => signal.addEventListener("abort", resolve));
    await navigator.locks.request(this.#prefix + this.id, { signal }, async () => {
      const { held = [] } = await navigator.locks.query();
      if (signal.aborted) return;
      const tabs = held.flatMap(({ name }) =>
        name?.startsWith(this.#prefix) ? [name.slice(this.#prefix.length)] : [],
      );
      listener.onReady(tabs.filter((tab) => tab !== this.id));
      await closed;
    });
  }
}
