// The protocol
//
// Each tab holds one Web Lock, which only says that it is there, and tells the others what it wants of each key.
// Every tab works out a key's leader from those wants by the same rule. Before it acts on a new want it holds a
// round: it asks the others, and as a channel keeps each sender's order, their answers show that it has heard all
// their earlier wants. States are ordered by counters and timed by ages, so a change of the clock does not disturb
// them. What a tab queues in one turn is one message.
//
// Handshake. B finds A by its lock. It announces its interval only once it has A's state, since an interval
// function may stop on that.
//
//   B ── hello, ask 1 ──────────────────────► A
//   B ◄─ A's wants, answer 1 ──────────────── A
//   B ── "paused", asks for state, ask 2 ───► A
//   B ◄─ A's state, answer 2 ──────────────── A
//   B ── its interval, ask 3 ───────────────► A
//   B ◄─ answer 3 ─────────────────────────── A      both know that A leads
//
// Handover. No election is needed. A tab that crashes says no goodbye, but its lock is let go. One that is blocked
// misses a heartbeat.
//
//   B ◄─ fetching ─────────────────────────── A
//   B ◄─ bye ──────────────────────────────── A      A's request is lost, and by the rule B leads
//   B ── fetching, then the reply ──────────► C
//
// Refresh. The asker keeps it until a tab that still watches the key says that it is done.
//
//   B ── refresh 7 ─────────────────────────► A
//   B ◄─ fetching ─────────────────────────── A      if A goes now, B asks the next leader
//   B ◄─ the reply, refreshed 7 ───────────── A
//
// Reset. A reset begins a generation, and every message carries its sender's generations. So a state from before
// it is dropped wherever it arrives, and a tab that has missed it learns of it from any message, or from the reset
// marker.
//
//   B ── notice: generation 9 ───╮  ╭──────── A      A has not heard yet, and sends an edit of generation 4
//   B ◄─ dropped ────────────────│──╯
//                                ╰──────────► A      forgets, and fetches
//   B ◄─ the reply, generation 9 ──────────── A

import type { SharedPoll } from "../../sharing/contract.ts";
import { unpackError } from "./cloning.ts";
import { type Generation, Generations, type Matcher } from "./generations.ts";
import type { LogicalClock, Message, ResetNotice, Stamp, Want } from "./messages.ts";
import { Outbox } from "./outbox.ts";
import { type Candidate, Peers } from "./peers.ts";
import { type Refresh, Refreshes } from "./refreshes.ts";
import { SharedKey } from "./shared-key.ts";

