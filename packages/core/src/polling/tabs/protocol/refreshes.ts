import type { Matcher } from "./generations.ts";
import type { MessageBody } from "./messages.ts";
import type { Peers } from "./peers.ts";

/**
 * This tab's pending refreshes of keys that it does not lead. It asks one leader after another for each, until a tab
 * that still watches the key says that the refresh is done, or no tab watches the key.
 */
export class Refreshes {
  readonly #pending = new Map<number, Refresh>();
  /**
   * Refreshes of all matching keys that have not joined here. They wait until this tab knows which keys the others
   * watch.
   */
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

  /**
   * The tab `by` says that a refresh is done. That counts only if it still watches the key, since a tab that stops
   * watching also ends its refreshes, with nothing fetched.
   */
  noteDone(id: number, by: string, peers: Peers): void {
    const refresh = this.#pending.get(id);
    if (refresh?.asked !== by || !peers.watches(by, refresh.hash)) return;
    this.#pending.delete(id);
    refresh.done();
  }

  /** The tabs that were asked can no longer answer, so each refresh must be assigned again. */
  disconnect(): void {
    for (const refresh of this.#pending.values()) refresh.asked = undefined;
  }

  /**
   * Assigns each refresh that no watching tab is working on, and returns the requests to send. `assignOne` returns a
   * tab's id, `undefined` while the leader is not known, or a promise when no other tab need be asked.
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

/** A pending refresh. With a `maxAge`, the leader fetches only if its data is older than that. */
export interface Refresh {
  hash: string;
  maxAge: number | undefined;
  done(): void;
  /** The tab that has been asked to do it. */
  asked?: string;
}
