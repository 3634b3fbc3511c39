import type { Stats } from "node:fs";
import { mkdir, readdir, rm } from "node:fs/promises";
import { sep } from "node:path";
import { delay } from "@tickpool/core/timers";
import type { Report } from "../../dispatch/engine.ts";
import { forEachInTurns } from "../../dispatch/in-turns.ts";
import { startLease } from "../../dispatch/lease.ts";
import type { Changes, Claim, Snapshot, Store } from "../../dispatch/store.ts";
import { idOf } from "../../schedule/id.ts";
import { ignoreDamaged, LARGEST_RECORD, parse, serialize, UnreadableRecord } from "../../schedule/record.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { ifMissing, retryIfRefused } from "./errors.ts";
import { readWhole, replaceFile, statIfThere, syncDirectory } from "./io.ts";
import { isHeld, lockIfFree, tryLock } from "./lock.ts";
import { MarkerFile } from "./marker-file.ts";
import { DirectoryWatcher } from "./watcher.ts";

/** How long a write waits for its lock: long enough for a dead process's lock to go stale. */
const LOCK_TIMEOUT = 30_000;

/** How many files a check stats while the directory is unchanged. Then only an edit in place can have changed one. */
const SLICE = 1000;
/** File times are coarse: a directory that changed within this many milliseconds could change again and keep its mtime. */
const TIME_GRAIN = 2000;

/** A file per schedule, so that registering one costs the same however many there are. */
export class FileStore implements Store {
  /** A sweep may stat every file, so it is as rare as it can be while a change still runs within a minute. */
  readonly checkEvery = 50_000;
  readonly waitsOutOutages = false;
  readonly needsEarlyCheck = false;
  readonly #directory: string;
  readonly #marker: MarkerFile;
  readonly #watcher: DirectoryWatcher;
  readonly #report: Report;
  /** The directory's version at the last sweep, and when that was. */
  #directoryVersion: string | undefined;
  #sweptAt = -Infinity;
  /** Where the current slice starts. Slices rotate through all the files. */
  #sliceAt = 0;
  #preparing: Promise<void> | undefined;

  constructor(directory: string, report: Report) {
    this.#directory = directory;
    this.#marker = new MarkerFile(directory);
    this.#watcher = new DirectoryWatcher(directory);
    this.#report = report;
  }

  /** Calls that overlap share one `mkdir`, since every write makes this call and each trip to the thread pool costs CPU. */
  prepare(): Promise<void> {
    this.#preparing ??= this.#makeDirectory();
    return this.#preparing;
  }

  async #makeDirectory(): Promise<void> {
    try {
      await retryIfRefused(() => mkdir(this.#directory, { recursive: true }));
    } finally {
      this.#preparing = undefined;
    }
  }

  async read(id: string, last?: Snapshot): Promise<Snapshot> {
    // Take the generation before reading. Otherwise a record read just before the store is emptied would get the new
    // generation, and its loss would later pass for a removal.
    const generation = this.#marker.ensure();
    const { schedule, stats } = await this.#read(id);
    const version = versionOf(generation, stats);
    if (schedule || !last) return { schedule, version };
    const lost = !last.version.startsWith(`${this.#marker.ensure()} `);
    return { schedule, version, lost, mayBeLost: !lost };
  }

  update(id: string, change: (stored: Snapshot) => Schedule | undefined, last?: Snapshot): Promise<Snapshot> {
    return this.#withWriteLock(id, async () => {
      const stored = await this.read(id, last);
      const schedule = change(stored);
      if (!schedule || schedule === stored.schedule) return stored;
      const generation = this.#marker.ensure();
      return {
        schedule,
        version: versionOf(generation, await replaceFile(this.#path(id), serialize(schedule))),
      };
    });
  }

  remove(name: string): Promise<boolean> {
    const id = idOf(name);
    return this.#withWriteLock(id, async () => {
      const existed = await this.read(id).then(({ schedule }) => !!schedule, ignoreDamaged);
      if (existed) await retryIfRefused(() => rm(this.#path(id))).then(() => syncDirectory(this.#directory));
      return existed;
    });
  }

  async list(): Promise<Schedule[]> {
    const schedules: Schedule[] = [];
    await forEachInTurns(await this.#ids(), async (id) => {
      try {
        const { schedule } = await this.#read(id);
        if (schedule) schedules.push(schedule);
      } catch (error) {
        if (!(error instanceof UnreadableRecord)) throw error;
        this.#report(error);
      }
    });
    return schedules;
  }

