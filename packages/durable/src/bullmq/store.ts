import type Redis from "ioredis";
import { digest } from "../digest.ts";
import type { Report } from "../engine.ts";
import { ifDamaged, parse, serialize } from "../record.ts";
import type { Schedule } from "../schedule.ts";
import type { Claim, Reading, Store, Watched } from "../store.ts";
import { checkUsable } from "./connection.ts";
import { Lane } from "./lane.ts";

/** Left in a removed schedule's place, so that a removal can be told from a Redis that has lost its data. */
const REMOVED = "removed";

const COMPARE_AND_SET = `
  if (redis.call("HGET", KEYS[1], ARGV[1]) or "") ~= ARGV[2] then return 0 end
  redis.call("HSET", KEYS[1], ARGV[1], ARGV[3])
  return 1`;

/** A record's bytes are its version. As Latin-1, any bytes come back the same. */
const versionOf = (bytes: Buffer | null | undefined): string => bytes?.toString("latin1") ?? "";

/** The schedules, in one Redis hash. Everything goes over one connection. */
export class RedisStore implements Store {
  readonly checkEvery = 10_000;
  readonly waitsOutOutages = true;
  readonly #redis: Redis;
  readonly #prefix: string;
  readonly #key: string;
  readonly #report: Report;
  #usable: Promise<void> | undefined;

  constructor(redis: Redis, prefix: string, report: Report) {
    this.#redis = redis;
    this.#prefix = prefix;
    this.#key = `${prefix}:schedules`;
    this.#report = report;
  }

  async read(name: string): Promise<Reading> {
    const id = digest(name);
    const version = versionOf(await this.#redis.hgetBuffer(this.#key, id));
    return { schedule: this.#parse(id, version), version, lost: !version };
  }

  async update(name: string, change: (stored: Reading) => Schedule | undefined): Promise<Reading> {
    this.#usable ??= checkUsable(this.#redis, this.#prefix);
    await this.#usable;
    for (;;) {
      const stored = await this.read(name);
      const schedule = change(stored);
      if (!schedule || schedule === stored.schedule) return stored;
      const version = versionOf(Buffer.from(serialize(schedule)));
      if (await this.#replace(digest(name), stored.version, version)) return { schedule, version };
    }
  }

  async remove(name: string): Promise<boolean> {
    const id = digest(name);
    for (;;) {
      const version = versionOf(await this.#redis.hgetBuffer(this.#key, id));
      const existed = await new Promise((resolve) => resolve(this.#parse(id, version))).catch(ifDamaged);
      if (!existed) return false;
      if (await this.#replace(id, version, REMOVED)) break;
    }
    const lane = new Lane(id, this.#redis, this.#prefix);
    // The schedule is gone either way.
    await lane.discard().catch((error) => this.#report(error, name));
    await lane.close();
    return true;
  }

  async list(): Promise<Schedule[]> {
    return Object.entries(await this.#redis.hgetallBuffer(this.#key)).flatMap(([id, bytes]) => {
      try {
        return this.#parse(id, versionOf(bytes)) ?? [];
      } catch (error) {
        this.#report(error);
        return [];
      }
    });
  }

  async changed<T extends Watched>(watched: T[]): Promise<T[]> {
    const ids = watched.map(({ id }) => id);
    // ioredis flattens the list. Spread out, a long one would overflow the stack.
    const records = await this.#redis.hmgetBuffer(this.#key, ids as unknown as string);
    return watched.filter(({ reading }, n) => versionOf(records[n]) !== reading?.version);
  }

  claim({ name, dueAt }: Schedule): Promise<Claim | undefined> {
    return new Lane(digest(name), this.#redis, this.#prefix).claim(dueAt as number);
  }

  close(): void {
    this.#redis.disconnect();
  }

  #replace(id: string, expected: string, version: string): Promise<unknown> {
    return this.#redis.eval(
      COMPARE_AND_SET,
      1,
      this.#key,
      id,
      Buffer.from(expected, "latin1"),
      Buffer.from(version, "latin1"),
    );
  }

  #parse(id: string, version: string): Schedule | undefined {
    if (!version || version === REMOVED) return undefined;
    return parse(Buffer.from(version, "latin1"), id, `Field ${id} of the Redis hash ${this.#key}`);
  }
}
