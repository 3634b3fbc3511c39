import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { delay } from "@tickpool/core/timers";
import lockfile from "proper-lockfile";
import writeFileAtomic from "write-file-atomic";
import { digest } from "../digest.ts";
import type { Report } from "../engine.ts";
import { parse, type Schedule, serialize } from "../schedule.ts";

/** A lock that has not been touched for `stale` milliseconds belongs to a dead process. */
const LOCK = { realpath: false, stale: 10_000, update: 2000 };
/** Long enough to outwait a dead process's lock. */
const PATIENCE = 30_000;

export const hasCode = (error: unknown, code: string): boolean =>
  (error as NodeJS.ErrnoException)?.code === code;

function ifMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (hasCode(error, "ENOENT")) return fallback;
    throw error;
  };
}

/** A file per schedule, so that registering one costs the same however many there are. */
export class FileStore {
  readonly #directory: string;
  readonly #report: Report;

  constructor(directory: string, report: Report) {
    this.#directory = directory;
    this.#report = report;
  }

  read(name: string): Promise<Schedule | undefined> {
    return this.#read(this.#path(name));
  }

  async list(): Promise<Schedule[]> {
    const schedules: Schedule[] = [];
    for (const file of await readdir(this.#directory).catch(ifMissing([]))) {
      const schedule = /^[0-9a-f]{64}\.json$/.test(file) && (await this.#read(join(this.#directory, file)));
      if (schedule) schedules.push(schedule);
    }
    return schedules;
  }

  /** Replaces a schedule, atomically across processes. `undefined` stands for none. Gives what was there before. */
  update(
    name: string,
    change: (stored: Schedule | undefined) => Schedule | undefined,
  ): Promise<Schedule | undefined> {
    const path = this.#path(name);
    return this.#exclusively(name, async () => {
      const stored = await this.#read(path);
      const next = change(stored);
      if (next !== stored) await (next ? writeFileAtomic(path, serialize(next)) : rm(path));
      return stored;
    });
  }

  /** Takes the right to run a name, and gives how to release it. Rejects with `ELOCKED` while another has it. */
  claim(name: string, onLost: (error: Error) => void): Promise<() => Promise<void>> {
    // Breaking a stale lock is not atomic, and after a crash every survivor tries it. Here they take turns.
    return this.#exclusively(name, () =>
      lockfile.lock(`${this.#path(name)}.run`, { ...LOCK, onCompromised: onLost }),
    );
  }

  #path(name: string): string {
    return join(this.#directory, `${digest(name)}.json`);
  }

  async #read(path: string): Promise<Schedule | undefined> {
    const text = await readFile(path, "utf8").catch(ifMissing(undefined));
    return text === undefined ? text : parse(text, path);
  }

  async #exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
    await mkdir(this.#directory, { recursive: true });
    const report = (error: unknown): void => this.#report(error, name);
    const giveUpAt = performance.now() + PATIENCE;
    let release: (() => Promise<void>) | undefined;
    // proper-lockfile's own retries would also sit out a full or read-only disk, in silence.
    while (!release) {
      release = await lockfile
        .lock(this.#path(name), { ...LOCK, onCompromised: report })
        .catch(async (error) => {
          if (!hasCode(error, "ELOCKED") || performance.now() > giveUpAt) throw error;
          await delay(10 + Math.random() * 40);
          return undefined;
        });
    }
    try {
      return await work();
    } finally {
      await release().catch(report);
    }
  }
}
