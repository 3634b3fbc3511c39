import { type FSWatcher, statSync, watch } from "node:fs";

/** Linux drops a watcher's events beyond a queue of 16,384 by default, and Node does not say so. */
const MAY_HAVE_OVERFLOWED = 10_000;

/** Collects the names of the files that change in a directory, which saves looking at every file. */
export class DirectoryWatcher {
  readonly #directory: string;
  #watcher: FSWatcher | undefined;
  #names = new Set<string>();
  #eventCount = 0;
  /** Which directory is being watched, and its mtime at the last `takeChanges`. */
  #seen: { identity: string; mtimeMs: number | undefined } | undefined;

  constructor(directory: string) {
    this.#directory = directory;
  }

  /**
   * Returns the names that have changed since the last call, or `undefined` if some may have been missed. `generation`
   * is the store's: a directory that is made again can get the inode of the old one.
   */
  takeChanges(generation: number): string[] | undefined {
    const stats = statSync(this.#directory, { throwIfNoEntry: false });
    const now = { identity: `${generation} ${stats?.ino}`, mtimeMs: stats?.mtimeMs };
    const isWatching = !!this.#watcher && now.identity === this.#seen?.identity;
    // Some file systems, such as a container's shared folder, send no events.
    const wasSilent = !this.#eventCount && now.mtimeMs !== this.#seen?.mtimeMs;
    const isComplete = isWatching && !wasSilent && this.#eventCount < MAY_HAVE_OVERFLOWED;
    const names = [...this.#names];
    [this.#seen, this.#names, this.#eventCount] = [now, new Set(), 0];
    if (!isWatching) this.#restart();
    return isComplete ? names : undefined;
  }

  close(): void {
    this.#watcher?.close();
    this.#watcher = undefined;
  }

  #restart(): void {
    this.close();
    try {
      this.#watcher = watch(this.#directory, { persistent: false }, (_, name) => {
        if (!name) this.close();
        else if (++this.#eventCount < MAY_HAVE_OVERFLOWED) this.#names.add(name);
      }).on("error", () => this.close());
    } catch {
      // The directory is missing, or the system is out of watchers. The caller looks at every file instead.
    }
  }
}
