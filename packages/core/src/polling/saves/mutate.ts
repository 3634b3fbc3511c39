import type { PollEngine } from "../engine.ts";
import type { Poll } from "../key/poll.ts";
import { setData } from "../key/set-data.ts";
import type { PollKey } from "../types.ts";
import { type Change, Changes } from "./changes.ts";

/** Shows a save's change while the save is on its way. When a key's last save ends, this writes what stands and refreshes the key. */
export async function mutate<Result>(
  poller: SavingPoller,
  { hash, key, save, optimisticData }: Mutation<Result>,
): Promise<Result> {
  const { engine } = poller;
  poller.catchUp();
  const known = engine.find(hash);
  const changes = changesOf(known) ?? new Changes(known?.state.data, (error) => poll.report(error));
  const change = changes.add(optimisticData);
  const poll = engine.open(hash, key);
  changes.saves++;
  poll.setOverlay(changes);
  poll.notify();
  try {
    const result = await save();
    change.saved = { at: engine.clock.now(), inFlightSince: poll.request?.startedAt };
    return result;
  } finally {
    endSave(poller, poll, changes, change);
  }
}

function endSave(poller: SavingPoller, poll: Poll, changes: Changes, change: Change): void {
  poller.catchUp();
  // `reset` and `clear` take the overlay away.
  if (poll.overlay !== changes) return;
  if (!change.saved) changes.takeBack(change);
  changes.saves--;
  if (changes.saves > 0) {
    poll.notify();
    return;
  }
  poll.setOverlay(undefined);
  // With no change left, a write would only hide the key's error and its newer replies.
  if (changes.changed === undefined) poll.notify();
  else setData(poll, { data: changes.changed, kind: "value" }, false, poller.engine.clock.now());
  void poller.refresh(poll.key);
}

/** A key's changes, if it has saves on their way. */
export const changesOf = (poll: Poll | undefined): Changes | undefined =>
  poll?.overlay as Changes | undefined;

/** One call of `mutate`. */
interface Mutation<Result> {
  hash: string;
  key: PollKey;
  save: () => Result | PromiseLike<Result>;
  optimisticData: unknown;
}

/** What saves need from their `Poller`. */
export interface SavingPoller {
  readonly engine: PollEngine;
  /** Applies any reset that another tab has made, so that nothing from before it is changed or written. */
  catchUp(): void;
  refresh(key: PollKey): Promise<void>;
}
