import type { Demand } from "./schedule.ts";
import type { PollSharing, Share, SharedPoll } from "./sharing.ts";

/** A poll's seat in its poller's sharing, which it takes and gives up as its demand changes. */
export class Seat {
  /** Set while seated. */
  share: Share | undefined;
  readonly #sharing: PollSharing;
  readonly #attached: boolean;
  readonly #hash: string;
  readonly #poll: SharedPoll;

  /** A sharing that came from `attach` also takes keys that are paused or only held. */
  constructor(sharing: PollSharing, attached: boolean, hash: string, poll: SharedPoll) {
    this.#sharing = sharing;
    this.#attached = attached;
    this.#hash = hash;
    this.#poll = poll;
  }

  /** Tells the others what this poller wants, and gives what is then asked of it. */
  negotiate(demand: Demand, idle: boolean): Demand {
    const canWait = !idle && (this.#attached || !!this.share?.wait);
    if (typeof demand !== "number" && !canWait) {
      this.share?.leave();
      this.share = undefined;
      return demand;
    }
    this.share ??= this.#sharing.join(this.#hash, this.#poll);
    if (typeof demand === "number") return this.share.want(demand) ?? "led elsewhere";
    const leads = this.share.wait?.(demand === "unwatched" ? "listening" : "paused");
    return leads || demand === "unwatched" ? demand : "led elsewhere";
  }

  announceEdit(): void {
    if (this.#sharing.setData) this.#sharing.setData(this.#hash, this.#poll);
    else this.share?.publish(this.#poll.state);
  }
}
