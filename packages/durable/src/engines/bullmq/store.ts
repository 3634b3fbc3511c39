import type Redis from "ioredis";
import type { Report } from "../../dispatch/engine.ts";
import type { Claim, Reading, Store, Survey } from "../../dispatch/store.ts";
import { digest } from "../../schedule/digest.ts";
import { ifDamaged, parse, serialize } from "../../schedule/record.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { checkUsable } from "./connection.ts";
import { Lane } from "./lane.ts";
import { isRecord, REMOVED, Records, versionOf } from "./records.ts";

/** The schedules, in one Redis hash. Everything goes over one connection. */
export class RedisStore implements Store {
  readonly checkEvery = 10_000;
  readonly waitsOutOutages = true;
  readonly #redis: Redis;
  readonly #records: Records;
  readonly #prefix: string;
  readonly #report: Report;
  readonly #disconnect: () => void;
  #usable: Promise<void> | undefined;

  constructor({ redis, disconnect }: { redis: Redis; disconnect(): void }, prefix: string, report: Report) {
    this.#redis = redis;
    this.#records = new Records(redis, prefix);
    this.#prefix = prefix;
    this.#report = report;
    this.#disconnect = disconnect;
  }

  get needsSurvey(): boolean {
    return this.#records.needsSurvey;
  }

  prepare(): Promise<void> {
    this.#usable ??= checkUsable(this.#redis, this.#prefix, this.#report);
    return this.#usable;
  }

  async read(id: string): Promise<Reading> {
    const { version, lost } = await this.#records.read(id);
    return { schedule: this.#parse(id, version), version, lost };
  }

  async update(id: string, change: (stored: Reading) => Schedule | undefined): Promise<Reading> {
    await this.prepare();
    for (;;) {
      const stored = await this.read(id);
      const schedule = change(stored);
      if (!schedule || schedule === stored.schedule) return stored;
      const version = versionOf(Buffer.from(serialize(schedule)));
      if (await this.#records.replace(id, stored.version, version)) return { schedule, version };
    }
  }

  async remove(name: string): Promise<boolean> {
    const id = digest(name);
    for (;;) {
      const { version } = await this.#records.read(id);
      const existed = await new Promise((resolve) => resolve(this.#parse(id, version))).catch(ifDamaged);
      if (!existed) return false;
      if (await this.#records.replace(id, version, REMOVED)) break;
    }
    const lane = new Lane(id, this.#redis, this.#prefix);
    // The schedule is gone either way.
    await lane.discard().catch((error) => this.#report(error, name));
    await lane.close();
    return true;
  }

  async list(): Promise<Schedule[]> {
    return [...(await this.#records.all())].flatMap(([id, version = ""]) => {
      try {
        return this.#parse(id, version) ?? [];
      } catch (error) {
        this.#report(error);
        return [];
      }
    });
  }

  survey(ids: string[] | undefined, fromScratch: boolean): Promise<Survey> {
    return this.#records.survey(ids, fromScratch);
  }

  claim(id: string, dueAt: number): Promise<Claim | undefined> {
    return new Lane(id, this.#redis, this.#prefix).claim(dueAt);
  }

  close(): void {
    this.#disconnect();
  }

  #parse(id: string, version: string): Schedule | undefined {
    if (!isRecord(version)) return undefined;
    return parse(Buffer.from(version, "latin1"), id, `Field ${id} of the Redis hash ${this.#records.key}`);
  }
}
