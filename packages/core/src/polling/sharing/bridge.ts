import type { Report } from "../../callbacks/guard.ts";
import type { KeySharing } from "../key/key-sharing.ts";
import type { Poll, PollOwner } from "../key/poll.ts";
import { askRetryAfter } from "../key/request.ts";
import type { IntervalOrReason } from "../key/schedule-input.ts";
import {
  cutOff,
  deferred,
  type Edit,
  type KeyRecord,
  overtaken,
  overwritten,
  overwrittenInFlight,
} from "../key/state.ts";
import type { PollAges, PollState } from "../types.ts";
import type { PollSharing, Share, SharedPoll } from "./contract.ts";
import { type Decision, decide, type Facts, isDuringFirstLoad } from "./receive.ts";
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
  /** When another poller last changed the key while its first load was owed, by that poller's account or this one's. */
  #lastOwedAt = -Infinity;
  /** How many refreshes have lost their request and are being made again. */
  #redoing = 0;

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
    if (!this.#share) return undefined;
    this.#redoing++;
    return Promise.resolve()
      .then(redo)
      .finally(() => this.#redoing--);
  }

  // The `SharedPoll` side.

  get state(): PollState<unknown> {
    return this.#poll.state;
  }

  get ages(): PollAges {
    return agesOf(this.#poll.record.history, this.#owner.clock.now());
  }

  accept(theirs: PollState<unknown>, ages?: PollAges): void {
    const poll = this.#poll;
    const now = this.#owner.clock.now();
    const facts: Facts = {
      theirs,
      ages,
      load: poll.record.history.load,
      hasRequest: !!poll.request,
      isRedoingRefresh: this.#redoing > 0,
      sinceFirstLoad: now - this.#lastOwedAt,
    };
    const decision = decide(facts);
    if (decision === "ignore") return;
    if (isDuringFirstLoad(facts)) this.#lastOwedAt = now;
    if (decision === "edit in flight") {
      poll.edit(overtaken(overwrittenInFlight(poll.record, editOf(facts))));
      return;
    }
    const record = this.#adopted(decision, facts, now);
    poll.adopt(cutOff(record, poll.request));
    if (theirs.status === "success") this.#owner.page.noteSharedData();
  }

  reconsider(maxAge?: number): void {
    this.#poll.reconsider(maxAge);
  }

  refresh(forAnother = false): Promise<void> {
    return this.#poll.refresh(!forAnother);
  }

  /** The key's record once it has taken their state over. */
  #adopted(decision: Decision, facts: Facts, now: number): KeyRecord {
    const own = this.#poll.record;
    if (decision === "adopt by date") {
      const record = adoptedByDate(own, facts.theirs, now);
      const isFailure = record.state.failureCount && !facts.theirs.isFetching;
      // The wait that the leader's `retryAfter` gave would have come with the ages, so this poller asks its own.
      return isFailure ? deferred(record, askRetryAfter(this.#poll, record.state), now) : record;
    }
    const record = adopted(own, facts.theirs, facts.ages as PollAges, now);
    if (decision === "adopt") return record;
    return { state: record.state, history: overwritten(own, editOf(facts), "set", now).history };
  }
}

/** A tab of a release before 0.5 does not say which kind its edit is. Taken for an updater's, it hides no reply. */
function editOf({ theirs, ages }: Facts): Edit {
  return { data: theirs.data, kind: ages?.valueSet === undefined ? "updater" : "value" };
}
