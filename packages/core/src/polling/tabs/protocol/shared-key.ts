import type { SharedPoll } from "../../sharing/contract.ts";
import type { PollAges, PollState } from "../../types.ts";
import { unpackError } from "./cloning.ts";
import { compare, type SharedState, type Stamp, type Want } from "./messages.ts";

/** Two ages that differ by less than this may be of one event, as messages take time to arrive. */
const SAME_EVENT_WITHIN = 500;

/** One tab's side of one shared key: what it wants, what it has announced, and which states it accepts. */
export class SharedKey {
  readonly hash: string;
  readonly poll: SharedPoll;
  /** What this tab's watchers want of the key. */
  want: Want | undefined;
  /** The want that the other tabs were last told of. */
  announced: Want | undefined;
  /** Whether the key is still waiting for the other tabs' state. */
  needsState = true;
  /**
   * The number of the round that must complete before this tab may lead the key. In a round, this tab asks the others to
   * answer, and so learns that it has heard all their earlier wants. `Infinity` means that a round has yet to be started.
   */
  round = Infinity;
  /** What the poll was last told: the interval to lead at, or `undefined` if it does not lead. */
  leadInterval: number | undefined;
  /** The stamp of the key's state, if that state arose while this tab was connected. */
  #stamp: Stamp | undefined;
  /**
   * The stamp of the last state in which no request was in flight. Another tab's reply is compared with this stamp and not
   * with `#stamp`. A newer request may yet be lost with its tab, and the reply would then have been dropped for nothing.
   */
  #settledStamp: Stamp | undefined;
  /** Who makes the request that the key's state shows: this tab, or the id of another. */
  requester: "self" | string | undefined;
  /** The key's data cannot be cloned, so this tab polls it for itself until a reply can be. */
  localOnly = false;
  /**
   * Whether to ask the other tabs for their state again, as after a reset. This tab may go on leading while it waits for
   * the answer, which it may not while `needsState` is set.
   */
  #asksAgain = false;

  constructor(hash: string, poll: SharedPoll) {
    this.hash = hash;
    this.poll = poll;
  }

