import { isHidden } from "../../../host/activity-source.ts";
import {
  LEAVING_TIME,
  onFreeze,
  onLeaving,
  onPageEvents,
  onThaw,
  together,
} from "../../../host/page-events.ts";
import { Deadline } from "../../../time/deadline.ts";
import type { PollSharing, Share, SharedPoll, SharedPoller } from "../../sharing/contract.ts";
import type { Message, ResetNotice } from "../protocol/messages.ts";
import { Protocol } from "../protocol/protocol.ts";
import { Channel } from "./channel.ts";
import { Presence } from "./presence.ts";
import { ResetMarker } from "./reset-marker.ts";
import { ProtocolTimers } from "./timers.ts";

/** How long a page that has begun to leave stays disconnected. Most navigations are over by then. */
const DISCONNECT_TIME = 1000;

/**
 * One poller's sharing under one name: it joins the `Protocol` to the channel, locks, reset marker, timers and page.
 *
 * A tab is connected while it has joined keys, pending refreshes or unsent states. It listens on the channel for as long
 * as the poller keeps anything that a reset must reach. Otherwise, and while frozen, it holds no lock or channel.
 */
export class Tab implements PollSharing {
  readonly #poller: SharedPoller | undefined;
  readonly #marker: ResetMarker;
  readonly #protocol: Protocol;
  readonly #timers: ProtocolTimers;
  readonly #channel: Channel;
  #presence: Presence | undefined;
  #unlisten: (() => void) | undefined;
  /**
   * A page that is `leaving` is disconnected. One that has `stayed` past `DISCONNECT_TIME` may still leave, so it
   * connects without locks.
   */
  #page: "running" | "leaving" | "stayed" | "frozen" = "running";
  readonly #leavingTimer = new Deadline({
    tick: () => this.#setPageState(this.#page === "leaving" ? "stayed" : "running"),
  });
  #flushQueued = false;

  constructor(name: string, poller?: SharedPoller) {
    this.#channel = new Channel(name, {
      onMessage: (message) => {
        this.#presence?.watch(message.from);
        this.#receive(message);
      },
      onNotice: (notice) => this.#receive(notice),
      onFail: () => this.#disconnect("unsupported"),
    });
    this.#poller = poller;
    this.#marker = new ResetMarker(name);
    this.#protocol = new Protocol({
      find: (hash) => poller?.find(hash),
      forget: (matches) => (poller?.forget ? poller.forget(matches) : poller?.reset("")),
      flushSoon: () => this.#flushSoon(),
    });
    this.#timers = new ProtocolTimers(this.#protocol);
    this.#protocol.generations.merge(this.#marker.read());
    this.#leavingTimer.keepAlive(false);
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

  /** Stores and sends the reset before returning, as the page may be gone a moment later. */
  reset(prefix: string): void {
    this.catchUp();
    const notice = this.#protocol.reset(prefix, Math.random(), Date.now());
    this.#marker.write(notice.generations);
    this.#channel.post(notice);
  }

  /**
   * Applies the resets in the marker, and writes back those that the marker lacks, as after a sign-out's
   * `localStorage.clear()`.
   */
  catchUp(): void {
    const { generations } = this.#protocol;
    const stored = this.#marker.read();
    this.#protocol.applyResets(stored);
    if (generations.staleKeysIn(stored)) this.#marker.write(generations.all);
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
      if (!this.#flushQueued && !this.#protocol.hasWork) this.#release();
    });
  }

  #flush(): void {
    this.catchUp();
    this.#protocol.reconcile();
    this.#protocol.flush((message) => this.#channel.post(message));
    if (this.#protocol.isOpen) this.#channel.closePrevious();
    this.#timers.sync();
  }

  #receive(message: Message | ResetNotice): void {
    this.#protocol.receive(message, Date.now());
    this.#protocol.reconcile();
    this.#flushSoon();
  }

  #listen(): void {
    if (!this.#unlisten) {
      this.#protocol.listen(Date.now());
      this.#unlisten = together(
        onLeaving(() => this.#setPageState("leaving")),
        onFreeze(() => this.#setPageState("frozen")),
        onThaw(() => this.#page === "frozen" && this.#setPageState("running")),
        onPageEvents("window", ["storage"], () => this.#protocol.applyResets(this.#marker.read())),
      );
    }
    if (this.#page !== "frozen") this.#channel.open();
  }

  #connect(): void {
    const canConnect = this.#page === "running" || this.#page === "stayed";
    const connects = canConnect && !this.#presence && !this.#protocol.isUnsupported;
    const hasChannel = connects && this.#channel.reopen();
    this.#listen();
    this.#flushSoon();
    if (!connects) return;
    try {
      if (!hasChannel) throw new Error("No BroadcastChannel");
      this.#presence = new Presence(this.#channel.name, this.#page === "running", {
        onReady: (others) => this.#protocol.startHandshake(others),
        onGone: (tab) => this.#protocol.removePeer(tab),
        onFail: () => this.#disconnect("unsupported"),
      });
      this.#protocol.connect(this.#presence.id, isHidden());
    } catch {
      this.#disconnect("unsupported");
    }
  }

  #disconnect(stage: "disconnected" | "unsupported"): void {
    const goodbye = this.#protocol.disconnect(stage);
    if (goodbye) this.#channel.post(goodbye);
    this.#channel.closePrevious();
    this.#presence?.close();
    this.#presence = undefined;
    this.#timers.sync();
  }

  /**
   * Runs when the protocol has no work. Releases the lock, and also the channel and listeners unless a reset must still
   * reach the poller.
   */
  #release(): void {
    if (this.#presence || this.#protocol.isUnsupported) this.#disconnect("disconnected");
    if (this.#poller?.keepsState()) return;
    this.#channel.close();
    this.#unlisten?.();
    this.#unlisten = undefined;
    this.#page = "running";
    this.#leavingTimer.cancel();
  }

  /**
   * Disconnects as the page leaves or freezes, and reconnects after. A lock or a channel would keep the page out of the
   * back/forward cache, and a frozen page cannot answer.
   */
  #setPageState(page: "running" | "leaving" | "stayed" | "frozen"): void {
    // A page that is leaving sends what it has queued. One that is returning applies the resets that it missed, before
    // it is painted.
    this.#flush();
    this.#page = page;
    if (this.#presence || page === "frozen") this.#disconnect("disconnected");
    if (page === "leaving" || page === "stayed")
      this.#leavingTimer.after(page === "leaving" ? DISCONNECT_TIME : LEAVING_TIME);
    else this.#leavingTimer.cancel();
    if (page === "frozen") this.#channel.close();
    else if (this.#protocol.hasWork) this.#connect();
    else this.#listen();
  }
}
