import { setKeepAlive } from "../../../host/host.ts";
import { isMessage, isResetNotice, type Message, type ResetNotice, VERSION } from "../protocol/messages.ts";

/** A name's `BroadcastChannel`. It passes on only well-formed messages, and does not keep the process alive. */
export class Channel {
  readonly name: string;
  readonly #listener: ChannelListener;
  #current: BroadcastChannel | undefined;
  #previous: BroadcastChannel | undefined;

  constructor(name: string, listener: ChannelListener) {
    this.name = `tickpool:${VERSION}:${JSON.stringify(name)}`;
    this.#listener = listener;
  }

  /** Opens the channel if need be. Returns false where the browser has no channels. */
  open(): boolean {
    if (this.#current) return true;
    try {
      const channel = new BroadcastChannel(this.name);
      channel.onmessage = ({ data }) => {
        if (isResetNotice(data)) this.#listener.onNotice(data);
        else if (channel === this.#current && isMessage(data)) this.#listener.onMessage(data);
      };
      channel.onmessageerror = () => this.#listener.onFail();
      setKeepAlive(channel, false);
      this.#current = channel;
      return true;
    } catch {
      return false;
    }
  }

  /**
   * Opens a new channel, so that a new connection gets no message that was sent before it. The old channel still
   * delivers reset notices until `closePrevious`.
   */
  reopen(): boolean {
    this.closePrevious();
    this.#previous = this.#current;
    this.#current = undefined;
    return this.open();
  }

  /** Sends a message, opening the channel just for that if it is closed. Throws if the message cannot be cloned. */
  post(message: Message | ResetNotice): void {
    const wasOpen = !!this.#current;
    if (this.open()) this.#current?.postMessage({ ...message, version: VERSION });
    if (!wasOpen) this.close();
  }

  closePrevious(): void {
    this.#previous?.close();
    this.#previous = undefined;
  }

  close(): void {
    this.closePrevious();
    this.#current?.close();
    this.#current = undefined;
  }
}

export interface ChannelListener {
  onMessage(message: Message): void;
  onNotice(notice: ResetNotice): void;
  /** A message could not be read. */
  onFail(): void;
}
