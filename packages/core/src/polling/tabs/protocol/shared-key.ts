import type { SharedPoll } from "../../sharing/contract.ts";
import type { PollAges, PollState } from "../../types.ts";
import { unpackError } from "./cloning.ts";
import { compare, type SharedState, type Stamp, type Want } from "./messages.ts";

/** Ages that differ by less than this can be one event, seen through messages that took a while. */
const SAME_EVENT_WITHIN = 500;

/** One tab's side of one key. */
export class SharedKey {
  readonly hash: string;
  readonly poll: SharedPoll;
  /** What the poll wants, and what the others have been told. */
  want: Want | undefined;
  announced: Want | undefined;
  /** Whether it has yet to be handed the others' state, and the round that must be over before it acts. */
  needsState = true;
  round = Infinity;
  /** What the poll was last told: the interval to lead at, or nothing. */
  leadInterval: number | undefined;
  /** The stamp of its state, if that came about while this tab was connected. */
  #stamp: Stamp | undefined;
  /** The same for the last state that showed no request. A request may yet be lost, so it holds back no reply. */
  #settledStamp: Stamp | undefined;
  /** Who makes the request that its state shows: this tab, or the id of another. */
  requester: "self" | string | undefined;
  /** Its data cannot be cloned, so until some can it polls for itself. */
  localOnly = false;
  /** Whether to exchange states again, which does not hold it up as the first exchange does. */
  #asksAgain = false;

  constructor(hash: string, poll: SharedPoll) {
    this.hash = hash;
    this.poll = poll;
  }

  /** What the others should know of. A new interval waits for their state, since an interval function may stop on it. */
  get #publicWant(): Want | undefined {
    if (this.localOnly) return "listening";
    return this.needsState && typeof this.want === "number" ? "paused" : this.want;
  }

  /** The interval at which it takes part in the sharing, if it does. */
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

  /** Wanting more than before takes a round, lest two tabs that do so at once both lead. */
  setWant(want: Want): void {
    const before = this.want ?? "listening";
    this.want = want;
    if (before === "listening" && want !== "listening") {
      // Its poll may have been cleared meanwhile.
      this.needsState = true;
      this.setStamp(undefined);
      this.round = Infinity;
    } else if (before === "paused" && typeof want === "number" && !this.needsState) this.round = Infinity;
  }

  /** The round that brought the others' state is over. An interval is announced in another. */
  finishStateExchange(): void {
    this.needsState = false;
    if (typeof this.want === "number") this.round = Infinity;
  }

  /** Gives what to tell the others, if anything, and whether it now `waits` for the round that is about to be held. */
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

  /** Sharing again takes a round. */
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

  /** With a `maxAge`, only if the data is older. */
  refresh(maxAge: number | undefined, forAnother?: boolean): unknown {
    return maxAge === undefined ? this.poll.refresh(forAnother) : this.poll.reconsider(maxAge);
  }

  /** Takes a state from another tab, unless this one knows better. */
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

  /** The tab that was making its request has gone, or no longer watches. */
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
    // A request of its own gives way only to an edit or a later answer. If both tabs gave way, neither would fetch.
    if (this.requester === "self" && own.isFetching) {
      const isLater = order === undefined ? kind !== "handover" : order > 0;
      return isLater && (kind === "edit" || !state.isFetching);
    }
    if (kind !== "handover") return order === undefined || order >= 0;
    if (order === undefined) return ageOf(state, ages) < ageOf(own, this.poll.ages);
    return order > 0 || (order === 0 && own.isFetching && !state.isFetching);
  }
}

/** How long ago a state last changed. */
const ageOf = (state: PollState<unknown>, ages: PollAges | undefined): number =>
  state.isFetching ? 0 : (ages?.settled ?? Infinity);

/** Data that was set knows nothing of another tab's last request, or of the wait that the server then asked for. */
function withLastRequest(ages: PollAges | undefined, other: PollAges | undefined): PollAges | undefined {
  if (!ages || other?.started === undefined || other.started > (ages.started ?? Infinity) - SAME_EVENT_WITHIN)
    return ages;
  const { started, retryIn = 0 } = other;
  return { ...ages, started, retryIn: retryIn > 0 && retryIn < Infinity ? retryIn : undefined };
}