  /** A caller that wants all changes asks often. Between sweeps, it gets the files that the watcher has named. */
  async scanChanges(wanted: string[] | undefined, fromScratch: boolean): Promise<Changes> {
    const generation = this.#marker.ensure();
    const named = wanted ? undefined : this.#watcher.takeChanges(generation);
    if (named && !fromScratch && performance.now() - this.#sweptAt < this.checkEvery)
      return { versions: await this.#versionsOf(idsAmong(named), generation), isComplete: false };
    return this.#sweep(wanted, fromScratch || !!named?.length, generation);
  }

  /**
   * Every release changes the directory when it writes or removes a record. So while that is unchanged, one slice is
   * enough, unless the caller says that `mustSeeAll`.
   */
  async #sweep(wanted: string[] | undefined, mustSeeAll: boolean, generation: number): Promise<Changes> {
    this.#sweptAt = performance.now();
    this.#marker.touch();
    const stats = await statIfThere(this.#directory);
    const version =
      stats && Date.now() - stats.mtimeMs > TIME_GRAIN ? versionOf(generation, stats) : undefined;
    const isUnchanged = !mustSeeAll && !!version && version === this.#directoryVersion;
    this.#directoryVersion = version;
    const all = wanted ?? (await this.#ids());
    this.#sliceAt = this.#sliceAt + SLICE < all.length ? this.#sliceAt + SLICE : 0;
    const ids = isUnchanged ? all.slice(this.#sliceAt, this.#sliceAt + SLICE) : all;
    return { versions: await this.#versionsOf(ids, generation), isComplete: !wanted && !isUnchanged };
  }

  async #versionsOf(ids: string[], generation: number): Promise<Changes["versions"]> {
    const versions: Changes["versions"] = new Map();
    await forEachInTurns(ids, async (id) => {
      const file = await statIfThere(this.#path(id));
      versions.set(id, file && versionOf(generation, file));
    });
    return versions;
  }

  async claim(id: string): Promise<Claim | undefined> {
    const path = this.#path(id);
    const free = await lockIfFree(`${path}.run`);
    if (free !== "stale") return free === "held" ? undefined : free;
    // Processes on 0.1 remove a stale run lock while they hold the write lock. Holding it here keeps them from racing
    // this takeover.
    const writeLock = await tryLock(path);
    try {
      return writeLock && (await tryLock(`${path}.run`));
    } finally {
      await writeLock?.release();
    }
  }

  async claimedAmong(ids: string[]): Promise<string[]> {
    const locks = (await this.#files()).filter((file) => file.endsWith(".json.run.lock"));
    const locked = new Set(locks.map((file) => file.slice(0, file.indexOf("."))));
    const claimed: string[] = [];
    for (const id of ids) if (locked.has(id) && (await isHeld(`${this.#path(id)}.run`))) claimed.push(id);
    return claimed;
  }

  close(): void {
    this.#watcher.close();
    this.#marker.close();
  }

  #files(): Promise<string[]> {
    return retryIfRefused(() => readdir(this.#directory)).catch(ifMissing([]));
  }

  async #ids(): Promise<string[]> {
    return idsAmong(await this.#files());
  }

  /** Avoids `path.join`, which would normalise every path again at every check. */
  #path(id: string): string {
    return `${this.#directory}${sep}${id}.json`;
  }

  async #read(id: string): Promise<{ schedule?: Schedule; stats?: Stats }> {
    const path = this.#path(id);
    const file = await retryIfRefused(() => readWhole(path, LARGEST_RECORD));
    return file ? { schedule: parse(file.bytes, id, path), stats: file.stats } : {};
  }

  async #withWriteLock<T>(id: string, work: () => Promise<T>): Promise<T> {
    const path = this.#path(id);
    const giveUpAt = performance.now() + LOCK_TIMEOUT;
    await this.prepare();
    let lock = await tryLock(path);
    while (!lock) {
      if (performance.now() > giveUpAt)
        throw Object.assign(new Error(`${path} is locked by another process`), { code: "ELOCKED" });
      await delay(10 + Math.random() * 40);
      lock = await tryLock(path);
    }
    const lease = startLease(lock, this.#report);
    try {
      return await work();
    } finally {
      lease.end();
      await lock.release().catch(this.#report);
    }
  }
}

const idsAmong = (files: string[]): string[] =>
  files.filter((file) => /^[0-9a-f]{64}\.json$/.test(file)).map((file) => file.slice(0, 64));

const versionOf = (generation: number, stats: Stats | undefined): string =>
  stats ? `${generation} ${stats.ino} ${stats.size} ${stats.mtimeMs}` : `${generation} none`;
