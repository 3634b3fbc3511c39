// The protocol
//
// A lock is an empty folder, `<path>.lock`, whose holder keeps touching it. One that has not been touched for
// CLAIM_LASTS is stale. That is proper-lockfile's layout, which released processes use, so a live lock keeps them out,
// and they can break a dead one. The library itself is not used, because it installs listeners that raise a signal again.
//
// A lock's mark is its inode and time of change. Every touch changes the mark, and the holder knows the latest.
//
// - A free lock is taken with `mkdir`, which only one process can win.
// - A stale lock is never removed to be taken, since between looking and removing, another taker may have made it anew.
//   It is taken over in place, by touching it, under the guard of its mark.
// - The guard of a mark is the folder `<path>.lock.<mark>.<n>`, also taken with `mkdir`. Its holder reads the mark
//   again, and acts only if that is still the same. A guard that has gone stale is not broken: the next n is taken.
// - The holder touches or removes its lock only after seeing its own mark on it. If the lock is old enough that it might
//   be taken over, the holder does that under the guard too.
//
// Why it is safe
//
// All who might change a lock that is nearly stale, or older, hold the guard of its mark and have seen that mark while
// holding it. The first of them changes the mark, so every later one sees another and gives up. A lock that is fresher
// than that is changed by nobody but its holder. Each step is synchronous, so only a process that is suspended for
// seconds between two system calls can act on what is no longer so.
//
// Released processes do remove stale locks. One that looked just before a takeover can remove the lock just after it,
// so a taker waits a moment and then makes sure that it is still the holder.

import { type BigIntStats, mkdirSync, rmdirSync, statSync, utimesSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { CLAIM_TTL, type Claim } from "../../dispatch/store.ts";
import { atExit } from "./at-exit.ts";
import { hasCode } from "./io.ts";

/** From this age on, a holder reckons with a takeover. */
const NEARLY_STALE = CLAIM_TTL / 2;
/** How long a released process may take between looking at a stale lock and removing it. */
const LEGACY_RACE_WINDOW = 50;

/** Takes the lock of `path`, unless a live process has it. */
export async function tryLock(path: string): Promise<Lock | undefined> {
  const free = lockIfFree(path);
  if (free !== "stale") return free === "held" ? undefined : free;
  const folder = `${path}.lock`;
  const seen = statOf(folder);
  const isStale = !!seen && ageOf(seen) > CLAIM_TTL;
  const own = isStale && changeIfSame(folder, seen, () => touch(folder));
  if (!own) return undefined;
  await sleep(LEGACY_RACE_WINDOW);
  return versionOf(statOf(folder)) === versionOf(own) ? new Lock(folder, own, true) : undefined;
}

/** Takes the lock of `path` if it is free. Says so if it is stale. */
export function lockIfFree(path: string): Lock | "held" | "stale" {
  const folder = `${path}.lock`;
  if (!create(folder)) return ageOf(statOf(folder)) > CLAIM_TTL ? "stale" : "held";
  const own = touch(folder);
  return own ? new Lock(folder, own, false) : "held";
}

export class Lock implements Claim {
  /** Whether it was taken over from a holder that had died or stalled. */
  readonly followsCrash: boolean;
  isHandling = false;
  readonly #folder: string;
  readonly #cancelAtExit = atExit(() => this.#releaseAtExit());
  /** As this process last left it. Unset once it is not this process's. */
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
    if (this.#own) changeIfSame(this.#folder, this.#own, () => remove(this.#folder));
    this.abandon();
  }

  abandon(): void {
    this.#own = undefined;
    this.#cancelAtExit();
  }

  /** Spares the others the wait. A run that is cut off leaves its lock stale, which tells the next taker of it. */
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

/** Says whether a change was made, or had been forestalled with one of these codes. */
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

/** Gives the folder as it then is, unless it has gone. */
function touch(folder: string, time = Date.now()): BigIntStats | undefined {
  return attempt(() => utimesSync(folder, time / 1000, time / 1000), "ENOENT") ? statOf(folder) : undefined;
}

/** Calls `change` if the lock is still as it was `seen`, and nobody else is changing it. */
function changeIfSame<T>(folder: string, seen: BigIntStats, change: () => T): T | undefined {
  const version = versionOf(seen);
  const changeNow = (): T | undefined => (versionOf(statOf(folder)) === version ? change() : undefined);
  if (ageOf(seen) < NEARLY_STALE) return changeNow();
  const guard = (n: number): string => `${folder}.${version}.${n}`;
  let n = 0;
  while (!create(guard(n))) if (ageOf(statOf(guard(n++))) <= CLAIM_TTL) return undefined;
  try {
    touch(guard(n));
    const result = changeNow();
    // The mark is history now, and so are the guards that dead processes left for it.
    for (let dead = 0; dead < n; dead++) remove(guard(dead));
    return result;
  } finally {
    remove(guard(n));
  }
}
