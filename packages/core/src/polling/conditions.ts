import { isHidden, isOffline, onActivityChange } from "../host/activity.ts";
import { LEAVING_TIME, onFreeze, onLeaving, together } from "../host/page.ts";

/** The page has shown again, or the network has come back. */
export type Comeback = "visible" | "online";

/** Whether a poller should take the app for hidden or offline. A good reply outranks a claim to be offline. */
export class Conditions {
  /** How often the network has gone since this began to listen. A reply proves nothing about a later outage. */
  outages = 0;
  /** How often the page has begun to leave or been put away, either of which can cancel its requests. */
  departures = 0;
  #leavingAt = -Infinity;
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

  /** Whether a navigation that began a while ago may yet end. */
  get mayBeLeaving(): boolean {
    return Math.abs(Date.now() - this.#leavingAt) < LEAVING_TIME;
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
      onFreeze(() => this.departures++),
      onLeaving(() => {
        this.departures++;
        this.#leavingAt = Date.now();
      }),
    );
  }

  #weigh(evidence: "reply" | "hearsay" | undefined): void {
    const before = this.offline;
    this.#evidence = evidence;
    if (this.offline !== before) this.#onChange();
  }
}
