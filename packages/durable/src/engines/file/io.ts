// Small calls are synchronous, since a trip to the thread pool costs several times their CPU. Those that wait for the disk are not.
import { randomUUID } from "node:crypto";
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsync,
  openSync,
  readFileSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { rename } from "node:fs/promises";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { Limiter } from "../../dispatch/limiter.ts";
import { hasCode, ifMissing, retryIfRefused } from "./errors.ts";

/**
 * How many files may be open at once. Without a limit, schedules that fall due together could use up the file
 * descriptors.
 */
const OPEN_FILES = 32;

const openFiles = new Limiter(OPEN_FILES);

const sync = promisify(fsync);

/** Replaces a file atomically, and keeps its mode and owner. */
export async function replaceFile(path: string, text: string): Promise<Stats> {
  const temporary = `${path}.${randomUUID()}`;
  const old = await statIfThere(path);
  try {
    const stats = await withFile(
      () => retryIfRefused(() => openSync(temporary, "wx")),
      async (file) => {
        // Unlike `write`, `writeFile` continues after a short write, so a full disk gives an error and not a truncated
        // record.
        writeFileSync(file, text);
        // Best effort: only root may change a file's owner, and some file systems have no modes.
        if (old) {
          tryTo(() => fchownSync(file, old.uid, old.gid));
          tryTo(() => fchmodSync(file, old.mode));
        }
        await sync(file);
        return fstatSync(file);
      },
    );
    await retryIfRefused(() => rename(temporary, path));
    await syncDirectory(dirname(path));
    return stats;
  } catch (error) {
    tryTo(() => rmSync(temporary));
    throw error;
  }
}

export function statIfThere(path: string): Promise<Stats | undefined> {
  return retryIfRefused(() => statSync(path, { throwIfNoEntry: false }));
}

/** Reads a file, if it is there. One of more than `limit` bytes is not read, and has only its `stats`. */
export function readWhole(path: string, limit: number): { bytes?: Buffer; stats: Stats } | undefined {
  let file: number;
  try {
    file = openSync(path, "r");
  } catch (error) {
    return ifMissing(undefined)(error);
  }
  try {
    const stats = fstatSync(file);
    return stats.size > limit ? { stats } : { stats, bytes: readFileSync(file) };
  } finally {
    closeSync(file);
  }
}

/** By directory: the last sync that was asked for, and whether it has yet to begin. */
const directorySyncs = new Map<string, { done: Promise<void>; isWaiting: boolean }>();

/**
 * Makes a rename or a removal survive a power cut. A sync that has begun may miss the caller's change, so those who ask
 * meanwhile share the next.
 */
export function syncDirectory(directory: string): Promise<void> {
  const last = directorySyncs.get(directory);
  if (last?.isWaiting) return last.done;
  const next = {
    isWaiting: true,
    done: Promise.allSettled([last?.done]).then(async () => {
      next.isWaiting = false;
      try {
        await withFile(() => openSync(directory, "r"), sync);
      } catch (error) {
        // Directories cannot be synced on Windows and some network file systems.
        if (!hasCode(error, "EISDIR", "EPERM", "EINVAL", "ENOTSUP")) throw error;
      } finally {
        if (directorySyncs.get(directory) === next) directorySyncs.delete(directory);
      }
    }),
  };
  directorySyncs.set(directory, next);
  return next.done;
}

/** Does `work`, and ignores its errors. */
export function tryTo(work: () => void): void {
  try {
    work();
  } catch {}
}

function withFile<T>(open: () => number | Promise<number>, use: (file: number) => Promise<T>): Promise<T> {
  return openFiles.run(async () => {
    const file = await open();
    return use(file).finally(() => closeSync(file));
  });
}