/**
 * One tab's side of the protocol, as plain state. It takes messages and calls from this tab's polls, and gives the
 * messages to send and the timers to set. It touches no channel, lock, timer or page: `Tab` does that.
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
  /**
   * This tab has heard every reset since this time, and holds no data from before it. So an older reset has nothing to
   * forget here.
   */
  #since = 0;
  // Pending work is kept in sets, so that a message about one key costs the same however many keys there are.
  readonly #dirty = new Set<SharedKey>();
  readonly #unannounced = new Set<SharedKey>();
  /** `#undecided` keys wait for a round to complete. `#following` keys depend on another tab's requests. */
  readonly #undecided = new Set<SharedKey>();
  readonly #following = new Set<SharedKey>();
  #refreshesDirty = false;
  /** The shortest interval that this tab wants. Only a heartbeat raises it, so it may be too short until the next. */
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

  /** Whether this tab has any reason to be connected. */
  get hasWork(): boolean {
    return this.#keys.size > 0 || !this.#refreshes.isEmpty || this.#outbox.queued.size > 0;
  }

  /**
   * How often to call `pingLeaders`, while this tab follows any. A heartbeat and the wait for its answer fit in two
   * periods.
   */
  get heartbeat(): { every: number; keepsAlive: boolean } | undefined {
    if (!this.#following.size) return undefined;
    return { every: clamp(this.#shortest * 0.75, 100, 30_000), keepsAlive: this.#shortest < Infinity };
  }

  /**
   * How long to wait for answers before calling `timeOutPeers`. It is the same object while the same answers are
   * awaited.
   */
  get answerTimeout(): { wait: number } | undefined {
    return this.#peers.answerTimeout;
  }

  // Calls from this tab's polls.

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

  /** Records what the key's poll wants. Returns the interval at which this tab leads the key, if it does. */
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

  /** This tab's request for the key has started, ended or been dropped. */
  publish(key: SharedKey, isFetching: boolean): void {
    key.requester = isFetching ? "self" : undefined;
    // A reply that comes before the connection is open may be older than the other tabs' state. So it is not published,
    // and reaches them only as a handover.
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

  /** Has the other tabs refresh the matching keys that have not joined here. */
  refreshOthers(matches: Matcher): Promise<void> {
    const joined = new Set([...this.#keys.keys()].filter(matches));
    this.#markDirty();
    return this.#refreshes.addMatching((hash) => matches(hash) && !joined.has(hash));
  }

  /**
   * Begins a generation for a reset that this tab's poller is making. Returns the notice, which must be sent at once.
   */
  reset(prefix: string, id: number, now: number): ResetNotice {
    const reset = this.generations.begin(prefix, id, now);
    this.#beginGeneration(this.generations.merge([reset]) as Matcher);
    return { generations: this.generations.all, reset, id };
  }

  // Events from the browser, through `Tab`.

  /** This tab has begun to listen on the channel, and holds no data yet. */
  listen(now: number): void {
    this.#since = now;
  }

  connect(id: string, hidden: boolean): void {
    this.#stage = "connecting";
    this.#self = { id, rank: 0, hidden };
  }

  /** Other tabs can now find this one, and `others` are the ids of those that it found. */
  startHandshake(others: string[]): void {
    this.#stage = "handshake";
    for (const id of others) this.#peers.getOrAdd(id);
    this.#outbox.body.hello = true;
    this.#startRound(() => true);
    this.#markDirty();
  }

  /** Returns a goodbye to send, if the other tabs know of this one. */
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

  /**
   * Takes in generations from elsewhere. For each reset that is new to this tab, and from `since` or later, forgets the
   * keys that it covers.
   */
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

  // The results, which `Tab` asks for after each event.

  /** Acts on what has changed: completed rounds, waiting refreshes, lost requests and new leaders. */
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
      const gotState = isOpen && key.needsState && this.#peers.isComplete(key.round);
      if (gotState) key.finishStateExchange();
      if (isOpen && key.needsAnnouncing) this.#unannounced.add(key);
    }
    if (this.#refreshesDirty && (isOpen || this.isUnsupported)) this.#assignRefreshes();
    for (const key of keys) if (this.#keys.get(key.hash) === key) this.#reconcileKey(key);
    if (this.#unannounced.size) this.#owner.flushSoon();
  }

  /** Passes everything that is queued to `send`, as one message. `send` must throw if the message cannot be cloned. */
  flush(send: (message: Message) => void): void {
    if (!this.#canSend) return;
    const outbox = this.#outbox;
    const { isOpen } = this;
    if (isOpen) {
      this.#stampStates();
      this.#announce();
    }
    const states = isOpen ? outbox.states() : [];
    const isEmpty = !states.length && !Object.keys(outbox.body).length;
    if (isEmpty && !outbox.mustSend) return;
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

  /** Has the next `reconcile` go over the refreshes, and over `key` if given. */
  #markDirty(key?: SharedKey): void {
    if (key) this.#dirty.add(key);
    this.#refreshesDirty = true;
    this.#owner.flushSoon();
  }

  #markAllDirty(keys: Iterable<SharedKey> = this.#keys.values()): void {
    for (const key of keys) this.#dirty.add(key);
    this.#markDirty();
  }

  /** Asks the chosen tabs to answer. Those that do not answer in time count as unresponsive. */
  #startRound(isChosen: (id: string) => boolean): void {
    const answerTimeout = clamp(this.#shortest * 0.75, 250, 1000);
    this.#outbox.add("asks", this.#peers.startRound(isChosen, answerTimeout));
  }

  /** After a reset. This tab or another may have dropped states as outdated, so every key exchanges states again. */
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
    // The sender has missed a reset. Any message from this tab carries the generations that tell it so.
    if (isOutdated) this.#outbox.mustSend = true;
    for (const theirs of states) {
      if (isOutdated?.(theirs.hash)) continue;
      const key = this.#keys.get(theirs.hash);
      const kept = !key && theirs.kind === "edit" ? this.#owner.find(theirs.hash) : undefined;
      if (!kept && !(key && this.isOpen)) continue;
      this.#since = Math.min(this.#since, since);
      // A key that has not joined will not hear that the request has ended, so it must not show `isFetching`.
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
    // If a third tab made the request after all, its reply may reach the asker later than this confirmation. So send
    // the state along.
    // A tab that has left the key meanwhile sends none: it would wait for the next connection, and then pass for new.
    const isStillShared = key && this.isOpen && this.#keys.get(key.hash) === key;
    if (isStillShared && key.hasState && key.stamp?.[2] !== this.#self.id)
      this.#outbox.queueState(key.hash, key.poll, "handover");
    this.#outbox.add("refreshed", [[asker, id]]);
    this.#owner.flushSoon();
  }

  /** Gives each queued state its stamp, by which all tabs order a key's states. */
  #stampStates(): void {
    for (const queued of this.#outbox.queued.values()) {
      const key = this.#keys.get(queued.hash);
      if (queued.needsStamp) this.#clock[queued.kind === "edit" ? 0 : 1]++;
      queued.stamp = queued.needsStamp ? ([...this.#clock, this.#self.id] satisfies Stamp) : key?.stamp;
      queued.needsStamp = false;
      key?.setStamp(queued.stamp, queued.state.isFetching);
    }
  }

  /** Queues the wants that have changed, and starts a round if any key must wait for one. */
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
    // With no other tab to answer, the round is complete already, and no message will prompt these keys.
    this.#markAllDirty(waiting);
  }

  /** Whether this tab has heard enough from the others to work out the key's leader. */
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

  /**
   * The other tabs that this one depends on for a key that it polls: the leader, and the tab whose request is in
   * flight.
   */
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
    // Update the sets before calling the poll, which may leave. Adding its key after that would leak it.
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

  /**
   * Returns the tab to ask, or `undefined` while the leader is undecided. If this tab leads or none does, handles the
   * refresh here and returns its promise.
   */
  #assignRefresh({ hash, maxAge }: Refresh): string | Promise<unknown> | undefined {
    const key = this.#keys.get(hash);
    if (key && !this.#isDecided(key)) return undefined;
    if (key && this.#leadIntervalOf(key) !== undefined) return Promise.resolve(key.refresh(maxAge));
    return this.#peers.leaderOf(hash, this.#self, undefined).id ?? Promise.resolve();
  }
}

/** What the protocol needs from its tab. */
export interface ProtocolOwner {
  /** The poll of a key whose state the poller keeps, but that has not joined the sharing. */
  find(hash: string): SharedPoll | undefined;
  forget(matches: Matcher): void;
  /** Asks the tab to call `reconcile` and `flush` soon. */
  flushSoon(): void;
}

/**
 * - `disconnected`: this tab takes in only resets, and edits of the keys whose state it keeps.
 * - `connecting`: it receives messages, and sends none yet.
 * - `handshake`: it has said hello, and sends nothing about its keys until the others have answered.
 * - `open`: it takes full part.
 * - `unsupported`: the browser cannot share, so this tab leads all of its own keys.
 */
type Stage = "disconnected" | "connecting" | "handshake" | "open" | "unsupported";

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
