import { isHidden, onFreezeAndThaw } from "../../host/activity.ts";
import type { PollSharing, Share, SharedPoll, SharedPoller } from "../sharing/contract.ts";
import { unpackError } from "./cloning.ts";
import { openChannel } from "./connection.ts";
import type { Clock, Message, Want } from "./messages.ts";
import { Outbox } from "./outbox.ts";
import { Resets } from "./resets.ts";
import { Session, type SessionOwner } from "./session.ts";
import { SharedKey } from "./shared-key.ts";

/** A refresh that is yet to be done, and the tab that has been asked to do it. */
interface Refresh {
  hash: string;
  maxAge: number | undefined;
  resolve(): void;
  asked?: string;
}

/** One poller's part in a name. It decides which keys this tab leads, and is connected for as long as it has any. */
export class Tab implements PollSharing, SessionOwner {
  readonly name: string;
  readonly poller: SharedPoller | undefined;
  readonly keys = new Map<string, SharedKey>();
  readonly outbox = new Outbox();
  readonly resets = new Resets();
  readonly clock: Clock = [0, 0];
  /** Without a session it is `idle`, `frozen`, or `alone` because the browser cannot share. */
  #session: Session | "idle" | "frozen" | "alone" = "idle";
  /** While idle, but with states that are kept: the channel alone, so that a sign-out elsewhere reaches them. */
  #overhearing: BroadcastChannel | undefined;
  #unlisten: (() => void) | undefined;
  readonly #refreshes = new Map<number, Refresh>();
  #nextRefresh = 0;
  /** Refreshes of keys that have not joined, which wait to learn what the others watch. */
  readonly #searches: Array<(hashes: string[]) => void> = [];
  #flushQueued = false;

  constructor(name: string, poller?: SharedPoller) {
    this.name = name;
    this.poller = poller;
  }

  join(hash: string, poll: SharedPoll): Share {
    const key = new SharedKey(poll);
    this.keys.set(hash, key);
    this.#connect();
    return {
      want: (interval) => this.#want(hash, key, interval),
      wait: (why) => this.#want(hash, key, why) !== undefined,
      publish: (state) => {
        key.fetcher = state.isFetching ? "self" : undefined;
        if (key.solo && state.isFetching) return;
        this.#send(hash, poll, "request");
      },
      refresh: () => this.#refresh(hash),
      arrive: (maxAge) => void this.#refresh(hash, maxAge),
      leave: () => {
        if (this.keys.get(hash) !== key) return;
        this.keys.delete(hash);
        if (key.announced !== undefined) this.outbox.add("wants", [[hash, null]]);
        this.flushSoon();
      },
    };
  }

  refresh(matches: (hash: string) => boolean): Promise<void> {
    const joined = new Set([...this.keys.keys()].filter(matches));
    this.#connect();
    return new Promise((resolve) => {
      this.#searches.push((hashes) => {
        const others = hashes.filter((hash) => matches(hash) && !joined.has(hash));
        Promise.all(others.map((hash) => this.#refresh(hash))).then(() => resolve());
      });
    });
  }

  setData(hash: string, poll: SharedPoll): void {
    this.#connect();
    this.#send(hash, poll, "edit");
  }

  reset(prefix: string): void {
    this.#connect();
    this.outbox.forget(prefix);
    this.outbox.resets.push(prefix);
  }

  clear(): void {
    this.flushSoon();
  }

  absorb({ resets = [], states = [], clock }: Message): void {
    for (const n of [0, 1] as const) this.clock[n] = Math.max(this.clock[n], clock[n]);
    for (const reset of resets) {
      if (!this.resets.note(reset)) continue;
      if (reset.age === undefined) this.outbox.forget(reset.prefix);
      this.poller?.reset(reset.prefix, reset.age);
    }
    for (const theirs of states) {
      if (this.resets.outdates(theirs.hash, clock)) continue;
      const key = this.keys.get(theirs.hash);
      if (key && this.#open) key.offer(theirs);
      // A key that is only kept hears nothing of requests, so it must not be left showing one.
      if (!key && theirs.kind === "edit") {
        this.poller?.find(theirs.hash)?.accept({ ...unpackError(theirs), isFetching: false }, theirs.ages);
      }
    }
  }

  onNews(): void {
    this.#review();
    this.flushSoon();
  }

  onRefreshed(id: number): void {
    this.#refreshes.get(id)?.resolve();
    this.#refreshes.delete(id);
  }

  onFail(): void {
    this.#disconnect("alone");
    this.onNews();
  }

  flushSoon(): void {
    if (this.#flushQueued) return;
    this.#flushQueued = true;
    Promise.resolve().then(() => {
      this.#flushQueued = false;
      this.#flush();
    });
  }

  /** The session, once it knows who else is there. */
  get #open(): Session | undefined {
    return typeof this.#session === "object" && this.#session.open ? this.#session : undefined;
  }

  #send(hash: string, poll: SharedPoll, kind: "request" | "edit"): void {
    // A reply that comes while this tab is out of touch may be older than the others' state, so it is only handed over.
    const goesOut = kind === "edit" ? this.#session !== "alone" : !!this.#open;
    if (!goesOut) return;
    this.outbox.write(hash, poll, kind);
    this.flushSoon();
  }

