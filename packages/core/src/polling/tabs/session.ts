import { isHidden } from "../../host/activity.ts";
import { Deadline } from "../../time/deadline.ts";
import { Connection } from "./connection.ts";
import type { Clock, Message, Stamp } from "./messages.ts";
import type { Outbox } from "./outbox.ts";
import { type Candidate, type Peer, Peers } from "./peers.ts";
import type { Resets } from "./resets.ts";
import type { SharedKey } from "./shared-key.ts";

/** What outlasts a session. */
export interface SessionOwner {
  readonly name: string;
  readonly keys: Map<string, SharedKey>;
  readonly outbox: Outbox;
  readonly resets: Resets;
  readonly clock: Clock;
  /** Takes the clock, resets and states of a message. */
  absorb(message: Message): void;
  /** Something has been heard, or someone has gone. */
  onNews(): void;
  onRefreshed(id: number): void;
  onFail(): void;
  /** Has `flush` called in a microtask. */
  flushSoon(): void;
}

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** The time between heartbeats. One of them, and the wait for its answer, fit in two periods. */
const beatFor = (interval: number): number => clamp(interval * 0.75, 100, 30_000);
const patienceFor = (interval: number): number => clamp(interval * 0.75, 250, 1000);

/** A tab's talk with the others, from connecting until it has no keys or is frozen. */
export class Session implements Candidate {
  readonly id: string;
  readonly peers: Peers;
  rank = 0;
  hidden = isHidden();
  /** It says nothing while `connecting`, and nothing of its keys while `greeting`. */
  #stage: "connecting" | "greeting" | "open" = "connecting";
  readonly #tab: SessionOwner;
  readonly #connection: Connection;
  readonly #heartbeat = new Deadline({ tick: () => this.#checkOnLeaders() });
  /** The tabs that this one waits on, the shortest interval that it wants, and the heartbeat's wait while it runs. */
  #leaders = new Set<string>();
  #shortest = Infinity;
  #beat: number | undefined;
  #saidHidden = this.hidden;

