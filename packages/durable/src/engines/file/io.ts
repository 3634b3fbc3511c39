// Small calls are synchronous, since a trip to the thread pool costs several times their CPU. Those that wait for the disk are not.
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsync,
  openSync,
  readFileSync,
  rmSync,
  type Stats,
  statSync,
  writeFile,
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

/** Node's permission model refuses `fsync`, `fchown` and `fchmod`, even in a directory that it allows. */
const isRestricted = !!process.permission;

/** With `O_SYNC`, a write returns only once it is on the disk, so it needs no `fsync`. */
const CREATE = isRestricted
  ? constants.O_WRONLY | constants.O_CREAT | constants.O_EXCL | constants.O_SYNC
  : "wx";

/** Replaces a file atomically, and keeps its mode and owner. */
export async function replaceFile(path: string, text: string): Promise<Stats> {
  const temporary = `${path}.${randomUUID()}`;
  const old = await statIfThere(path);
  try {
    const stats = await withFile(
      () => retryIfRefused(() => openSync(temporary, CREATE)),
      async (file) => {
        if (old) copyOwnerAndMode(old, file, temporary);
        await writeToDisk(file, text);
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

/** Best effort: only root may change a file's owner, and some file systems have no modes. */
function copyOwnerAndMode({ uid, gid, mode }: Stats, file: number, path: string): void {
  tryTo(() => (isRestricted ? chownSync(path, uid, gid) : fchownSync(file, uid, gid)));
  tryTo(() => (isRestricted ? chmodSync(path, mode) : fchmodSync(file, mode)));
}

/** Unlike `write`, `writeFile` continues after a short write, so a full disk gives an error and not a truncated record. */
function writeToDisk(file: number, text: string): Promise<void> {
  if (isRestricted) return promisify(writeFile)(file, text);
  writeFileSync(file, text);
  return sync(file);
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
  if (isRestricted) return Promise.resolve();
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