  /**
   * The want to announce. An interval is announced as `"paused"` until the other tabs' state is here, since an interval
   * function may stop on that state.
   */
  get #publicWant(): Want | undefined {
    if (this.localOnly) return "listening";
    return this.needsState && typeof this.want === "number" ? "paused" : this.want;
  }

  /** The interval that this tab wants, unless the key is paused, only listening or local only. */
  get interval(): number | undefined {
    return typeof this.want === "number" && !this.localOnly ? this.want : undefined;
  }

  /** Whether `announce` has anything to do. */
  get needsAnnouncing(): boolean {
    return this.#publicWant !== this.announced || this.round === Infinity || this.#asksAgain;
  }

  get stamp(): Stamp | undefined {
    return this.#stamp;
  }

  get hasState(): boolean {
    return !this.localOnly && ageOf(this.poll.state, this.poll.ages) < Infinity;
  }

  /**
   * A tab that starts to watch the key, or resumes after a pause, must hold a round before it may lead. Otherwise two tabs
   * that did so at the same moment would both lead.
   */
  setWant(want: Want): void {
    const before = this.want ?? "listening";
    this.want = want;
    const resumes = before === "paused" && typeof want === "number";
    if (before === "listening" && want !== "listening") {
      // The poll may have been cleared while it was only listening, so it needs the other tabs' state again.
      this.needsState = true;
      this.setStamp(undefined);
      this.round = Infinity;
    } else if (resumes && !this.needsState) this.round = Infinity;
  }

  /** The round that brought the other tabs' state is complete. Announcing an interval needs one more round. */
  finishStateExchange(): void {
    this.needsState = false;
    if (typeof this.want === "number") this.round = Infinity;
  }

  /**
   * Marks the want as announced, and returns the `want` to send, if there is one. If the result has `waits`, the key is now
   * waiting for the round with the number `round`, and the caller must start that round.
   */
  announce(round: number): { want: Want | undefined; asksForState: boolean; waits: boolean } {
    const waits = this.round === Infinity;
    const asksForState = (waits && this.needsState) || this.#asksAgain;
    const mustTell = this.#publicWant !== this.announced || asksForState;
    this.announced = this.#publicWant;
    this.#asksAgain = false;
    if (waits) this.round = round;
    return { want: mustTell ? this.announced : undefined, asksForState, waits };
  }

  setStamp(stamp: Stamp | undefined, isFetching = false): void {
    this.#stamp = stamp;
    if (!isFetching) this.#settledStamp = stamp;
  }

  /** A key whose data can be cloned again returns to the sharing, and must hold a round before it may lead. */
  setLocalOnly(localOnly: boolean): void {
    if (this.localOnly && !localOnly) this.round = Infinity;
    this.localOnly = localOnly;
  }

  beginGeneration(wasReset: boolean): void {
    this.#asksAgain = true;
    if (!wasReset) return;
    this.setStamp(undefined);
    this.requester = undefined;
  }

  disconnect(): void {
    this.announced = undefined;
    this.setStamp(undefined);
    this.needsState = true;
    this.round = Infinity;
  }

  /** Refreshes the key in this tab. With a `maxAge`, fetches only if the data is older than that. */
  refresh(maxAge: number | undefined, forAnother?: boolean): unknown {
    return maxAge === undefined ? this.poll.refresh(forAnother) : this.poll.reconsider(maxAge);
  }

  /**
   * Takes a state from another tab, unless this tab's is newer. If a handover is refused, the time of its last request is
   * still taken over, because this tab's newer state may come from `setData` and know of no request.
   */
  receiveState(theirs: SharedState): void {
    const { state, ages } = this.poll;
    if (!this.#shouldAccept(theirs)) {
      const merged =
        theirs.kind === "handover" && !state.isFetching ? withLastRequest(ages, theirs.ages) : ages;
      if (merged !== ages) this.poll.accept(state, merged);
      return;
    }
    this.setStamp(theirs.stamp, theirs.state.isFetching);
    this.requester = theirs.state.isFetching ? (theirs.stamp?.[2] ?? "") : undefined;
    this.setLocalOnly(false);
    this.poll.accept(
      unpackError(theirs),
      theirs.kind === "request" ? theirs.ages : withLastRequest(theirs.ages, ages),
    );
  }

  /** Clears the request that the state shows, because the tab that was making it has gone or no longer watches. */
  loseRequest(): void {
    this.setStamp(this.#settledStamp);
    this.requester = undefined;
    const { state, ages } = this.poll;
    if (state.isFetching) this.poll.accept({ ...state, isFetching: false }, ages);
  }

  #shouldAccept({ kind, state, ages, stamp }: SharedState): boolean {
    const own = this.poll.state;
    const ownStamp =
      state.isFetching || this.requester === "self" ? this.#stamp : (this.#settledStamp ?? this.#stamp);
    const order = stamp && ownStamp && compare(stamp, ownStamp);
    // This tab's request in flight gives way only to a later edit or reply. If it gave way to another request, both
    // tabs might abort and neither fetch.
    if (this.requester === "self" && own.isFetching) {
      const isLater = order === undefined ? kind !== "handover" : order > 0;
      return isLater && (kind === "edit" || !state.isFetching);
    }
    if (kind !== "handover") return order === undefined || order >= 0;
    // A handover repeats a state that its sender had already, so it is taken only if it is newer or ends a lost request.
    if (order === undefined) return ageOf(state, ages) < ageOf(own, this.poll.ages);
    return order > 0 || (order === 0 && own.isFetching && !state.isFetching);
  }
}

/** How long ago a state last changed. */
const ageOf = (state: PollState<unknown>, ages: PollAges | undefined): number =>
  state.isFetching ? 0 : (ages?.settled ?? Infinity);

/**
 * Returns `ages` with the start and the `retryAfter` delay of the last request in `other`, if that request is clearly the
 * later one. A tab that has only called `setData` does not know of the requests that other tabs have made.
 */
function withLastRequest(ages: PollAges | undefined, other: PollAges | undefined): PollAges | undefined {
  if (!ages || other?.started === undefined || other.started > (ages.started ?? Infinity) - SAME_EVENT_WITHIN)
    return ages;
  const { started, retryIn = 0 } = other;
  return { ...ages, started, retryIn: retryIn > 0 && retryIn < Infinity ? retryIn : undefined };
}
