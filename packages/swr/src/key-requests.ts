import { EPSILON, hostNow, isThenable, ReplyBatch } from "@tickpool/core/internal";
import type { State } from "swr";
import type { Fetcher } from "./config.ts";
import type { SWRRecords } from "./swr-records.ts";

/**
 * The requests of one key. Every call of the key's fetchers goes through here, which holds the replies to polls, and keeps
 * track of SWR's deduping, because the `mutate()` that makes a poll ignores it.
 */
export class KeyRequests {
  #last: Request | undefined;
  /** Set while a poll is being started. */
  #poll: Poll | undefined;
  /** Whether the key was written to while a reply was held. SWR then discards the reply, so none is held again. */
  #wasWritten = false;
  readonly #readState: () => State | undefined;

  /** `readState` gives the key's entry in the cache, which SWR replaces at every write. */
  constructor(readState: () => State | undefined) {
    this.#readState = readState;
  }

  /** Until this time, SWR is sure to answer a poll with the last reply. */
  get dedupesUntil(): number {
    const until = this.#last?.dedupesUntil ?? -Infinity;
    const hasEndedEarly = hostNow() + EPSILON < until && this.#isForgotten;
    return hasEndedEarly ? -Infinity : until;
  }

  /** If a request is out or its reply is held, this resolves when SWR has stored the outcome, to the time of the reply. */
  get pending(): Promise<number> | undefined {
    return this.#isForgotten ? undefined : this.#last?.pending;
  }

  /** Whether SWR would answer a poll that is due at about the present `time` with the last reply. */
  dedupesAt(time: number): boolean {
    if (!this.#last || this.pending) return false;
    const { dedupesFor, records } = this.#last;
    return dedupesFor === undefined ? !!records.hasRequest : time + EPSILON < this.dedupesUntil;
  }

  /** SWR forgets a request when its deduping is over, and at `mutate` or `unload`. */
  get #isForgotten(): boolean {
    return this.#last?.records.hasRequest === false;
  }

  /** Has SWR revalidate. Returns the same as `pending`, or nothing if SWR has called none of the fetchers that come here. */
  poll(poll: Poll, mutate: () => Promise<unknown>): Promise<number> | undefined {
    const before = this.#last;
    this.#poll = poll;
    const stored = mutate();
    this.#poll = undefined;
    const request = this.#last;
    return request === before ? undefined : stored.then(() => request?.repliedAt ?? hostNow());
  }

  /** Hands SWR the reply that is held, if there is one, with the others of its tick. */
  releaseReply(): void {
    const hold = this.#last?.hold;
    if (!hold) return;
    // This is for a hook that has just mounted, which replaces the key's entry without writing any data.
    if (hold.entry?.data === this.#readState()?.data) hold.entry = this.#readState();
    hold.batch.release();
  }

  fetch(fetcher: Fetcher, argument: unknown, records: SWRRecords, dedupesFor: number | undefined): unknown {
    const poll = this.#poll;
    const request: Request = { records, dedupesFor, dedupesUntil: -Infinity };
    const startedAt = hostNow();
    this.#last = request;
    const result = (poll?.fetcher ?? fetcher)(argument);
    // A poll's next wait counts from its reply, and so will its deduping. Any other request's counts from its start, or the
    // latency of a first load would cost a `refreshInterval` equal to the `dedupingInterval` its first poll.
    if (!poll) request.dedupesUntil = startedAt + (dedupesFor ?? 0);
    const maxWait = poll && !this.#wasWritten && isThenable(result) ? poll.maxWait : 0;
    const batch = maxWait ? ReplyBatch.join() : undefined;

    // The result is adopted only once, because some thenables send their request at each `then`.
    const reply = Promise.resolve(result).then(
      (data) => {
        request.repliedAt = hostNow();
        if (poll) request.dedupesUntil = request.repliedAt + (dedupesFor ?? 0);
        return batch ? this.#hold(request, batch, maxWait).then(() => data) : data;
      },
      // A failure is never held. SWR drops a reply that a newer request has overtaken, but would store such a failure.
      (error) => {
        request.repliedAt = hostNow();
        request.dedupesUntil = -Infinity;
        batch?.skip();
        throw error;
      },
    );
    const onStored = (): number => {
      request.pending = undefined;
      return request.repliedAt as number;
    };
    request.pending = reply.then(onStored, onStored);
    return isThenable(result) ? reply : result;
  }

  async #hold(request: Request, batch: ReplyBatch, maxWait: number): Promise<void> {
    const hold = { batch, entry: this.#readState() };
    request.hold = hold;
    await batch.hold(maxWait);
    request.hold = undefined;
    if (this.#readState() !== hold.entry) this.#wasWritten = true;
  }
}

/** The fetcher of the hook that polls, and how long its reply may wait for the others of its tick. */
export interface Poll {
  fetcher: Fetcher;
  maxWait: number;
}

interface Request {
  /** Those of the hook in which SWR made the request. */
  records: SWRRecords;
  /** For how many milliseconds the reply dedupes. Unset if only `records` can tell. */
  dedupesFor: number | undefined;
  /** Set until SWR has been given the reply. Its callbacks run just after SWR has stored the outcome. */
  pending?: Promise<number>;
  /** Set while the reply is held. `entry` is the key's entry in the cache from when the reply came in. */
  hold?: { batch: ReplyBatch; entry: State | undefined };
  repliedAt?: number;
  dedupesUntil: number;
}
