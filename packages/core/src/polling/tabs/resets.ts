import { Stopwatch } from "../../time/stopwatch.ts";
import { covers } from "../key.ts";
import { type Clock, compare, type SharedReset, type Stamp } from "./messages.ts";

/** How many prefixes are remembered, besides the reset of everything. */
const KEPT = 100;

/** The last reset of each prefix. It keeps old data out: from messages that crossed it, and tabs that slept through it. */
export class Resets {
  readonly #resets = new Map<string, { stamp: Stamp; at: number }>();
  readonly #stopwatch = new Stopwatch();

  /** Says whether it is news. */
  note({ prefix, stamp, age = 0 }: SharedReset): boolean {
    const known = this.#resets.get(prefix);
    const at = this.#stopwatch.now() - age;
    if (known && (!compare(known.stamp, stamp) || at < known.at)) return false;
    this.#resets.delete(prefix);
    this.#resets.set(prefix, { stamp, at });
    if (this.#resets.size > KEPT) this.#resets.delete([...this.#resets.keys()].find(Boolean) as string);
    return true;
  }

  /** Whether a key was reset after a message was sent at `clock`. */
  outdates(hash: string, [edits]: Clock): boolean {
    for (const [prefix, { stamp }] of this.#resets) if (edits < stamp[0] && covers(prefix, hash)) return true;
    return false;
  }

  all(): SharedReset[] {
    const now = this.#stopwatch.now();
    return Array.from(this.#resets, ([prefix, { stamp, at }]) => ({ prefix, stamp, age: now - at }));
  }
}
