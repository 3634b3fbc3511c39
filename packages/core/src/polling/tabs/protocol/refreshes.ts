import type { Matcher } from "./generations.ts";
import type { Body } from "./messages.ts";
import type { Peers } from "./peers.ts";

/** A refresh that is yet to be done. With a `maxAge`, it is only for data that is older. */
export interface Refresh {
  hash: string;
  maxAge: number | undefined;
  done(): void;
  /** The tab that has been asked to do it. */
  asked?: string;
}

/**
 * This tab's refreshes of keys that it does not lead. Each is asked of one leader after another, until one that still
 * watches the key says that it is done, or nobody watches it.
 */
export class Refreshes {
  readonly #pending = new Map<number, Refresh>();
  /** For keys that have not joined here. They wait to learn what the others watch. */
  readonly #searches: Array<{ matches: Matcher; done(): void }> = [];
  #lastId = 0;

  get isEmpty(): boolean {
    return !this.#pending.size && !this.#searches.length;
  }

  add(hash: string, maxAge?: number): Promise<void> {
    return new Promise((done) => this.#pending.set(++this.#lastId, { hash, maxAge, done }));
  }

  addMatching(matches: Matcher): Promise<void> {
    return new Promise((done) => this.#searches.push({ matches, done }));
  }

  /** A tab that has stopped watching ends its refreshes too, with nothing fetched. */
  noteDone(id: number, by: string, peers: Peers): void {
    const refresh = this.#pending.get(id);
    if (refresh?.asked !== by || !peers.watches(by, refresh.hash)) return;
    this.#pending.delete(id);
    refresh.done();
  }

  /** Whoever was asked can no longer answer. */
  disconnect(): void {
    for (const refresh of this.#pending.values()) refresh.asked = undefined;
  }

  /**
   * Gives what to ask of other tabs. `whoDoes` answers for one refresh: a tab's id, `undefined` while that is not known,
   * or a promise when there is nobody else to ask.
   */
  place(
    peers: Peers,
    whoDoes: (refresh: Refresh) => string | Promise<unknown> | undefined,
  ): Required<Body>["refreshes"] {
    const searches = this.#searches.splice(0);
    const hashes = searches.length
      ? [...new Set(peers.live().flatMap(({ wants }) => [...wants.keys()]))]
      : [];
    for (const { matches, done } of searches)
      Promise.all(hashes.filter(matches).map((hash) => this.add(hash))).then(() => done());

    const asks: Required<Body>["refreshes"] = [];
    for (const [id, refresh] of [...this.#pending]) {
      if (refresh.asked && peers.watches(refresh.asked, refresh.hash)) continue;
      const doer = whoDoes(refresh);
      refresh.asked = typeof doer === "string" ? doer : undefined;
      if (typeof doer === "string") asks.push([doer, id, refresh.hash, refresh.maxAge]);
      else if (doer) {
        this.#pending.delete(id);
        doer.then(() => refresh.done());
      }
    }
    return asks;
  }
}
