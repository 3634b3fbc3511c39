import { isHidden, isOffline, onActivityChange } from "../../host/activity-source.ts";
import { together } from "../../host/page-events.ts";
import { LeavingTracker } from "./leaving.ts";

/**
 * Whether a poller should treat the page as hidden or offline. `navigator.onLine` can be wrong, so a good reply
 * overrules it.
 */
export class PageStatus {
  /**
   * How many `offline` events there have been while listening. A reply proves nothing about an outage that began after
   * its request.
   */
  outages = 0;
  readonly leaving = new LeavingTracker();
  /**
   * What overrules `navigator.onLine`: a good reply to this poller, or good data that another tab shared. Shared data
   * counts only until a request here fails.
   */
  #onlineProof: "reply" | "shared" | undefined;
  readonly #onChange: (event?: ResumeEvent) => void;
  #users = 0;
  #unlisten: (() => void) | undefined;

  constructor(onChange: (event?: ResumeEvent) => void) {
    this.#onChange = onChange;
  }

  get hidden(): boolean {
    return isHidden();
  }

  get offline(): boolean {
    return !this.#onlineProof && isOffline();
  }

  /** Notes that a request has succeeded. `outages` is the count from when that request began. */
  noteGoodReply(outages: number): void {
    if (outages === this.outages && isOffline()) this.#setOnlineProof("reply");
  }

  /**
   * Notes good data from another tab. Otherwise a tab that is wrongly reported offline, and was handed its data, would
   * never make the request that shows it to be online.
   */
  noteSharedData(): void {
    if (!this.outages && this.offline) this.#setOnlineProof("shared");
  }

  noteFailure(): void {
    if (this.#onlineProof === "shared") this.#setOnlineProof(undefined);
  }

  /** Listens to the page until every `acquire` has had its `release`. */
  acquire(): void {
    this.#unlisten ??= this.#listen();
    this.#users++;
  }

  release(): void {
    this.#users--;
    if (this.#users > 0) return;
    this.#unlisten?.();
    this.#unlisten = undefined;
  }

  #listen(): () => void {
    let wasHidden = isHidden();
    const stop = onActivityChange((network) => {
      const shown = wasHidden && !isHidden() ? "visible" : undefined;
      wasHidden = isHidden();
      if (network) this.#onlineProof = undefined;
      if (network === "offline") this.outages++;
      this.#onChange(network === "online" ? network : shown);
    });
    return together(
      stop,
      this.leaving.listen(() => this.#onChange("thawed")),
    );
  }

  #setOnlineProof(proof: "reply" | "shared" | undefined): void {
    const before = this.offline;
    this.#onlineProof = proof;
    if (this.offline !== before) this.#onChange();
  }
}

/** Why polling may resume: the page is shown again or has thawed, or the network is back. */
export type ResumeEvent = "visible" | "online" | "thawed";
