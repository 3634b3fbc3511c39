import { captureContext } from "../../../host/context.ts";
import { Deadline } from "../../../time/deadline.ts";
import type { Protocol } from "../protocol/protocol.ts";

/** The two timers that the protocol asks for: its heartbeat, and the timeout for other tabs' answers. */
export class ProtocolTimers {
  readonly #protocol: Protocol;
  /** Timers run in the async context that created the poller, and not that of the watcher that happens to start one. */
  readonly #context = captureContext();
  readonly #heartbeat = new Deadline({ tick: () => this.#onHeartbeat() });
  readonly #answerTimeout = new Deadline({ tick: (_, lateness) => this.#onAnswerTimeout(lateness) });
  #every: number | undefined;
  #awaited: { wait: number } | undefined;
  #extended = false;

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
  }

  /** Sets or cancels the timers to match what the protocol now asks for. */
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
    // A late timer means that this tab was blocked, and the answers may be in its own task queue. So wait once more.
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
