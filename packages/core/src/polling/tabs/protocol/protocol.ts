import type { SharedPoll } from "../../sharing/contract.ts";
import { unpackError } from "./cloning.ts";
import { type Generation, Generations, type Matcher } from "./generations.ts";
import type { LogicalClock, Message, ResetNotice, Stamp, Want } from "./messages.ts";
import { Outbox } from "./outbox.ts";
import { type Candidate, Peers } from "./peers.ts";
import { type Refresh, Refreshes } from "./refreshes.ts";
import { SharedKey } from "./shared-key.ts";

/**
 * One tab's side of the protocol, as plain state. It takes messages and what its polls do, and gives messages and the
 * waits to time. It touches no channel, lock, timer or page: `Tab` does that. docs/architecture.md draws the exchanges.
 */
export class Protocol {
  readonly generations = new Generations();
  readonly #owner: ProtocolOwner;
  readonly #keys = new Map<string, SharedKey>();
  readonly #outbox = new Outbox();
  readonly #refreshes = new Refreshes();
  readonly #clock: LogicalClock = [0, 0];
  #stage: Stage = "disconnected";
  #self: Candidate = { id: "", rank: 0, hidden: false };
  #peers = new Peers();
  /** The time from which it has heard every reset, and before which nothing that it holds was made. */
  #since = 0;
  // Work is kept in sets, so that a message about one key costs the same however many keys there are.
  readonly #dirty = new Set<SharedKey>();
  readonly #unannounced = new Set<SharedKey>();
  /** The keys that wait for a round, and those that rely on another tab. */
  readonly #undecided = new Set<SharedKey>();
  readonly #following = new Set<SharedKey>();
  #refreshesDirty = false;
  /** The shortest interval that is wanted here. It may be too short until the next heartbeat. */
  #shortest = Infinity;

  constructor(owner: ProtocolOwner) {
    this.#owner = owner;
  }

  get isOpen(): boolean {
    return this.#stage === "open";
  }

  get isUnsupported(): boolean {
    return this.#stage === "unsupported";
  }

  /** Whether there is any reason to be connected. */
  get hasWork(): boolean {
    return this.#keys.size > 0 || !this.#refreshes.isEmpty || this.#outbox.queued.size > 0;
  }

