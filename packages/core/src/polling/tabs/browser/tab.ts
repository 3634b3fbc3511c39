import { isHidden } from "../../../host/activity.ts";
import { LEAVING_TIME, onFreeze, onLeaving, onPageEvents, onThaw, together } from "../../../host/page.ts";
import { Deadline } from "../../../time/deadline.ts";
import type { PollSharing, Share, SharedPoll, SharedPoller } from "../../sharing/contract.ts";
import type { Message, Notice } from "../protocol/messages.ts";
import { Protocol } from "../protocol/protocol.ts";
import { Channel } from "./channel.ts";
import { Presence } from "./presence.ts";
import { Marker } from "./reset-marker.ts";
import { Waits } from "./timers.ts";

/** How long a page that has begun to leave keeps out of the sharing. Most navigations are over by then. */
const STEPPING_OUT = 1000;

/**
 * One poller's part in a name: the `Protocol`, joined to a channel, locks, the marker, timers and the page.
 *
 * It is connected while it has keys or errands, listens on the channel for as long as the poller keeps anything that a
 * reset must reach, and holds nothing otherwise or while frozen.
 */
export class Tab implements PollSharing {
  readonly #poller: SharedPoller | undefined;
  readonly #marker: Marker;
  readonly #protocol: Protocol;
  readonly #waits: Waits;
  readonly #channel: Channel;
  #presence: Presence | undefined;
  #unlisten: (() => void) | undefined;
  /** A page that is `leaving` is not connected. One that is `lingering` has not left yet, and connects without locks. */
  #page: "running" | "leaving" | "lingering" | "frozen" = "running";
  readonly #staying = new Deadline({
    tick: () => this.#become(this.#page === "leaving" ? "lingering" : "running"),
  });
  #flushQueued = false;

  constructor(name: string, poller?: SharedPoller) {
    this.#channel = new Channel(name, {
      onMessage: (message) => {
        this.#presence?.watch(message.from);
        this.#receive(message);
      },
      onNotice: (notice) => this.#receive(notice),
      onFail: () => this.#disconnect("alone"),
    });
    this.#poller = poller;
    this.#marker = new Marker(name);
    this.#protocol = new Protocol({
      find: (hash) => poller?.find(hash),
      forget: (matches) => (poller?.forget ? poller.forget(matches) : poller?.reset("")),
      flushSoon: () => this.#flushSoon(),
    });
    this.#waits = new Waits(this.#protocol);
    this.#protocol.generations.merge(this.#marker.read());
    this.#staying.keepAlive(false);
  }

  join(hash: string, poll: SharedPoll): Share {
    const protocol = this.#protocol;
    const key = protocol.join(hash, poll);
    this.#connect();
    return {
      want: (interval) => protocol.want(key, interval, isHidden()),
      wait: (why) => protocol.want(key, why, isHidden()) !== undefined,
      publish: ({ isFetching }) => protocol.publish(key, isFetching),
      refresh: () => protocol.refresh(hash),
      arrive: (maxAge) => void protocol.refresh(hash, maxAge),
      leave: () => protocol.leave(key),
    };
  }

  refresh(matches: (hash: string) => boolean): Promise<void> {
    this.#connect();
    return this.#protocol.refreshOthers(matches);
  }

  setData(hash: string, poll: SharedPoll): void {
    this.#connect();
    this.#protocol.edit(hash, poll);
  }

  /** All of it happens before this returns, as the page may be gone a moment later. */
  reset(prefix: string): void {
    this.catchUp();
    const notice = this.#protocol.reset(prefix, Math.random(), Date.now());
    this.#marker.write(notice.generations);
    this.#channel.post(notice);
  }

  /** Follows the resets in the marker, and puts back those that it lacks, as after a sign-out's `localStorage.clear()`. */
  catchUp(): void {
    const { generations } = this.#protocol;
    const stored = this.#marker.read();
    this.#protocol.learn(stored);
    if (generations.outdates(stored)) this.#marker.write(generations.all);
  }

  clear(): void {
    this.#flushSoon();
  }

  #flushSoon(): void {
    if (this.#flushQueued) return;
    this.#flushQueued = true;
    Promise.resolve().then(() => {
      this.#flushQueued = false;
      this.#flush();
      if (!this.#flushQueued && !this.#protocol.hasWork) this.#rest();
    });
  }

  #flush(): void {
    this.catchUp();
    this.#protocol.review();
    this.#protocol.speak((message) => this.#channel.post(message));
    if (this.#protocol.isOpen) this.#channel.closePrevious();
    this.#waits.follow();
  }

  #receive(message: Message | Notice): void {
    this.#protocol.receive(message, Date.now());
    this.#protocol.review();
    this.#flushSoon();
  }

  #listen(): void {
    if (!this.#unlisten) {
      this.#protocol.listen(Date.now());
      this.#unlisten = together(
        onLeaving(() => this.#become("leaving")),
        onFreeze(() => this.#become("frozen")),
        onThaw(() => this.#page === "frozen" && this.#become("running")),
        onPageEvents("window", ["storage"], () => this.#protocol.learn(this.#marker.read())),
      );
    }
    if (this.#page !== "frozen") this.#channel.open();
  }

  #connect(): void {
    const canConnect = this.#page === "running" || this.#page === "lingering";
    const connects = canConnect && !this.#presence && !this.#protocol.isAlone;
    const hasChannel = connects && this.#channel.reopen();
    this.#listen();
    this.#flushSoon();
    if (!connects) return;
    try {
      if (!hasChannel) throw new Error("No BroadcastChannel");
      this.#presence = new Presence(this.#channel.name, this.#page === "running", {
        onReady: (others) => this.#protocol.greet(others),
        onGone: (tab) => this.#protocol.gone(tab),
        onFail: () => this.#disconnect("alone"),
      });
      this.#protocol.connect(this.#presence.id, isHidden());
    } catch {
      this.#disconnect("alone");
    }
  }

  #disconnect(stage: "apart" | "alone"): void {
    const goodbye = this.#protocol.disconnect(stage);
    if (goodbye) this.#channel.post(goodbye);
    this.#channel.closePrevious();
    this.#presence?.close();
    this.#presence = undefined;
    this.#waits.follow();
  }

  /** With nothing to do, it lets go of its lock, and of everything unless a reset must still reach it. */
  #rest(): void {
    if (this.#presence || this.#protocol.isAlone) this.#disconnect("apart");
    if (this.#poller?.keepsState()) return;
    this.#channel.close();
    this.#unlisten?.();
    this.#unlisten = undefined;
    this.#page = "running";
    this.#staying.cancel();
  }

  /** A page that holds a lock or a channel is kept out of the back/forward cache, and a frozen one cannot answer. */
  #become(page: "running" | "leaving" | "lingering" | "frozen"): void {
    // On the way out, it has its last say. On the way back, it forgets before the page is painted.
    this.#flush();
    this.#page = page;
    if (this.#presence || page === "frozen") this.#disconnect("apart");
    if (page === "leaving" || page === "lingering")
      this.#staying.after(page === "leaving" ? STEPPING_OUT : LEAVING_TIME);
    else this.#staying.cancel();
    if (page === "frozen") this.#channel.close();
    else if (this.#protocol.hasWork) this.#connect();
    else this.#listen();
  }
}
