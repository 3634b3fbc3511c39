// A reset begins a generation of the keys under its prefix. Every message carries its sender's generations, so any tab
// can recognize a state from before a reset, and a tab that has missed a reset learns of it from any message.
//
// A generation's number is the time of its reset, raised above every number that the tab knows. So numbers rise
// whatever the clock does, and of two resets by tabs that have not heard from each other, the later counts.

/** The digest for all keys. */
const ALL = "";
/** Stands for the prefixes that have been dropped to keep the table small, with the highest of their numbers. */
const DROPPED = "-";
const MAX_PREFIXES = 100;
/** A number that is this far ahead of the clock shows that the clock has been set back. */
const MAX_AHEAD = 1000;

/** The last reset of each prefix that a tab knows of. Merging gives the same table in whatever order resets are heard. */
export class Generations {
  #table = new Map<string, number>();
  /** The last reset that this tab made, or received a notice of. */
  #last: { number: number; id: number } | undefined;

  get all(): Generation[] {
    return [...this.#table];
  }

  /** Numbers a reset of `prefix` that this tab is making. The caller must `merge` the result. */
  begin(prefix: string, id: number, now: number): Generation {
    this.#last = { number: Math.max(now, highestOf(this.#table) + 1), id };
    return [digestOf(prefix), this.#last.number];
  }

  /**
   * The generation to use for another tab's reset notice, as that tab may know of no other reset. It gets a new number
   * where the clock cannot order it: when another reset was made in the same millisecond, or the clock has been set
   * back.
   */
  renumber([digest, number]: Generation, id: number, now: number): Generation {
    const highest = highestOf(this.#table);
    const isTie = number === this.#last?.number && id !== this.#last.id;
    const isClockSetBack = number < highest && highest > now + MAX_AHEAD;
    this.#last = { number, id };
    return [digest, isTie || isClockSetBack ? highest + 1 : number];
  }

  /**
   * Takes in other generations. If any is new to this tab, returns a matcher for the keys that were reset at `since` or
   * later.
   */
  merge(theirs: Generation[], since = 0): Matcher | undefined {
    const before = this.#table;
    const floor = Math.max(before.get(ALL) ?? 0, before.get(DROPPED) ?? 0);
    const newer = theirs.filter(([digest, number]) => number > Math.max(floor, before.get(digest) ?? 0));
    if (!newer.length) return undefined;
    this.#table = compact([...before, ...newer]);
    const recent = new Map(newer.filter(([, number]) => number >= since));
    // There is no telling which keys the dropped prefixes covered.
    if ((recent.get(DROPPED) ?? 0) > highestOf(before)) return () => true;
    return (hash) => generationOf(recent, hash) > generationOf(before, hash);
  }

  /** If `theirs` lack a reset that is known here, returns a matcher for the keys that the missing resets cover. */
  staleKeysIn(theirs: Generation[]): Matcher | undefined {
    const behind = new Generations();
    behind.#table = new Map(theirs);
    return behind.merge(this.all);
  }
}

/**
 * A prefix's digest, and its generation. Generations are also written to `localStorage`, which must not reveal keys.
 */
export type Generation = [digest: string, number: number];
export type Matcher = (hash: string) => boolean;
type Table = ReadonlyMap<string, number>;

/** Text that cannot be read back, from two 32-bit multiplicative hashes. */
export function digestOf(text: string): string {
  if (!text) return ALL;
  let [low, high] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ text.charCodeAt(at), 0x9e3779b1);
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

/**
 * The hash of every prefix that `covers` a key. The list may also hold texts that are no prefix, which match nothing.
 */
function prefixesOf(hash: string): string[] {
  if (hash[0] !== "[") return [hash];
  const heads = Array.from(hash.matchAll(/,|\]$/g), ({ index }) => hash.slice(0, index));
  return ["[]", ...heads.flatMap((head) => (head[1] === '"' ? [`${head}]`, head.slice(1)] : `${head}]`))];
}

/** The number of the last reset that covered a key. */
function generationOf(table: Table, hash: string): number {
  let number = table.get(ALL) ?? 0;
  if (table.size === Number(table.has(ALL))) return number;
  for (const prefix of prefixesOf(hash)) number = Math.max(number, table.get(digestOf(prefix)) ?? 0);
  return number;
}

const highestOf = (table: Table): number => Math.max(0, ...table.values());

/**
 * Keeps the highest number of each digest. It leaves out the resets that a later reset of all keys has made needless, and
 * puts one `DROPPED` entry in place of those beyond the newest `MAX_PREFIXES`.
 */
function compact(generations: Generation[]): Map<string, number> {
  const table = new Map<string, number>();
  // The highest first. Among equals a reset of all keys goes first, as it makes the others needless.
  generations.sort((a, b) => b[1] - a[1] || a[0].length - b[0].length);
  for (const [digest, number] of generations) {
    if (table.has(digest)) continue;
    const isLast = digest === ALL || digest === DROPPED || table.size === MAX_PREFIXES;
    table.set(table.size === MAX_PREFIXES && digest !== ALL ? DROPPED : digest, number);
    if (isLast) break;
  }
  return table;
}