  /** The time between calls of `checkOnLeaders`, while it has any. One, and the wait for its answer, fit in two periods. */
  get heartbeat(): { every: number; keepsAlive: boolean } | undefined {
    if (!this.#following.size) return undefined;
    return { every: clamp(this.#shortest * 0.75, 100, 30_000), keepsAlive: this.#shortest < Infinity };
  }

  /** The same object for as long as the same answers are awaited. When its wait is over, call `giveUp`. */
  get answerTimeout(): { wait: number } | undefined {
    return this.#peers.answerTimeout;
  }

  // What the polls do.

  join(hash: string, poll: SharedPoll): SharedKey {
    const key = new SharedKey(hash, poll);
    this.#keys.set(hash, key);
    return key;
  }

  leave(key: SharedKey): void {
    if (this.#keys.get(key.hash) !== key) return;
    this.#keys.delete(key.hash);
    for (const keys of [this.#dirty, this.#unannounced, this.#undecided, this.#following]) keys.delete(key);
    if (key.announced !== undefined) this.#outbox.add("wants", [[key.hash, null]]);
    this.#markDirty();
  }

  /** Gives the interval at which this tab leads the key, if it does. */
  want(key: SharedKey, want: Want, hidden: boolean): number | undefined {
    if (hidden !== this.#self.hidden) {
      this.#self.hidden = hidden;
      this.#outbox.mustSend = true;
      this.#markAllDirty();
    }
    if (want !== key.want) {
      key.setWant(want);
      this.#markDirty(key);
    }
    key.leadInterval = this.#leadIntervalOf(key);
    return key.leadInterval;
  }

  /** The key's own request has started, ended or been dropped. */
  publish(key: SharedKey, isFetching: boolean): void {
    key.requester = isFetching ? "self" : undefined;
    // A reply that comes while this tab is out of touch may be older than the others' state, so it is only handed over.
    if (!this.isOpen || (key.localOnly && isFetching)) return;
    this.#outbox.queueState(key.hash, key.poll, "request");
    this.#owner.flushSoon();
  }

  edit(hash: string, poll: SharedPoll): void {
    if (!this.isUnsupported) this.#outbox.queueState(hash, poll, "edit");
  }

  refresh(hash: string, maxAge?: number): Promise<void> {
    this.#markDirty();
    return this.#refreshes.add(hash, maxAge);
  }

  /** Refreshes the matching keys that have not joined here. */
  refreshOthers(matches: Matcher): Promise<void> {
    const joined = new Set([...this.#keys.keys()].filter(matches));
    this.#markDirty();
    return this.#refreshes.addMatching((hash) => matches(hash) && !joined.has(hash));
  }

  /** Begins a generation for a reset that the poller is making. Gives the notice, which must be sent at once. */
  reset(prefix: string, id: number, now: number): ResetNotice {
    const reset = this.generations.begin(prefix, id, now);
    this.#beginGeneration(this.generations.merge([reset]) as Matcher);
    return { generations: this.generations.all, reset, id };
  }

  // What the tab finds out.

  /** It has begun to listen, holding nothing. */
  listen(now: number): void {
    this.#since = now;
  }

  connect(id: string, hidden: boolean): void {
    this.#stage = "connecting";
    this.#self = { id, rank: 0, hidden };
  }

  /** This tab can be found now, and `others` are there. */
  startHandshake(others: string[]): void {
    this.#stage = "handshake";
    for (const id of others) this.#peers.getOrAdd(id);
    this.#outbox.body.hello = true;
    this.#startRound(() => true);
    this.#markDirty();
  }

  /** Gives a last message, if the others know of this tab. */
  disconnect(stage: "disconnected" | "unsupported"): Message | undefined {
    const goodbye = this.#canSend ? { ...this.#header(), bye: true } : undefined;
    this.#stage = stage;
    this.#peers = new Peers();
    this.#refreshes.disconnect();
    this.#outbox.body = {};
    if (stage === "unsupported") this.#outbox.queued.clear();
    for (const key of this.#keys.values()) key.disconnect();
    this.#markAllDirty();
    return goodbye;
  }

  removePeer(id: string): void {
    if (this.#peers.remove(id)) this.#markAllDirty();
  }

  timeOutPeers(): void {
    this.#peers.timeOutPeers();
    this.#markAllDirty();
  }

  pingLeaders(): void {
    const leaders = new Set([...this.#following].flatMap((key) => this.#dependenciesOf(key)));
    this.#shortest = Infinity;
    for (const key of this.#keys.values())
      this.#shortest = Math.min(this.#shortest, key.interval ?? Infinity);
    this.#startRound((id) => leaders.has(id));
    this.#owner.flushSoon();
  }

  /** Forgets what was reset at `since` or later, if that is news. */
  applyResets(generations: Generation[], since?: number): void {
    const wasReset = this.generations.merge(generations, since);
    if (!wasReset) return;
    this.#beginGeneration(wasReset);
    this.#owner.forget(wasReset);
  }

  receive(message: ResetNotice | Message, now: number): void {
    if ("reset" in message) {
      this.applyResets([this.generations.renumber(message.reset, message.id, now)]);
      this.applyResets(message.generations, this.#since);
      return;
    }
    const isConnected = this.#stage !== "disconnected" && !this.isUnsupported;
    if (isConnected) this.#updatePeer(message);
    this.applyResets(message.generations, this.#since);
    if (!this.isUnsupported) this.#receiveStates(message);
    if (isConnected && !message.bye) this.#respond(message);
  }

  // What comes of it.

  /** Acts on what has changed: finished rounds, waiting refreshes, lost requests and new leaders. */
  reconcile(): void {
    if (this.#stage === "handshake" && this.#peers.isComplete(1)) {
      this.#stage = "open";
      this.#self.rank = Math.max(0, ...this.#peers.live().map(({ rank }) => rank)) + 1;
      this.#markAllDirty();
    }
    const { isOpen } = this;
    const keys = [...this.#dirty];
    this.#dirty.clear();
    for (const key of keys) {
      if (isOpen && key.needsState && this.#peers.isComplete(key.round)) key.finishStateExchange();
      if (isOpen && key.needsAnnouncing) this.#unannounced.add(key);
    }
    if (this.#refreshesDirty && (isOpen || this.isUnsupported)) this.#assignRefreshes();
    for (const key of keys) if (this.#keys.get(key.hash) === key) this.#reconcileKey(key);
    if (this.#unannounced.size) this.#owner.flushSoon();
  }

  /** Hands `send` all that there is to say, as one message. `send` throws if that cannot be cloned. */
  flush(send: (message: Message) => void): void {
    if (!this.#canSend) return;
    const outbox = this.#outbox;
    const { isOpen } = this;
    if (isOpen) {
      this.#stampStates();
      this.#announce();
    }
    const states = isOpen ? outbox.states() : [];
    if (!states.length && !Object.keys(outbox.body).length && !outbox.mustSend) return;
    try {
      send({ ...outbox.body, ...this.#header(), states });
    } catch (error) {
      const rejected = outbox.rejectUncloneable();
      if (!rejected.length) throw error;
      for (const hash of rejected) this.#setLocalOnly(hash, true);
      this.flush(send);
      return;
    }
    outbox.body = {};
    outbox.mustSend = false;
    for (const { hash } of states) {
      outbox.queued.delete(hash);
      this.#setLocalOnly(hash, false);
    }
  }

  get #canSend(): boolean {
    return this.#stage === "handshake" || this.isOpen;
  }

  #header(): Message {
    const { id, rank, hidden } = this.#self;
    return {
      from: id,
      rank,
      hidden,
      clock: this.#clock,
      generations: this.generations.all,
      since: this.#since,
    };
  }

  /** Notes that a key, if any, and the refreshes need another look. */
  #markDirty(key?: SharedKey): void {
    if (key) this.#dirty.add(key);
    this.#refreshesDirty = true;
    this.#owner.flushSoon();
  }

  #markAllDirty(keys: Iterable<SharedKey> = this.#keys.values()): void {
    for (const key of keys) this.#dirty.add(key);
    this.#markDirty();
  }

  /** Has the chosen tabs answer, or be given up on. */
  #startRound(isChosen: (id: string) => boolean): void {
    this.#outbox.add("asks", this.#peers.startRound(isChosen, clamp(this.#shortest * 0.75, 250, 1000)));
  }

  /** A generation has begun. States may have been dropped on either side, so all are exchanged again. */
  #beginGeneration(wasReset: Matcher): void {
    this.#outbox.discard(wasReset);
    for (const key of this.#keys.values()) key.beginGeneration(wasReset(key.hash));
    this.#markAllDirty();
  }

  #setLocalOnly(hash: string, localOnly: boolean): void {
    const key = this.#keys.get(hash);
    if (!key || key.localOnly === localOnly) return;
    key.setLocalOnly(localOnly);
    this.#unannounced.add(key);
    this.#markDirty(key);
  }

  #updatePeer(message: Message): void {
    if (message.bye) this.removePeer(message.from);
    else if (this.#peers.update(message)) this.#markAllDirty();
    for (const [hash] of message.wants ?? []) this.#markDirty(this.#keys.get(hash));
  }

  #receiveStates({ states = [], clock, generations, since }: Message): void {
    for (const n of [0, 1] as const) this.#clock[n] = Math.max(this.#clock[n], clock[n]);
    const isOutdated = this.generations.staleKeysIn(generations);
    // The next message tells the sender what it has missed.
    if (isOutdated) this.#outbox.mustSend = true;
    for (const theirs of states) {
      if (isOutdated?.(theirs.hash)) continue;
      const key = this.#keys.get(theirs.hash);
      const kept = !key && theirs.kind === "edit" ? this.#owner.find(theirs.hash) : undefined;
      if (!kept && !(key && this.isOpen)) continue;
      this.#since = Math.min(this.#since, since);
      // A key that is only kept hears nothing of requests, so it must not be left showing one.
      kept?.accept({ ...unpackError(theirs), isFetching: false }, theirs.ages);
      if (key) this.#dirty.add(key);
      key?.receiveState(theirs);
    }
  }

  #respond({ from, hello, wants = [], refreshes, refreshed, asks, answers }: Message): void {
    const outbox = this.#outbox;
    const forMe = <Item extends [string, ...unknown[]]>(items: Item[] = []): Item[] =>
      items.filter(([tab]) => tab === this.#self.id);
    for (const [hash, , asksForState] of wants) {
      const key = this.#keys.get(hash);
      if (asksForState && this.isOpen && key?.hasState) outbox.queueState(hash, key.poll, "handover");
    }
    if (hello)
      outbox.add(
        "wants",
        Array.from(this.#keys, ([hash, key]) => [hash, key.announced ?? null]),
      );
    for (const [, id, hash, maxAge] of forMe(refreshes))
      void this.#serveRefresh(from, id, this.#keys.get(hash), maxAge);
    for (const [, id] of forMe(refreshed)) this.#refreshes.noteDone(id, from, this.#peers);
    for (const [, round] of forMe(asks)) outbox.add("answers", [[from, round]]);
    for (const [, round] of forMe(answers)) {
      this.#peers.noteAnswer(from, round);
      this.#markAllDirty(this.#undecided);
    }
  }

  async #serveRefresh(
    asker: string,
    id: number,
    key: SharedKey | undefined,
    maxAge: number | undefined,
  ): Promise<void> {
    await key?.refresh(maxAge, true);
    // If a third tab has done it after all, that one's message may reach the asker later than this one.
    if (key?.hasState && key.stamp?.[2] !== this.#self.id)
      this.#outbox.queueState(key.hash, key.poll, "handover");
    this.#outbox.add("refreshed", [[asker, id]]);
    this.#owner.flushSoon();
  }

  /** Gives the letters their place in the order of states. */
  #stampStates(): void {
    for (const queued of this.#outbox.queued.values()) {
      const key = this.#keys.get(queued.hash);
      if (queued.needsStamp) this.#clock[queued.kind === "edit" ? 0 : 1]++;
      queued.stamp = queued.needsStamp ? ([...this.#clock, this.#self.id] satisfies Stamp) : key?.stamp;
      queued.needsStamp = false;
      key?.setStamp(queued.stamp, queued.state.isFetching);
    }
  }

  /** Tells of the wants that have changed, and holds the round that some of them wait for. */
  #announce(): void {
    const waiting = [...this.#unannounced].filter((key) => {
      const { want, asksForState, waits } = key.announce(this.#peers.nextRound);
      if (want !== undefined) this.#outbox.add("wants", [[key.hash, want, asksForState]]);
      if (asksForState && key.hasState) this.#outbox.queueState(key.hash, key.poll, "handover");
      return waits;
    });
    this.#unannounced.clear();
    if (!waiting.length) return;
    this.#startRound(() => true);
    // With nobody to answer, the round is over already.
    this.#markAllDirty(waiting);
  }

  #isDecided(key: SharedKey): boolean {
    return !this.#peers.live().length || (!key.needsState && this.#peers.isComplete(key.round));
  }

  #leadIntervalOf(key: SharedKey): number | undefined {
    if (key.want === undefined || key.want === "listening") return undefined;
    if (this.isUnsupported || key.localOnly) return key.want === "paused" ? Infinity : key.want;
    if (!this.isOpen || !this.#isDecided(key)) return undefined;
    const { id, interval } = this.#peers.leaderOf(key.hash, this.#self, key.want);
    return id === this.#self.id ? interval : undefined;
  }

  /** The other tabs that lead a key that is polled here, or make its request. */
  #dependenciesOf(key: SharedKey): string[] {
    if (!this.isOpen || key.interval === undefined) return [];
    const leader = this.#peers.leaderOf(key.hash, this.#self, key.want).id;
    return [leader, key.requester].filter(
      (id): id is string => !!id && id !== this.#self.id && id !== "self",
    );
  }

  #reconcileKey(key: SharedKey): void {
    const { requester } = key;
    const isLost =
      requester !== undefined && requester !== "self" && !this.#peers.watches(requester, key.hash);
    const leadChanged = this.#leadIntervalOf(key) !== key.leadInterval;
    if (isLost) key.loseRequest();
    // The sets come first, since the poll may leave.
    if (this.#peers.isComplete(key.round)) this.#undecided.delete(key);
    else this.#undecided.add(key);
    if (this.#keys.get(key.hash) === key && this.#dependenciesOf(key).length) this.#following.add(key);
    else this.#following.delete(key);
    this.#shortest = Math.min(this.#shortest, key.interval ?? Infinity);
    if (isLost || leadChanged) key.poll.reconsider();
  }

  #assignRefreshes(): void {
    this.#refreshesDirty = false;
    const asks = this.#refreshes.assign(this.#peers, (refresh) => this.#assignRefresh(refresh));
    if (!asks.length) return;
    this.#outbox.add("refreshes", asks);
    const asked = new Set(asks.map(([tab]) => tab));
    this.#startRound((id) => asked.has(id));
  }

  #assignRefresh({ hash, maxAge }: Refresh): string | Promise<unknown> | undefined {
    const key = this.#keys.get(hash);
    if (key && !this.#isDecided(key)) return undefined;
    if (key && this.#leadIntervalOf(key) !== undefined) return Promise.resolve(key.refresh(maxAge));
    return this.#peers.leaderOf(hash, this.#self, undefined).id ?? Promise.resolve();
  }
}

/** What the protocol needs from its tab. */
export interface ProtocolOwner {
  /** The poll of a key that is only kept, and has not joined. */
  find(hash: string): SharedPoll | undefined;
  forget(matches: Matcher): void;
  /** There is something to review or to say. */
  flushSoon(): void;
}

/**
 * - `apart`: not connected. It only overhears resets, and edits of the keys that it keeps.
 * - `connecting`: it listens, and says nothing yet. `greeting`: it says nothing of its keys yet.
 * - `alone`: the browser cannot share, so it leads its own keys.
 */
type Stage = "disconnected" | "connecting" | "handshake" | "open" | "unsupported";

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
