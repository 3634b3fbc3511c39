import type { KeyRecord, State } from "./state.ts";

/** What a key shows in place of its own state, while it goes on polling underneath. `mutate` puts one over a key. */
export interface Overlay {
  /** How many saves are on their way. */
  readonly saves: number;
  /** The state to show, given the key's own record. It is the same object until something changes. */
  stateOver(record: KeyRecord): State;
}
