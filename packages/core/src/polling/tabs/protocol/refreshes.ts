import type { Matcher } from "./generations.ts";
import type { MessageBody } from "./messages.ts";
import type { Peers } from "./peers.ts";

/**
 * This tab's refreshes of keys that it does not lead. Each is asked of one leader after another, until one that still
 * watches the key says that it is done, or nobody watches it.
 */
export class Refreshes {
  readonly #pending = new Map<number, Refresh>();
  /** For keys that have not joined here. They wait to learn what the others watch. */
  readonly #bulk: Array<{ matches: Matcher; done(): void }> = [];
  #lastId = 0;

  get isEmpty(): boolean {
    return !this.#pending.size && !this.#bulk.length;
  }

  add(hash: string, maxAge?: number): Promise<void> {
    return new Promise((done) => this.#pending.set(++this.#lastId, { hash, maxAge, done }));
  }

  addMatching(matches: Matcher): Promise<void> {
    return new Promise((done) => this.#bulk.push({ matches, done }));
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
  assign(
    peers: Peers,
    assignOne: (refresh: Refresh) => string | Promise<unknown> | undefined,
  ): Required<MessageBody>["refreshes"] {
    const bulk = this.#bulk.splice(0);
    const hashes = bulk.length ? [...new Set(peers.live().flatMap(({ wants }) => [...wants.keys()]))] : [];
    for (const { matches, done } of bulk)
      Promise.all(hashes.filter(matches).map((hash) => this.add(hash))).then(() => done());

    const asks: Required<MessageBody>["refreshes"] = [];
    for (const [id, refresh] of [...this.#pending]) {
      if (refresh.asked && peers.watches(refresh.asked, refresh.hash)) continue;
      const assignee = assignOne(refresh);
      refresh.asked = typeof assignee === "string" ? assignee : undefined;
      if (typeof assignee === "string") asks.push([assignee, id, refresh.hash, refresh.maxAge]);
      else if (assignee) {
        this.#pending.delete(id);
        assignee.then(() => refresh.done());
      }
    }
    return asks;
  }
}

/** A refresh that is yet to be done. With a `maxAge`, it is only for data that is older. */
export interface Refresh {
  hash: string;
  maxAge: number | undefined;
  done(): void;
  /** The tab that has been asked to do it. */
  asked?: string;
}
