import { randomBytes } from "node:crypto";
import type { Stats } from "node:fs";
import { type FileHandle, open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { Limiter } from "../../dispatch/limiter.ts";

/**
 * How many files may be open at once. Without a limit, schedules that fall due together could use up the file
 * descriptors.
 */
const OPEN_FILES = 32;

const openFiles = new Limiter(OPEN_FILES);

/** Replaces a file atomically, and keeps its mode and owner. */
export async function replaceFile(path: string, text: string): Promise<Stats> {
  const temporary = `${path}.${randomBytes(6).toString("hex")}`;
  const old = await stat(path).catch(ifMissing(undefined));
  try {
    const stats = await withFile(temporary, "wx", async (file) => {
      // Unlike `write`, `writeFile` continues after a short write, so a full disk gives an error and not a truncated
      // record.
      await file.writeFile(text);
      // Best effort: only root may change a file's owner, and some file systems have no modes.
      if (old) await Promise.allSettled([file.chown(old.uid, old.gid), file.chmod(old.mode)]);
      await file.sync();
      return file.stat();
    });
    await rename(temporary, path);
    await syncDirectory(dirname(path));
    return stats;
  } catch (error) {
    await Promise.allSettled([rm(temporary, { force: true })]);
    throw error;
  }
}

export function readWhole(path: string): Promise<{ bytes: Buffer; stats: Stats } | undefined> {
  return withFile(path, "r", async (file) => ({
    stats: await file.stat(),
    bytes: await file.readFile(),
  })).catch(ifMissing(undefined));
}

/**
 * Makes a rename or a removal survive a power cut. Does nothing where directories cannot be synced: Windows and some
 * network file systems.
 */
export async function syncDirectory(directory: string): Promise<void> {
  await withFile(directory, "r", (handle) => handle.sync()).catch((error) => {
    if (!hasCode(error, "EISDIR", "EPERM", "EINVAL", "ENOTSUP")) throw error;
  });
}

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException)?.code ?? "");

export function ifMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (hasCode(error, "ENOENT")) return fallback;
    throw error;
  };
}

function withFile<T>(path: string, flags: string, use: (file: FileHandle) => Promise<T>): Promise<T> {
  return openFiles.run(async () => {
    const file = await open(path, flags);
    return use(file).finally(() => file.close());
  });
}
