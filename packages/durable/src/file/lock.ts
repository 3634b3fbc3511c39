import { rmdirSync } from "node:fs";
import { mkdir, rmdir, stat, utimes } from "node:fs/promises";
import { CLAIM_LASTS, type Claim } from "../store.ts";
import { hasCode, ifMissing } from "./files.ts";

// A lock is a folder, `<path>.lock`, whose holder keeps touching it. That is proper-lockfile's layout, which released
// processes use. The library itself is not used, because it installs listeners that raise a signal again.

const held = new Set<string>();

/** Spares the other processes the wait for a dead one's locks. */
function removeAtExit(): void {
  for (const folder of held) {
    try {
      rmdirSync(folder);
    } catch {
      // It goes stale instead.
    }
  }
}

const touchedAt = (folder: string): Promise<number | undefined> =>
  stat(folder).then(({ mtimeMs }) => mtimeMs, ifMissing(undefined));

async function create(folder: string): Promise<boolean> {
  try {
    await mkdir(folder);
    return true;
  } catch (error) {
    if (hasCode(error, "EEXIST")) return false;
    throw error;
  }
}

async function touch(folder: string): Promise<number | undefined> {
  await utimes(folder, new Date(), new Date());
  return touchedAt(folder);
}

/** Takes the lock of `path`, unless a live process has it. Its time of change tells that it is still the same lock. */
export async function tryLock(path: string): Promise<Claim | undefined> {
  const folder = `${path}.lock`;
  if (!(await create(folder))) {
    if (((await touchedAt(folder)) ?? Infinity) >= Date.now() - CLAIM_LASTS) return undefined;
    await rmdir(folder).catch(ifMissing(undefined));
    if (!(await create(folder))) return undefined;
  }
  return hold(folder, await touch(folder));
}

function hold(folder: string, mark: number | undefined): Claim {
  let renewal = Promise.resolve(true);
  if (!held.size) process.on("exit", removeAtExit);
  held.add(folder);

  const isOurs = async (): Promise<boolean> => mark !== undefined && mark === (await touchedAt(folder));
  function forget(): void {
    if (held.delete(folder) && !held.size) process.off("exit", removeAtExit);
  }
  async function renew(): Promise<boolean> {
    const ours = await isOurs();
    if (ours) mark = await touch(folder);
    return ours;
  }
  return {
    renew() {
      renewal = renew();
      return renewal;
    },
    abandon: forget,
    async release() {
      await Promise.allSettled([renewal]);
      const ours = await isOurs();
      forget();
      if (ours) await rmdir(folder).catch(ifMissing(undefined));
    },
  };
}
