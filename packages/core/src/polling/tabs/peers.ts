import { Deadline } from "../../time/deadline.ts";
import type { Connection } from "./connection.ts";
import { compare, type Want } from "./messages.ts";

/** What decides whether a tab leads. */
export interface Candidate {
  id: string;
  rank: number;
  hidden: boolean;
}

/** Another tab, as far as it has told. */
export interface Peer extends Candidate {
  wants: Map<string, Want>;
  /** The rounds that it has been asked in and has not answered, oldest first. */
  unanswered: number[];
  /** It left a round unanswered, and counts for nothing until it speaks. */
  silent: boolean;
}

/** A tab that polls goes before one that is paused, and a visible one before a hidden one, whose timers are throttled. */
const standing = ({ id, rank, hidden }: Candidate, want: Want): Array<number | string> => [
  Number(want === "paused"),
  Number(hidden),
  rank,
  id,
];

/**
 * The other tabs. Every tab works out a key's leader from the same wants by the same rule. Before it acts on a new want
 * it asks the others in a round: a channel keeps each sender's order, so with an answer come all earlier wants.
 */
export class Peers {
  readonly #peers = new Map<string, Peer>();
  readonly #connection: Connection;
  readonly #onChange: () => void;
  readonly #patience = new Deadline({ tick: (_, lateness) => this.#losePatience(lateness) });
  #round = 0;
  /** The last round that the patience covers, how long it lasts, and whether it has been extended. */
  #timed: { round: number; wait: number; extended?: boolean } | undefined;

  constructor(connection: Connection, onChange: () => void) {
    this.#connection = connection;
    this.#onChange = onChange;
  }

  /** The number that the next round will have. */
  get nextRound(): number {
    return this.#round + 1;
  }

  live(): Peer[] {
    return [...this.#peers.values()].filter((peer) => !peer.silent);
  }

  meet(id: string): Peer {
    let peer = this.#peers.get(id);
    if (!peer) {
      peer = { id, rank: 0, hidden: false, wants: new Map(), unanswered: [], silent: false };
      this.#peers.set(id, peer);
      this.#connection.whenGone(id, () => {
        this.#peers.delete(id);
        this.#restIfAnswered();
        this.#onChange();
      });
    }
    return peer;
  }

  /** Whether `id` is there, and has a fetcher for the key. */
  watches(id: string, hash: string): boolean {
    const peer = this.#peers.get(id);
    return !!peer && !peer.silent && (peer.wants.get(hash) ?? "listening") !== "listening";
  }

  /** Who leads a key, given this tab's own want, and the shortest interval that anyone wants. */
  leaderOf(hash: string, self: Candidate, own: Want | undefined): { id?: string; interval: number } {
    let best: Array<number | string> | undefined;
    let interval = Infinity;
    const consider = (tab: Candidate, want: Want | undefined): void => {
      if (want === undefined || want === "listening") return;
      if (want !== "paused") interval = Math.min(interval, want);
      const place = standing(tab, want);
      if (!best || compare(place, best) < 0) best = place;
    };
    consider(self, own);
    for (const peer of this.#peers.values()) if (!peer.silent) consider(peer, peer.wants.get(hash));
    return { id: best?.at(-1) as string | undefined, interval };
  }

  /** Starts a round, in which `peers` have `wait` milliseconds to answer. */
  ask(peers: Peer[], wait: number): Array<[string, number]> {
    const round = ++this.#round;
    for (const peer of peers) peer.unanswered.push(round);
    if (peers.length && !this.#timed) this.#time(wait);
    return peers.map(({ id }) => [id, round]);
  }

  noteAnswer(peer: Peer, round: number): void {
    peer.unanswered = peer.unanswered.filter((asked) => asked > round);
    this.#restIfAnswered();
  }

  /** Whether `round` has been held, and everyone has answered it or been given up on. */
  isOver(round: number): boolean {
    return round <= this.#round && this.live().every(({ unanswered: [oldest = Infinity] }) => oldest > round);
  }

  close(): void {
    this.#patience.stop();
  }

  #time(wait: number): void {
    this.#timed = { round: this.#round, wait };
    this.#patience.after(wait);
  }

  #restIfAnswered(): void {
    if (!this.#timed || !this.isOver(this.#timed.round)) return;
    const { wait } = this.#timed;
    this.#timed = undefined;
    if (this.isOver(this.#round)) this.#patience.cancel();
    else this.#time(wait);
  }

  #losePatience(lateness: number): void {
    const timed = this.#timed;
    if (!timed) return;
    // When this tab was the slow one, the answers may be waiting in its own queue.
    if (lateness > timed.wait / 2 && !timed.extended) {
      timed.extended = true;
      this.#patience.after(timed.wait);
      return;
    }
    for (const peer of this.#peers.values()) {
      if ((peer.unanswered[0] ?? Infinity) > timed.round) continue;
      peer.silent = true;
      peer.unanswered = [];
    }
    this.#restIfAnswered();
    this.#onChange();
  }
}
