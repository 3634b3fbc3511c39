import { closeSync, openSync, statSync } from "node:fs";

/**
 * Tells a store that has been deleted, and perhaps made again, from the one that was there before. A removed schedule
 * leaves no trace, so nothing else sets a loss apart from a removal.
 */
export class DirectoryIdentity {
  readonly #path: string;
  #era = 0;
  #inode: bigint | undefined;
  /** Held open, so that a new directory cannot be given the same inode. */
  #descriptor: number | undefined;
  #closed = false;

  constructor(path: string) {
    this.#path = path;
  }

  /** Rises whenever the directory is found to be gone, or to be another. */
  era(): number {
    const inode = statSync(this.#path, { bigint: true, throwIfNoEntry: false })?.ino;
    if (inode === this.#inode) return this.#era;
    this.#letGo();
    this.#inode = inode;
    // Windows cannot open a directory, and does not reuse its ids either.
    if (inode !== undefined && !this.#closed && process.platform !== "win32")
      this.#descriptor = openSync(this.#path, "r");
    return ++this.#era;
  }

  close(): void {
    this.#closed = true;
    this.#letGo();
  }

  #letGo(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}
