import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atExit } from "./at-exit.ts";

const PREFIX = "witness-";
/** One that has not been touched for this long was left by a crash. */
const STALE_AFTER = 7 * 86_400_000;

/**
 * An empty file of this scheduler's own in the store. A removed schedule leaves no trace, so only this tells a removal
 * from a store that has been emptied, deleted or replaced: then the witness is gone too.
 */
export class MarkerFile {
  readonly #directory: string;
  readonly #path: string;
  #generation = 0;
  /** Set while the file should be there. */
  #cancelAtExit: (() => void) | undefined;
  #closed = false;

  constructor(directory: string) {
    this.#directory = directory;
    this.#path = join(directory, PREFIX + randomBytes(8).toString("hex"));
  }

  /** Rises whenever the witness is found to be gone. */
  ensure(): number {
    if (this.#cancelAtExit && !existsSync(this.#path)) {
      this.#cancelAtExit();
      this.#cancelAtExit = undefined;
      this.#generation++;
    }
    if (!this.#cancelAtExit && !this.#closed) this.#create();
    return this.#generation;
  }

  /** Shows that its process is alive. */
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

/** A store that is missing, full or read-only is reported by the calls that need it. */
function tryTo(work: () => void): void {
  try {
    work();
  } catch {}
}
