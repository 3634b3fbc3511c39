import type { Redis } from "ioredis";
import { digest } from "../digest.ts";
import { parse, type Schedule, serialize } from "../schedule.ts";

/** Left in a removed schedule's place, so that a removal can be told from a Redis that has lost its data. */
const REMOVED = "removed";

const COMPARE_AND_SET = `
  if (redis.call("HGET", KEYS[1], ARGV[1]) or "") ~= ARGV[2] then return 0 end
  redis.call("HSET", KEYS[1], ARGV[1], ARGV[3])
  return 1`;

/** The schedules, in one Redis hash. */
export class RedisStore {
  readonly #redis: Redis;
  readonly #key: string;

  constructor(redis: Redis, prefix: string) {
    this.#redis = redis;
    this.#key = `${prefix}:schedules`;
  }

  async list(): Promise<Schedule[]> {
    return Object.entries(await this.#redis.hgetall(this.#key)).flatMap(
      ([field, text]) => this.#parse(field, text) ?? [],
    );
  }

  /** Replaces a schedule atomically, and gives the result. `unknown` says that Redis has never heard of the name. */
  async update(
    name: string,
    change: (stored: Schedule | undefined, unknown: boolean) => Schedule | undefined,
  ): Promise<Schedule | undefined> {
    const field = digest(name);
    for (;;) {
      const text = (await this.#redis.hget(this.#key, field)) ?? "";
      const stored = this.#parse(field, text);
      const next = change(stored, !text);
      if (next === stored) return next;
      if (
        await this.#redis.eval(COMPARE_AND_SET, 1, this.#key, field, text, next ? serialize(next) : REMOVED)
      )
        return next;
    }
  }

  #parse(field: string, text: string): Schedule | undefined {
    return text && text !== REMOVED
      ? parse(text, `Field ${field} of the Redis hash ${this.#key}`)
      : undefined;
  }
}
