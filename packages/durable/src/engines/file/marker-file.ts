import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atExit } from "./at-exit.ts";
import { tryTo } from "./io.ts";

const PREFIX = "witness-";
/** A marker file that has not been touched for this long was left by a crash. */
const STALE_AFTER = 7 * 86_400_000;

/**
 * An empty file, `witness-<random>`, that one scheduler keeps in the store to detect data loss. A missing record looks
 * the same whether its schedule was removed or the store was emptied, deleted or replaced. Only in the latter cases is
 * the marker file gone too. Its errors are ignored, as records already report a store that is missing, full or read-only.
 */
export class MarkerFile {
  readonly #directory: string;
  readonly #path: string;
  #generation = 0;
  /** Set from when the file is created until it is found missing or is removed. */
  #cancelAtExit: (() => void) | undefined;
  #closed = false;

  constructor(directory: string) {
    this.#directory = directory;
    this.#path = join(directory, PREFIX + randomBytes(8).toString("hex"));
  }

  /**
   * Creates the file if it is missing. Returns the store's generation, which rises each time that the file has
   * vanished.
   */
  ensure(): number {
    if (this.#cancelAtExit && !existsSync(this.#path)) {
      this.#cancelAtExit();
      this.#cancelAtExit = undefined;
      this.#generation++;
    }
    if (!this.#cancelAtExit && !this.#closed) this.#create();
    return this.#generation;
  }

  /** Keeps other schedulers from removing the file as stale. */
  touch(): void {
    tryTo(() => utimesSync(this.#path, new Date(), new Date()));
  }

  close(): void {
    this.#closed = true;
    this.#cancelAtExit?.();
    this.#cancelAtExit = undefined;
    tryTo(() => rmSync(this.#path));
  }

  #create(): void {
    tryTo(() => {
      writeFileSync(this.#path, "");
      this.#cancelAtExit = atExit(() => rmSync(this.#path));
      const others = readdirSync(this.#directory).filter((name) => name.startsWith(PREFIX));
      for (const path of others.map((name) => join(this.#directory, name)))
        if (path !== this.#path && Date.now() - statSync(path).mtimeMs > STALE_AFTER) rmSync(path);
    });
  }
}
