import type { SharedPoll } from "../../sharing/contract.ts";
import { cloneFailure, packError } from "./cloning.ts";
import type { Matcher } from "./generations.ts";
import type { Body, SharedState } from "./messages.ts";

/** A state to be sent. `isNew` says that it comes of an edit or a request that has no stamp yet. */
export interface Letter extends SharedState {
  poll: SharedPoll;
  isNew: boolean;
}

type Lists = Required<Omit<Body, "hello" | "bye" | "states">>;

/** What a tab has to say. It goes out as one message, so that 200 keys that tick together cost no more than one. */
export class Outbox {
  readonly letters = new Map<string, Letter>();
  body: Body = {};
  /** Whether a message must go even if it is empty, for what every message says of its sender. */
  mustSpeak = false;

  states(): SharedState[] {
    return Array.from(this.letters.values(), ({ poll: _, isNew: __, ...state }) => state);
  }

  add<Name extends keyof Lists>(name: Name, items: Lists[Name]): void {
    if (!items.length) return;
    this.body[name] ??= [];
    for (const item of items) (this.body[name] as unknown[]).push(item);
  }

  /** A later letter replaces an earlier one, but a handover is never more news than what it would replace. */
  write(hash: string, poll: SharedPoll, kind: Letter["kind"]): void {
    const { state } = poll;
    const earlier = this.letters.get(hash);
    if (earlier && kind === "handover") return;
    const isNew = kind === "edit" || (kind === "request" && state.isFetching) || !!earlier?.isNew;
    const { pausedBy: _, ...shared } = state;
    const isOutcome = kind === "request" && !state.isFetching;
    this.letters.set(hash, {
      hash,
      kind: earlier?.kind === "edit" ? "edit" : kind,
      ...packError(shared, (error) => isOutcome && poll.report?.(error)),
      ages: poll.ages,
      poll,
      isNew,
    });
  }

  /** Drops what was written before a reset. */
  forget(wasReset: Matcher): void {
    for (const hash of this.letters.keys()) if (wasReset(hash)) this.letters.delete(hash);
  }

  /** Takes out the letters whose data cannot be cloned, and reports them. */
  rejectUncloneable(): string[] {
    return [...this.letters.values()].flatMap(({ hash, state, poll }) => {
      const failure = cloneFailure(state);
      if (!failure) return [];
      this.letters.delete(hash);
      poll.report?.(failure);
      return [hash];
    });
  }
}
