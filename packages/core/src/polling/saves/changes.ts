import { guard, type Report } from "../../callbacks/guard.ts";
import type { Overlay } from "../key/overlay.ts";
import { type KeyRecord, keepIfEqual, type State } from "../key/state.ts";

/**
 * What a key shows while it has saves on their way: the data from before the first of them, with each change on top, in order.
 * A reply in that time may or may not include a save, so its data is not shown.
 */
export class Changes implements Overlay {
  saves = 0;
  readonly #changes = new Set<Change>();
  readonly #report: Report;
  #base: unknown;
  /** What the changes make of the base. Unset if none of them gives anything. */
  #changed: unknown;
  #shown: { own: State; state: State } | undefined;

  constructor(base: unknown, report: Report) {
    this.#base = base;
    this.#report = report;
  }

  /** The data with the changes that stand, or `undefined` if there are none. */
  get changed(): unknown {
    return this.#changed;
  }

  /** Puts a value, or an updater's result, on top. If the updater throws, so does this, and nothing has changed. */
  add(data: unknown): Change {
    const change = { update: typeof data === "function" ? (data as Change["update"]) : () => data };
    this.#apply(change);
    this.#changes.add(change);
    return change;
  }

  /** `add` for a change that is never taken back. */
  addForGood(data: unknown): void {
    // Nothing under a value can show again, and a stream of values would otherwise pile up behind a save that hangs.
    if (typeof data !== "function" && data !== undefined) this.#changes.clear();
    this.add(data);
  }

  takeBack(change: Change): void {
    if (this.#changes.delete(change)) this.#replay();
  }

  stateOver(record: KeyRecord): State {
    const own = record.state;
    if (this.#base === undefined && own.data !== undefined) this.#takeAsBase(record);
    const data = this.#data;
    if (Object.is(data, own.data)) return own;
    if (this.#shown?.own !== own || !Object.is(this.#shown.state.data, data)) {
      const status = own.status === "pending" ? "success" : own.status;
      this.#shown = { own, state: { ...own, status, data } };
    }
    return this.#shown.state;
  }

  get #data(): unknown {
    return this.#changed === undefined ? this.#base : this.#changed;
  }

  /** A key that had no data takes its first reply, or a save would hide everything else. */
  #takeAsBase({ state, history }: KeyRecord): void {
    this.#base = state.data;
    // After a failure, `startedAt` belongs to the failed request and not to the data.
    const startedAt = state.failureCount ? undefined : history.startedAt;
    // The reply already includes what was saved before its request began.
    for (const change of this.#changes) if (wasSavedBefore(change, startedAt)) this.#changes.delete(change);
    this.#replay();
  }

  #apply({ update }: Change): void {
    const before = this.#data;
    const after = update(before);
    if (after !== undefined) this.#changed = keepIfEqual(before, after);
  }

  #replay(): void {
    const before = this.#changed;
    this.#changed = undefined;
    for (const change of this.#changes) guard(() => this.#apply(change), this.#report);
    this.#changed = keepIfEqual(before, this.#changed);
  }
}

export interface Change {
  /** Gives the new data, or `undefined` to leave it as it is. */
  readonly update: (data: unknown) => unknown;
  /** Once its save has succeeded: when that was, and when the request that was then in flight began, on the poller's clock. */
  saved?: { at: number; inFlightSince: number | undefined };
}

/** A clock may give a save's end and a request's start the same time. The request came first if it was in flight already. */
function wasSavedBefore({ saved }: Change, startedAt: number | undefined): boolean {
  if (!saved || startedAt === undefined) return false;
  return saved.at <= startedAt && saved.inFlightSince !== startedAt;
}
