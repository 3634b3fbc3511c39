import { isHidden, isOffline, onActivityChange } from "../../host/activity.ts";
import { together } from "../../host/page.ts";
import { LeavingTracker } from "./leaving.ts";

/** Whether a poller should take the app for hidden or offline. A good reply outranks a claim to be offline. */
export class PageStatus {
  /** How often the network has gone since this began to listen. A reply proves nothing about a later outage. */
  outages = 0;
  readonly leaving = new LeavingTracker();
  /** What outranks the claim: a good reply to this poller, or good data from another tab, until a request here fails. */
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

  /** A request has succeeded that began when `outages` stood at this number. */
  noteGoodReply(outages: number): void {
    if (outages === this.outages && isOffline()) this.#setOnlineProof("reply");
  }

  /** Without this, a tab that is wrongly offline, and was handed its data, would never find out. */
  noteSharedData(): void {
    if (!this.outages && this.offline) this.#setOnlineProof("shared");
  }

  noteFailure(): void {
    if (this.#onlineProof === "shared") this.#setOnlineProof(undefined);
  }

  /** It listens to the page while it has users. */
  acquire(): void {
    this.#unlisten ??= this.#listen();
    this.#users++;
  }

  release(): void {
    if (--this.#users) return;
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

/** The page shows again or runs again, or the network has come back. */
export type ResumeEvent = "visible" | "online" | "thawed";
