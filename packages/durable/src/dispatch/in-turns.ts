import { setImmediate as nextTurn } from "node:timers/promises";

/** How many records are dealt with in a row, before the event loop gets a turn. */
const PER_TURN = 100;

/** Calls `visit` for each item in order, without blocking the event loop for long however many there are. */
export async function forEachInTurns<T>(items: Iterable<T>, visit: (item: T) => unknown): Promise<void> {
  let count = 0;
  for (const item of items) {
    if (count % PER_TURN === 0) await nextTurn();
    count++;
    await visit(item);
  }
}
