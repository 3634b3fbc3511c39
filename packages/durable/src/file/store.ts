import { type Stats, statSync } from "node:fs";
import { mkdir, readdir, rm } from "node:fs/promises";
import { sep } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { delay } from "@tickpool/core/timers";
import { digest } from "../digest.ts";
import type { Report } from "../engine.ts";
import { keep } from "../leases.ts";
import { ifDamaged, parse, serialize, UnreadableRecord } from "../record.ts";
import type { Schedule } from "../schedule.ts";
import type { Claim, Reading, Store, Watched } from "../store.ts";
import { DirectoryIdentity } from "./directory.ts";
import { ifMissing, readWhole, replaceFile, syncDirectory } from "./files.ts";
import { tryLock } from "./lock.ts";

/** Long enough to outwait a dead process's lock. */
const PATIENCE = 30_000;
/** How many files a check looks at before it lets other work run. Asynchronous calls would cost several times the CPU. */
const STATS_PER_TURN = 100;

const versionOf = (era: number, stats: Stats | undefined): string =>
  stats ? `${era} ${stats.ino} ${stats.size} ${stats.mtimeMs}` : `${era} none`;

/** A file per schedule, so that registering one costs the same however many there are. */
export class FileStore implements Store {
  /** As seldom as still gets another process's change run within a minute, since it looks at every file. */
  readonly checkEvery = 50_000;
  readonly waitsOutOutages = false;
  readonly #directory: string;
  readonly #identity: DirectoryIdentity;
  readonly #report: Report;

  constructor(directory: string, report: Report) {
    this.#directory = directory;
    this.#identity = new DirectoryIdentity(directory);
    this.#report = report;
  }

  async read(name: string, last?: Reading): Promise<Reading> {
    const { schedule, stats } = await this.#read(digest(name));
    const era = this.#identity.era();
    return {
      schedule,
      version: versionOf(era, stats),
      lost: !schedule && !!last && !last.version.startsWith(`${era} `),
    };
  }

  update(name: string, change: (stored: Reading) => Schedule | undefined, last?: Reading): Promise<Reading> {
    return this.#exclusively(name, async () => {
      const stored = await this.read(name, last);
      const schedule = change(stored);
      if (!schedule || schedule === stored.schedule) return stored;
      const era = this.#identity.era();
      return {
        schedule,
        version: versionOf(era, await replaceFile(this.#path(digest(name)), serialize(schedule))),
      };
    });
  }

  remove(name: string): Promise<boolean> {
    return this.#exclusively(name, async () => {
      const existed = await this.read(name).then(({ schedule }) => !!schedule, ifDamaged);
      if (existed) await rm(this.#path(digest(name))).then(() => syncDirectory(this.#directory));
      return existed;
    });
  }

  async list(): Promise<Schedule[]> {
    const schedules: Schedule[] = [];
    for (const file of await readdir(this.#directory).catch(ifMissing([]))) {
      try {
        const { schedule } = /^[0-9a-f]{64}\.json$/.test(file) ? await this.#read(file.slice(0, 64)) : {};
        if (schedule) schedules.push(schedule);
      } catch (error) {
        if (!(error instanceof UnreadableRecord)) throw error;
        this.#report(error);
      }
    }
    return schedules;
  }

  async changed<T extends Watched>(watched: T[]): Promise<T[]> {
    const era = this.#identity.era();
    const hasChanged = ({ id, reading }: T): boolean =>
      versionOf(era, statSync(this.#path(id), { throwIfNoEntry: false })) !== reading?.version;
    const changed: T[] = [];
    for (let start = 0; start < watched.length; start += STATS_PER_TURN) {
      await nextTurn();
      changed.push(...watched.slice(start, start + STATS_PER_TURN).filter(hasChanged));
    }
    return changed;
  }

  claim({ name }: Schedule): Promise<Claim | undefined> {
    // Breaking a stale lock is not atomic, and after a crash every survivor tries it. Here they take turns.
    return this.#exclusively(name, () => tryLock(`${this.#path(digest(name))}.run`));
  }

  close(): void {
    this.#identity.close();
  }

  /** Not `join`, which would normalise every path again at every check. */
  #path(id: string): string {
    return `${this.#directory}${sep}${id}.json`;
  }

  async #read(id: string): Promise<{ schedule?: Schedule; stats?: Stats }> {
    const path = this.#path(id);
    const file = await readWhole(path);
    return file ? { schedule: parse(file.bytes, id, path), stats: file.stats } : {};
  }

  async #exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
    const path = this.#path(digest(name));
    const giveUpAt = performance.now() + PATIENCE;
    await mkdir(this.#directory, { recursive: true });
    let lock = await tryLock(path);
    while (!lock) {
      if (performance.now() > giveUpAt)
        throw Object.assign(new Error(`${path} is locked by another process`), { code: "ELOCKED" });
      await delay(10 + Math.random() * 40);
      lock = await tryLock(path);
    }
    const report = (error: unknown): void => this.#report(error, name);
    const lease = keep(lock, report);
    try {
      return await work();
    } finally {
      lease.end();
      await lock.release(undefined).catch(report);
    }
  }
}