  /** Throws where the browser cannot share. */
  constructor(tab: SessionOwner) {
    this.#tab = tab;
    this.#connection = new Connection(tab.name, {
      onReady: (others) => this.#greet(others),
      onMessage: (message) => this.#receive(message),
      onFail: () => tab.onFail(),
    });
    this.id = this.#connection.id;
    this.peers = new Peers(this.#connection, () => this.#onNews());
  }

  get open(): boolean {
    return this.#stage === "open";
  }

  /** Runs the one heartbeat for as long as there are `leaders` to check on. */
  follow(leaders: Set<string>, shortest: number): void {
    this.#leaders = leaders;
    this.#shortest = shortest;
    const beat = leaders.size ? beatFor(shortest) : undefined;
    this.#heartbeat.keepAlive(shortest < Infinity);
    if (beat === this.#beat) return;
    this.#beat = beat;
    if (beat === undefined) this.#heartbeat.cancel();
    else this.#heartbeat.after(beat);
  }

  /** Has these tabs answer, or be given up on. */
  ask(peers: Peer[]): void {
    this.#tab.outbox.add("asks", this.peers.ask(peers, patienceFor(this.#shortest)));
  }

  /** Sends what there is to say, as one message. */
  flush(): void {
    if (this.#stage === "connecting") return;
    const { outbox, keys } = this.#tab;
    if (!this.open) {
      this.#post([]);
      return;
    }
    this.#stamp();
    try {
      this.#announce();
      this.#post([...outbox.letters.values()].map(({ poll: _, isNew: __, ...state }) => state));
      for (const hash of outbox.letters.keys()) keys.get(hash)?.rejoin();
      outbox.letters.clear();
    } catch (error) {
      const rejected = outbox.rejectUncloneable();
      if (!rejected.length) throw error;
      for (const hash of rejected) {
        const key = keys.get(hash);
        if (key) key.solo = true;
      }
      this.flush();
    }
  }

  close(): void {
    this.#heartbeat.stop();
    this.peers.close();
    this.#connection.close();
    this.#tab.outbox.body = {};
    for (const key of this.#tab.keys.values()) key.disconnect();
  }

  #greet(others: string[]): void {
    const { outbox, resets } = this.#tab;
    this.#stage = "greeting";
    for (const id of others) this.peers.meet(id);
    outbox.body.hello = true;
    outbox.add("resets", resets.all());
    this.ask(this.peers.live());
    this.#onNews();
  }

  #onNews(): void {
    if (this.#stage === "greeting" && this.peers.isOver(1)) {
      this.#stage = "open";
      this.rank = Math.max(0, ...this.peers.live().map(({ rank }) => rank)) + 1;
    }
    this.#tab.onNews();
  }

  #checkOnLeaders(): void {
    this.#heartbeat.after(this.#beat as number);
    this.ask(this.peers.live().filter(({ id }) => this.#leaders.has(id)));
    this.#tab.flushSoon();
  }

  #nextStamp(count: "edit" | "request"): Stamp {
    const { clock } = this.#tab;
    clock[count === "edit" ? 0 : 1]++;
    return [...clock, this.id];
  }

  #stamp(): void {
    const { outbox, keys, resets } = this.#tab;
    for (const prefix of outbox.resets.splice(0)) {
      const reset = { prefix, stamp: this.#nextStamp("edit") };
      resets.note(reset);
      outbox.add("resets", [reset]);
    }
    for (const letter of outbox.letters.values()) {
      const key = keys.get(letter.hash);
      letter.stamp = letter.isNew ? this.#nextStamp(letter.kind === "edit" ? "edit" : "request") : key?.stamp;
      letter.isNew = false;
      if (key) key.stamp = letter.stamp;
    }
  }

  /** Tells of the wants that have changed, and holds the round that some of them wait for. */
  #announce(): void {
    const { outbox, keys } = this.#tab;
    let needsRound = false;
    for (const [hash, key] of keys) {
      const want = key.publicWant;
      const waits = key.round === Infinity;
      const needsState = waits && key.needsState;
      if (want !== key.announced || needsState) outbox.add("wants", [[hash, want ?? null, needsState]]);
      key.announced = want;
      if (!waits) continue;
      key.round = this.peers.nextRound;
      needsRound = true;
      if (needsState && key.hasState) outbox.write(hash, key.poll, "handover");
    }
    if (needsRound) this.ask(this.peers.live());
  }

  #post(states: Message["states"] & {}): void {
    const { outbox, clock } = this.#tab;
    const { id: from, rank, hidden } = this;
    if (!states.length && !Object.keys(outbox.body).length && hidden === this.#saidHidden) return;
    this.#connection.post({ ...outbox.body, states, from, rank, hidden, clock });
    this.#saidHidden = hidden;
    outbox.body = {};
  }

  #receive(message: Message): void {
    const { outbox, keys, resets } = this.#tab;
    const { from, rank, hidden } = message;
    const peer = Object.assign(this.peers.meet(from), { rank, hidden, silent: false });
    const forMe = <Item extends [string, ...unknown[]]>(items: Item[] = []): Item[] =>
      items.filter(([tab]) => tab === this.id);

    for (const [hash, want] of message.wants ?? []) {
      if (want === null) peer.wants.delete(hash);
      else peer.wants.set(hash, want);
    }
    this.#tab.absorb(message);
    for (const [hash, , needsState] of message.wants ?? []) {
      const key = keys.get(hash);
      if (needsState && this.open && key?.hasState) outbox.write(hash, key.poll, "handover");
    }
    if (message.hello) {
      outbox.add(
        "wants",
        Array.from(keys, ([hash, key]) => [hash, key.announced ?? null]),
      );
      outbox.add("resets", resets.all());
    }
    for (const [, id, hash, maxAge] of forMe(message.refreshes)) {
      Promise.resolve(keys.get(hash)?.refresh(maxAge)).then(() => {
        outbox.add("refreshed", [[from, id]]);
        this.#tab.flushSoon();
      });
    }
    for (const [, id] of forMe(message.refreshed)) this.#tab.onRefreshed(id);
    for (const [, round] of forMe(message.asks)) outbox.add("answers", [[from, round]]);
    for (const [, round] of forMe(message.answers)) this.peers.noteAnswer(peer, round);
    this.#onNews();
  }
}
