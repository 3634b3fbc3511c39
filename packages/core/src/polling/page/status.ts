import { isHidden, isOffline, onActivityChange } from "../../host/activity.ts";
import { together } from "../../host/page.ts";
import { Departures } from "./leaving.ts";

/** The page shows again or runs again, or the network has come back. */
export type Comeback = "visible" | "online" | "thawed";

/** Whether a poller should take the app for hidden or offline. A good reply outranks a claim to be offline. */
export class Conditions {
  /** How often the network has gone since this began to listen. A reply proves nothing about a later outage. */
  outages = 0;
  readonly departures = new Departures();
  /** What outranks the claim: a good reply to this poller, or good data from another tab, until a request here fails. */
  #evidence: "reply" | "hearsay" | undefined;
  readonly #onChange: (comeback?: Comeback) => void;
  #users = 0;
  #unlisten: (() => void) | undefined;

  constructor(onChange: (comeback?: Comeback) => void) {
    this.#onChange = onChange;
  }

  get hidden(): boolean {
    return isHidden();
  }

  get offline(): boolean {
    return !this.#evidence && isOffline();
  }

  /** A request has succeeded that began when `outages` stood at this number. */
  noteGoodReply(outages: number): void {
    if (outages === this.outages && isOffline()) this.#weigh("reply");
  }

  /** Without this, a tab that is wrongly offline, and was handed its data, would never find out. */
  noteSharedData(): void {
    if (!this.outages && this.offline) this.#weigh("hearsay");
  }

  noteFailure(): void {
    if (this.#evidence === "hearsay") this.#weigh(undefined);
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
      if (network) this.#evidence = undefined;
      if (network === "offline") this.outages++;
      this.#onChange(network === "online" ? network : shown);
    });
    return together(
      stop,
      this.departures.listen(() => this.#onChange("thawed")),
    );
  }

  #weigh(evidence: "reply" | "hearsay" | undefined): void {
    const before = this.offline;
    this.#evidence = evidence;
    if (this.offline !== before) this.#onChange();
  }
}
