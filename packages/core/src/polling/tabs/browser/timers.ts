import { captureContext } from "../../../host/context.ts";
import { Deadline } from "../../../time/deadline.ts";
import type { Protocol } from "../protocol/protocol.ts";

/** The two timers that the protocol asks for: its heartbeat, and its patience with tabs that owe an answer. */
export class ProtocolTimers {
  readonly #protocol: Protocol;
  /** The poller's, and not that of the watcher that happens to start a timer. */
  readonly #context = captureContext();
  readonly #heartbeat = new Deadline({ tick: () => this.#onHeartbeat() });
  readonly #answerTimeout = new Deadline({ tick: (_, lateness) => this.#onAnswerTimeout(lateness) });
  #every: number | undefined;
  #awaited: { wait: number } | undefined;
  #extended = false;

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
  }

  /** Brings the timers in line with the protocol. */
  sync(): void {
    const { heartbeat, answerTimeout } = this.#protocol;
    if (heartbeat) this.#heartbeat.keepAlive(heartbeat.keepsAlive);
    if (heartbeat?.every !== this.#every) this.#set(this.#heartbeat, heartbeat?.every);
    this.#every = heartbeat?.every;
    if (answerTimeout === this.#awaited) return;
    this.#set(this.#answerTimeout, answerTimeout?.wait);
    this.#awaited = answerTimeout;
    this.#extended = false;
  }

  #onHeartbeat(): void {
    this.#set(this.#heartbeat, this.#every);
    this.#protocol.pingLeaders();
  }

  #onAnswerTimeout(lateness: number): void {
    const { wait } = this.#awaited as { wait: number };
    // When this tab was the slow one, the answers may be waiting in its own queue.
    if (lateness > wait / 2 && !this.#extended) {
      this.#extended = true;
      this.#answerTimeout.after(wait);
    } else if (this.#awaited === this.#protocol.answerTimeout) this.#protocol.timeOutPeers();
  }

  #set(deadline: Deadline, wait: number | undefined): void {
    if (wait === undefined) deadline.cancel();
    else this.#context(() => deadline.after(wait));
  }
}
