import type { Report } from "../../callbacks/guard.ts";
import type { KeySharing } from "../key/key-sharing.ts";
import type { IntervalOrReason } from "../key/next-request.ts";
import type { Poll, PollOwner } from "../key/poll.ts";
import { askRetryAfter } from "../key/request.ts";
import { deferred } from "../key/state.ts";
import type { PollAges, PollState } from "../types.ts";
import type { PollSharing, Share, SharedPoll } from "./contract.ts";
import { adopted, adoptedByDate, agesOf } from "./remote-state.ts";

/** Joins one key to a sharing. The `Poll` calls it as a `KeySharing`, and the sharing calls it as a `SharedPoll`. */
export class SharingBridge implements KeySharing, SharedPoll {
  readonly report: Report;
  readonly #poll: Poll;
  readonly #owner: PollOwner;
  readonly #sharing: PollSharing;
  readonly #attached: boolean;
  /** Set from when the key joins the sharing until it leaves. */
  #share: Share | undefined;

  /**
   * `attached` says that the sharing came from `attach`. Such a sharing also takes keys that are paused or only held.
   */
  constructor(poll: Poll, owner: PollOwner, sharing: PollSharing, attached: boolean) {
    this.report = poll.report;
    this.#poll = poll;
    this.#owner = owner;
    this.#sharing = sharing;
    this.#attached = attached;
  }

  get isJoined(): boolean {
    return !!this.#share;
  }

  negotiate(wanted: IntervalOrReason, maxAge = Infinity): IntervalOrReason {
    const canWait = !this.#poll.unused && (this.#attached || !!this.#share?.wait);
    if (typeof wanted !== "number" && !canWait) {
      this.#share?.leave();
      this.#share = undefined;
      return wanted;
    }
    this.#share ??= this.#sharing.join(this.#poll.hash, this);
    if (typeof wanted === "number") {
      const interval = this.#share.want(wanted);
      if (interval === undefined && maxAge < Infinity) this.#share.arrive?.(maxAge);
      return interval ?? "led elsewhere";
    }
    const leads = this.#share.wait?.(wanted === "unwatched" ? "listening" : "paused");
    return leads || wanted === "unwatched" ? wanted : "led elsewhere";
  }

  announceRequest(): void {
    this.#share?.publish(this.state);
  }

  announceEdit(): void {
    if (this.#sharing.setData) this.#sharing.setData(this.#poll.hash, this);
    else this.#share?.publish(this.state);
  }

  /** Another poller may lead the key, and a refresh is the only way to make that poller fetch. */
  announceRestart(): void {
    void this.refresh();
  }

  forwardRefresh(wanted: IntervalOrReason): Promise<void> | undefined {
    if (this.#poll.unused) return;
    const agreed = this.negotiate(wanted);
    return agreed === "led elsewhere" || agreed === "unwatched" ? this.#share?.refresh() : undefined;
  }

  redoRefresh(): Promise<void> | undefined {
    const poll = this.#poll;
    const redo = (): Promise<void> | undefined =>
      poll.unused ? this.#sharing.refresh?.((hash) => hash === poll.hash) : poll.refresh();
    return this.#share && Promise.resolve().then(redo);
  }

  // The `SharedPoll` side.

  get state(): PollState<unknown> {
    return this.#poll.state;
  }

  get ages(): PollAges {
    return agesOf(this.#poll.record.history, this.#owner.clock.now());
  }

  accept(state: PollState<unknown>, ages?: PollAges): void {
    const poll = this.#poll;
    // A state without ages may be older than the reply to this poller's request in flight, so keep the request.
    if (!ages && poll.requestedAt !== undefined) return;
    const now = this.#owner.clock.now();
    let record = ages ? adopted(poll.record, state, ages, now) : adoptedByDate(poll.record, state, now);
    const isFailure = record.state.failureCount && !state.isFetching;
    // The wait that the leader's `retryAfter` gave travels in `ages`. With none, call this poller's `retryAfter`.
    if (!ages && isFailure) record = deferred(record, askRetryAfter(poll, record.state), now);
    poll.adopt(record);
    if (state.status === "success") this.#owner.page.noteSharedData();
  }

  reconsider(maxAge?: number): void {
    this.#poll.reconsider(maxAge);
  }

  refresh(forAnother = false): Promise<void> {
    return this.#poll.refresh(!forAnother);
  }
}
