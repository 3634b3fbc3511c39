import { captureContext } from "../../../host/context.ts";
import { Deadline } from "../../../time/deadline.ts";
import type { Protocol } from "../protocol/protocol.ts";

/** The two timers that the protocol asks for: its heartbeat, and its patience with tabs that owe an answer. */
export class Waits {
  readonly #protocol: Protocol;
  /** The poller's, and not that of the watcher that happens to start a timer. */
  readonly #context = captureContext();
  readonly #heartbeat = new Deadline({ tick: () => this.#beat() });
  readonly #patience = new Deadline({ tick: (_, lateness) => this.#losePatience(lateness) });
  #every: number | undefined;
  #awaited: { wait: number } | undefined;
  #extended = false;

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
  }

  /** Brings the timers in line with the protocol. */
  follow(): void {
    const { heartbeat, patience } = this.#protocol;
    if (heartbeat) this.#heartbeat.keepAlive(heartbeat.keepsAlive);
    if (heartbeat?.every !== this.#every) this.#set(this.#heartbeat, heartbeat?.every);
    this.#every = heartbeat?.every;
    if (patience === this.#awaited) return;
    this.#set(this.#patience, patience?.wait);
    this.#awaited = patience;
    this.#extended = false;
  }

  #beat(): void {
    this.#set(this.#heartbeat, this.#every);
    this.#protocol.checkOnLeaders();
  }

  #losePatience(lateness: number): void {
    const { wait } = this.#awaited as { wait: number };
    // When this tab was the slow one, the answers may be waiting in its own queue.
    if (lateness > wait / 2 && !this.#extended) {
      this.#extended = true;
      this.#patience.after(wait);
    } else if (this.#awaited === this.#protocol.patience) this.#protocol.giveUp();
  }

  #set(deadline: Deadline, wait: number | undefined): void {
    if (wait === undefined) deadline.cancel();
    else this.#context(() => deadline.after(wait));
  }
}
