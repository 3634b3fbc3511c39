import type { SharedPoll } from "../../sharing/contract.ts";
import { cloneFailure, packError } from "./cloning.ts";
import type { Matcher } from "./generations.ts";
import type { MessageBody, SharedState } from "./messages.ts";

/**
 * What a tab has yet to send. It goes out as one message, so that 200 keys that tick together cost one message and not
 * 200.
 */
export class Outbox {
  readonly queued = new Map<string, QueuedState>();
  body: MessageBody = {};
  /**
   * Whether to send even an empty message, because the others need its header: this tab's visibility or generations.
   */
  mustSend = false;

  states(): SharedState[] {
    return Array.from(this.queued.values(), ({ poll: _, needsStamp: __, ...state }) => state);
  }

  add<Name extends keyof Lists>(name: Name, items: Lists[Name]): void {
    if (!items.length) return;
    this.body[name] ??= [];
    for (const item of items) (this.body[name] as unknown[]).push(item);
  }

  /**
   * Queues the poll's state in place of any that is queued for the key. A handover replaces none, since the queued
   * state tells the others at least as much.
   */
  queueState(hash: string, poll: SharedPoll, kind: QueuedState["kind"]): void {
    const { state } = poll;
    const earlier = this.queued.get(hash);
    if (earlier && kind === "handover") return;
    const needsStamp = kind === "edit" || (kind === "request" && state.isFetching) || !!earlier?.needsStamp;
    const { pausedBy: _, ...shared } = state;
    const isOutcome = kind === "request" && !state.isFetching;
    this.queued.set(hash, {
      hash,
      kind: earlier?.kind === "edit" ? "edit" : kind,
      ...packError(shared, (error) => isOutcome && poll.report?.(error)),
      ages: poll.ages,
      poll,
      needsStamp,
    });
  }

  /** Drops the queued states of keys that have been reset. */
  discard(wasReset: Matcher): void {
    for (const hash of this.queued.keys()) if (wasReset(hash)) this.queued.delete(hash);
  }

  /** Removes and reports the queued states that cannot be cloned. Returns their keys' hashes. */
  rejectUncloneable(): string[] {
    return [...this.queued.values()].flatMap(({ hash, state, poll }) => {
      const failure = cloneFailure(state);
      if (!failure) return [];
      this.queued.delete(hash);
      poll.report?.(failure);
      return [hash];
    });
  }
}

/** A state to be sent. `needsStamp` says that it comes from an edit or a request that has no stamp yet. */
export interface QueuedState extends SharedState {
  poll: SharedPoll;
  needsStamp: boolean;
}

type Lists = Required<Omit<MessageBody, "hello" | "bye" | "states">>;
