import { compare, type Message, type Want } from "./messages.ts";

/**
 * The other tabs. Every tab works out a key's leader from the same wants by the same rule. Before a tab acts on a new
 * want it holds a round: it asks the others to answer. A channel keeps each sender's order, so once a peer's answer is
 * here, so are all of that peer's earlier wants.
 */
export class Peers {
  readonly #peers = new Map<string, Peer>();
  #round = 0;
  /** Set while answers are outstanding: the last round that the timeout covers, and how long it is. */
  answerTimeout: { round: number; wait: number } | undefined;

  /** The number that the next round will have. */
  get nextRound(): number {
    return this.#round + 1;
  }

  live(): Peer[] {
    return [...this.#peers.values()].filter((peer) => !peer.unresponsive);
  }

  getOrAdd(id: string): Peer {
    const peer = this.#peers.get(id) ?? {
      id,
      rank: 0,
      hidden: false,
      wants: new Map(),
      unanswered: [],
      unresponsive: false,
    };
    this.#peers.set(id, peer);
    return peer;
  }

  /**
   * Records what a message says of its sender. Returns whether that can change the leader of keys that the message does
   * not name.
   */
  update({ from, rank, hidden, wants = [] }: Message): boolean {
    const existing = this.#peers.get(from);
    const hasChanged =
      !existing || existing.unresponsive || existing.rank !== rank || existing.hidden !== hidden;
    const peer = Object.assign(existing ?? this.getOrAdd(from), { rank, hidden, unresponsive: false });
    for (const [hash, want] of wants) {
      if (want === null) peer.wants.delete(hash);
      else peer.wants.set(hash, want);
    }
    return hasChanged;
  }

  /** Returns whether the tab was known. */
  remove(id: string): boolean {
    const wasKnown = this.#peers.delete(id);
    this.#advanceTimeout();
    return wasKnown;
  }

  /** Whether the tab `id` is responsive, and has a fetcher for the key. */
  watches(id: string, hash: string): boolean {
    const peer = this.#peers.get(id);
    return !!peer && !peer.unresponsive && (peer.wants.get(hash) ?? "listening") !== "listening";
  }

  /** Who leads a key, given this tab's own want, and the shortest interval that anyone wants. */
  leaderOf(hash: string, self: Candidate, own: Want | undefined): { id?: string; interval: number } {
    let best: Array<number | string> | undefined;
    let interval = Infinity;
    const consider = (tab: Candidate, want: Want | undefined): void => {
      if (want === undefined || want === "listening") return;
      if (want !== "paused") interval = Math.min(interval, want);
      const priority = priorityOf(tab, want);
      if (!best || compare(priority, best) < 0) best = priority;
    };
    consider(self, own);
    for (const peer of this.#peers.values()) if (!peer.unresponsive) consider(peer, peer.wants.get(hash));
    return { id: best?.at(-1) as string | undefined, interval };
  }

  /** Starts a round, in which the chosen tabs have `wait` milliseconds to answer. */
  startRound(isChosen: (id: string) => boolean, wait: number): Array<[string, number]> {
    const round = ++this.#round;
    const peers = this.live().filter(({ id }) => isChosen(id));
    for (const peer of peers) peer.unanswered.push(round);
    if (peers.length) this.answerTimeout ??= { round, wait };
    return peers.map(({ id }) => [id, round]);
  }

  noteAnswer(id: string, round: number): void {
    const peer = this.getOrAdd(id);
    peer.unanswered = peer.unanswered.filter((asked) => asked > round);
    this.#advanceTimeout();
  }

  /** Whether `round` has started, and every tab that it asked has answered, gone or timed out. */
  isComplete(round: number): boolean {
    return round <= this.#round && this.live().every(({ unanswered: [oldest = Infinity] }) => oldest > round);
  }

  /** Marks as unresponsive each tab that has not answered a round that the timeout covers. */
  timeOutPeers(): void {
    for (const peer of this.#peers.values()) {
      if ((peer.unanswered[0] ?? Infinity) > (this.answerTimeout?.round ?? 0)) continue;
      peer.unresponsive = true;
      peer.unanswered = [];
    }
    this.#advanceTimeout();
  }

  #advanceTimeout(): void {
    if (!this.answerTimeout || !this.isComplete(this.answerTimeout.round)) return;
    this.answerTimeout = this.isComplete(this.#round)
      ? undefined
      : { round: this.#round, wait: this.answerTimeout.wait };
  }
}

/** What decides whether a tab leads. */
export interface Candidate {
  id: string;
  rank: number;
  hidden: boolean;
}

/** What another tab has announced about itself. */
interface Peer extends Candidate {
  wants: Map<string, Want>;
  /** The rounds that the tab has been asked in and has not answered, oldest first. */
  unanswered: number[];
  /** The tab let a round time out, and is ignored until its next message. */
  unresponsive: boolean;
}

/**
 * The lowest leads. A tab that polls goes before one that is paused, a visible one before a hidden one, whose timers
 * are throttled, and then the oldest first.
 */
const priorityOf = ({ id, rank, hidden }: Candidate, want: Want): Array<number | string> => [
  Number(want === "paused"),
  Number(hidden),
  rank,
  id,
];
