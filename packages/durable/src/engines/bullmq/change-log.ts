import type Redis from "ioredis";

/**
 * The stream that has the id of each record that has changed. It spares a check from reading every record, and shows when
 * Redis has gone back in time. Writes add to it in `record-hash.ts`, once it exists.
 */
export class ChangeLog {
  readonly key: string;
  readonly #redis: Redis;
  /** The last entry that `consume` has returned. */
  #readUpTo: Position | undefined;

  constructor(redis: Redis, prefix: string) {
    this.#redis = redis;
    this.key = `${prefix}:changes`;
  }

  /** The newest entry, if there is a log. */
  async end(): Promise<Position | undefined> {
    const [newest] = await this.#redis.xrevrange(this.key, "+", "-", "COUNT", 1);
    return newest?.[0];
  }

  /** The entries from `from` to `to`, both included. */
  async read(from: Position | "-", to: Position | "+", count = Number.MAX_SAFE_INTEGER): Promise<Entry[]> {
    const entries = await this.#redis.xrange(this.key, from, to, "COUNT", count);
    return entries.map(([position, [, id = START]]) => ({ position, id }));
  }

  /** Has `consume` go on from the present end. If there is no log this starts one. */
  async skipToEnd(): Promise<void> {
    this.#readUpTo = (await this.end()) ?? ((await this.#redis.xadd(this.key, "*", "id", START)) as Position);
  }

  /**
   * Returns the ids logged since the last call, and moves past them. Returns `undefined` if the log does not reach back
   * that far.
   */
  async consume(): Promise<string[] | undefined> {
    const from = this.#readUpTo;
    if (from === undefined) return undefined;
    const entries = await this.read(from, "+");
    if (entries.shift()?.position !== from) return undefined;
    this.#readUpTo = entries.at(-1)?.position ?? from;
    return [...new Set(entries.map(({ id }) => id))];
  }
}

/** In place of an id, this marks the entry that a log was started with. */
export const START = "";

/** An entry's id in the stream: Redis's time in milliseconds, a dash, and a count. */
export type Position = string;

export interface Entry {
  position: Position;
  id: string;
}

export function isAfter(a: Position, b: Position): boolean {
  const [timeA = 0, countA = 0] = a.split("-").map(Number);
  const [timeB = 0, countB = 0] = b.split("-").map(Number);
  return timeA === timeB ? countA > countB : timeA > timeB;
}