  #connect(): void {
    this.flushSoon();
    if (this.#session !== "idle") return;
    try {
      this.#session = new Session(this);
    } catch {
      this.#session = "alone";
      return;
    }
    this.#stopOverhearing();
    this.#unlisten ??= onFreezeAndThaw(
      () => this.#freeze(),
      () => this.#thaw(),
    );
  }

  /** A page that holds a lock or a channel is kept out of the back/forward cache, and a frozen one cannot answer. */
  #freeze(): void {
    if (typeof this.#session === "object") this.#session.flush();
    this.#disconnect("frozen");
    this.#review();
  }

  #thaw(): void {
    if (this.#session !== "frozen") return;
    this.#session = "idle";
    this.#connect();
  }

  #disconnect(reason: "idle" | "frozen" | "alone"): void {
    const wasConnected = typeof this.#session === "object";
    if (typeof this.#session === "object") this.#session.close();
    this.#session = reason;
    for (const refresh of this.#refreshes.values()) refresh.asked = undefined;
    const mustHearResets =
      reason === "idle" && (wasConnected || this.#overhearing) && this.poller?.keepsState();
    if (mustHearResets) this.#overhearing ??= openChannel(this.name, (message) => this.absorb(message));
    else this.#stopOverhearing();
    if (mustHearResets || reason === "frozen") return;
    this.#unlisten?.();
    this.#unlisten = undefined;
  }

  #stopOverhearing(): void {
    this.#overhearing?.close();
    this.#overhearing = undefined;
  }

  #flush(): void {
    const session = this.#session;
    this.#review();
    if (typeof session === "object" && session === this.#session) {
      session.flush();
      // With nobody to answer, the round that has just begun is over.
      this.#review();
    } else if (this.#session === "alone") {
      this.outbox.letters.clear();
      this.outbox.resets.length = 0;
    }
    const hasWork = this.keys.size || this.#refreshes.size || this.#searches.length || this.#flushQueued;
    if (!hasWork && !this.outbox.letters.size && !this.outbox.resets.length) this.#disconnect("idle");
  }

  #want(hash: string, key: SharedKey, want: Want): number | undefined {
    const session = this.#session;
    if (typeof session === "object" && session.hidden !== isHidden()) {
      session.hidden = isHidden();
      this.flushSoon();
    }
    if (want !== key.want) {
      key.change(want);
      this.flushSoon();
    }
    key.lead = this.#leadOf(hash, key);
    return key.lead;
  }

  /** The interval at which this tab leads a key, if it does. */
  #leadOf(hash: string, key: SharedKey): number | undefined {
    if (key.want === undefined || key.want === "listening") return undefined;
    if (this.#session === "alone" || key.solo) return key.want === "paused" ? Infinity : key.want;
    const session = this.#open;
    if (!session || !this.#isDecided(session, key)) return undefined;
    const { id, interval } = session.peers.leaderOf(hash, session, key.want);
    return id === session.id ? interval : undefined;
  }

  #isDecided({ peers }: Session, key: SharedKey): boolean {
    return !peers.live().length || (!key.needsState && peers.isOver(key.round));
  }

  #refresh(hash: string, maxAge?: number): Promise<void> {
    this.flushSoon();
    return new Promise((resolve) => this.#refreshes.set(this.#nextRefresh++, { hash, maxAge, resolve }));
  }

  /** Acts on what has changed among the tabs: finished rounds, lost requests, waiting refreshes and new leaders. */
  #review(): void {
    const session = this.#open;
    for (const key of this.keys.values()) {
      if (key.needsState && session?.peers.isOver(key.round)) key.gotState();
      if (session && key.round === Infinity) this.flushSoon();
    }
    if (session || this.#session === "alone") this.#placeRefreshes(session);
    const leaders = new Set<string>();
    let shortest = Infinity;
    for (const [hash, key] of [...this.keys]) {
      const { fetcher } = key;
      const isLost = fetcher !== undefined && fetcher !== "self" && !session?.peers.watches(fetcher, hash);
      const leadChanged = this.#leadOf(hash, key) !== key.lead;
      if (isLost) key.loseRequest();
      if (isLost || leadChanged) key.poll.reconsider();
      if (!session || typeof key.want !== "number" || key.solo) continue;
      shortest = Math.min(shortest, key.want);
      for (const id of [session.peers.leaderOf(hash, session, key.want).id, key.fetcher]) {
        if (id && id !== session.id && id !== "self") leaders.add(id);
      }
    }
    session?.follow(leaders, shortest);
  }

  #placeRefreshes(session: Session | undefined): void {
    if (this.#searches.length) {
      const hashes = [...new Set(session?.peers.live().flatMap(({ wants }) => [...wants.keys()]))];
      for (const search of this.#searches.splice(0)) search(hashes);
    }
    const asked = new Set<string>();
    for (const [id, refresh] of [...this.#refreshes]) {
      const { hash, maxAge } = refresh;
      const key = this.keys.get(hash);
      if (refresh.asked && session?.peers.watches(refresh.asked, hash)) continue;
      if (session && key && !this.#isDecided(session, key)) continue;
      const leadsHere = key && this.#leadOf(hash, key) !== undefined;
      refresh.asked = leadsHere ? undefined : session?.peers.leaderOf(hash, session, undefined).id;
      if (refresh.asked) {
        this.outbox.add("refreshes", [[refresh.asked, id, hash, maxAge]]);
        asked.add(refresh.asked);
      } else {
        this.#refreshes.delete(id);
        Promise.resolve(leadsHere ? key.refresh(maxAge) : undefined).then(refresh.resolve);
      }
    }
    if (asked.size) session?.ask(session.peers.live().filter(({ id }) => asked.has(id)));
  }
}
