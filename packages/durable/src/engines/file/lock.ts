// The protocol
//
// A lock is an empty folder, `<path>.lock`, whose holder keeps touching it. One that has not been touched for CLAIM_TTL
// is stale. That is the layout of proper-lockfile, which processes on 0.1 use, so a live lock keeps them out, and they
// can break a dead one. The library itself is not used, because it installs signal listeners that raise a signal again.
//
// A lock's version is its inode and mtime. Every touch changes the version, and the holder knows the latest.
//
// - A free lock is taken with `mkdir`, which only one process can win.
// - A stale lock is changed only under the guard of its version, since after the stat another process may have taken it.
//   It is taken over in place, by touching it. One that another Unix user owns is removed, and taken as a free one.
// - The guard of a version is the folder `<path>.lock.<version>.<n>`, also taken with `mkdir`. The guard's holder reads
//   the version again, and acts only if that is still the same. A stale guard is not broken: the next n is taken.
// - A lock's holder touches or removes it only after seeing its own version on it. If the lock is old enough that it
//   might be taken over, the holder does that under the guard too.
//
// Why it is safe
//
// Every process that might change a lock that is nearly stale, or older, holds the guard of its version and has seen that
// version while holding it. The first of them changes the version, so every later one sees another and gives up. A
// fresher lock is changed by nobody but its holder. Each step is synchronous, so only a process that is suspended for
// seconds between two system calls can act on an outdated stat.
//
// Processes on 0.1 do remove stale locks. One that found a lock stale just before a takeover can remove it just after,
// so the new holder waits a moment and then makes sure that it still holds the lock.

import { type BigIntStats, mkdirSync, rmdirSync, statSync, utimesSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { CLAIM_TTL, type Claim } from "../../dispatch/store.ts";
import { atExit } from "./at-exit.ts";
import { hasCode, retryIfRefused } from "./errors.ts";

/** From this age on, another process may be about to take the lock over, so even its holder needs the guard. */
const NEARLY_STALE = CLAIM_TTL / 2;
/** How long a process on 0.1 may take between finding a lock stale and removing it. */
const LEGACY_RACE_WINDOW = 50;

/** Takes the lock of `path`, unless a live process has it. */
export async function tryLock(path: string): Promise<Lock | undefined> {
  const free = await lockIfFree(path);
  if (free !== "stale") return free === "held" ? undefined : free;
  const folder = `${path}.lock`;
  const own = await retryIfRefused(() => {
    const seen = statOf(folder);
    const isStale = !!seen && ageOf(seen) > CLAIM_TTL;
    return isStale && changeIfSame(folder, seen, () => takeOver(folder));
  });
  if (!own) return undefined;
  await sleep(LEGACY_RACE_WINDOW);
  const now = await retryIfRefused(() => statOf(folder));
  return versionOf(now) === versionOf(own) ? new Lock(folder, own, true) : undefined;
}

/** Takes the lock of `path` if it is free. Otherwise says whether it is held or stale, and takes nothing over. */
export async function lockIfFree(path: string): Promise<Lock | "held" | "stale"> {
  const folder = `${path}.lock`;
  // Each step is tried again by itself. Starting over after the `mkdir` would find this process's own lock held.
  const wasFree = await retryIfRefused(() => create(folder));
  if (!wasFree) return ageOf(await retryIfRefused(() => statOf(folder))) > CLAIM_TTL ? "stale" : "held";
  const own = await retryIfRefused(() => touch(folder));
  return own ? new Lock(folder, own, false) : "held";
}

/** Whether a live process has the lock of `path`. */
export async function isHeld(path: string): Promise<boolean> {
  const stats = await retryIfRefused(() => statOf(`${path}.lock`));
  return !!stats && ageOf(stats) <= CLAIM_TTL;
}

/** A lock that this process has taken. */
export class Lock implements Claim {
  /** Whether the lock was taken over from a holder that had died or stalled. */
  readonly followsCrash: boolean;
  isHandling = false;
  readonly #folder: string;
  readonly #cancelAtExit = atExit(() => this.#releaseAtExit());
  /** The folder's stats after this process last touched it. Unset once the lock is released or lost. */
  #own: BigIntStats | undefined;

  constructor(folder: string, own: BigIntStats, followsCrash: boolean) {
    this.#folder = folder;
    this.#own = own;
    this.followsCrash = followsCrash;
  }

  async renew(): Promise<boolean> {
    this.#own &&= changeIfSame(this.#folder, this.#own, () => touch(this.#folder));
    return !!this.#own;
  }

  async release(): Promise<void> {
    await retryIfRefused(
      () => this.#own && changeIfSame(this.#folder, this.#own, () => remove(this.#folder)),
    );
    this.abandon();
  }

  abandon(): void {
    this.#own = undefined;
    this.#cancelAtExit();
  }

  /**
   * Frees the lock at once, so that other processes need not wait for it to go stale. If the exit cuts a handler off,
   * the lock is backdated instead of removed, which tells the next holder of the crash.
   */
  #releaseAtExit(): void {
    const folder = this.#folder;
    const giveUp = (): unknown =>
      this.isHandling ? touch(folder, Date.now() - 2 * CLAIM_TTL) : remove(folder);
    if (this.#own) changeIfSame(folder, this.#own, giveUp);
  }
}

const statOf = (folder: string): BigIntStats | undefined =>
  statSync(folder, { bigint: true, throwIfNoEntry: false });
const versionOf = (stats: BigIntStats | undefined): string | undefined =>
  stats && `${stats.ino}-${stats.mtimeNs}`;
const ageOf = (stats: BigIntStats | undefined): number => (stats ? Date.now() - Number(stats.mtimeMs) : 0);

/** Runs `change`. Returns `false` if it fails with one of `codes`, and throws any other error. */
function attempt(change: () => void, ...codes: string[]): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (hasCode(error, ...codes)) return false;
    throw error;
  }
}

const create = (folder: string): boolean => attempt(() => mkdirSync(folder), "EEXIST");
const remove = (folder: string): boolean => attempt(() => rmdirSync(folder), "ENOENT");

/** Sets the folder's mtime. Returns its new stats, or `undefined` if the folder is gone. */
function touch(folder: string, time = Date.now()): BigIntStats | undefined {
  return attempt(() => utimesSync(folder, time / 1000, time / 1000), "ENOENT") ? statOf(folder) : undefined;
}

/** Makes a stale lock this process's own. Only its owner may set a folder's times, so another user's is made anew. */
function takeOver(folder: string): BigIntStats | undefined {
  try {
    return touch(folder);
  } catch (error) {
    if (!hasCode(error, "EPERM", "EACCES")) throw error;
    return remove(folder) && create(folder) ? touch(folder) : undefined;
  }
}

/** Calls `change` if the lock is still as it was `seen`, and nobody else is changing it. */
function changeIfSame<T>(folder: string, seen: BigIntStats, change: () => T): T | undefined {
  const version = versionOf(seen);
  const changeNow = (): T | undefined => (versionOf(statOf(folder)) === version ? change() : undefined);
  if (ageOf(seen) < NEARLY_STALE) return changeNow();
  const guard = (n: number): string => `${folder}.${version}.${n}`;
  let n = 0;
  for (; !create(guard(n)); n++) if (ageOf(statOf(guard(n))) <= CLAIM_TTL) return undefined;
  try {
    touch(guard(n));
    const result = changeNow();
    // The lock no longer has this version, so remove the guards that dead processes left for it.
    for (let dead = 0; dead < n; dead++) remove(guard(dead));
    return result;
  } finally {
    remove(guard(n));
  }
}
