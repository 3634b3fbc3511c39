import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atExit } from "./exit.ts";

const PREFIX = "witness-";
/** One that has not been touched for this long was left by a crash. */
const LASTS = 7 * 86_400_000;

/**
 * An empty file of this scheduler's own in the store. A removed schedule leaves no trace, so only this tells a removal
 * from a store that has been emptied, deleted or replaced: then the witness is gone too.
 */
export class Witness {
  readonly #directory: string;
  readonly #path: string;
  #era = 0;
  /** Set while the file should be there. */
  #forget: (() => void) | undefined;
  #closed = false;

  constructor(directory: string) {
    this.#directory = directory;
    this.#path = join(directory, PREFIX + randomBytes(8).toString("hex"));
  }

  /** Rises whenever the witness is found to be gone. */
  era(): number {
    if (this.#forget && !existsSync(this.#path)) {
      this.#forget();
      this.#forget = undefined;
      this.#era++;
    }
    if (!this.#forget && !this.#closed) this.#place();
    return this.#era;
  }

  /** Shows that its process is alive. */
  touch(): void {
    tryTo(() => utimesSync(this.#path, new Date(), new Date()));
  }

  close(): void {
    this.#closed = true;
    this.#forget?.();
    this.#forget = undefined;
    tryTo(() => rmSync(this.#path));
  }

  #place(): void {
    tryTo(() => {
      writeFileSync(this.#path, "");
      this.#forget = atExit(() => rmSync(this.#path));
      const others = readdirSync(this.#directory).filter((name) => name.startsWith(PREFIX));
      for (const path of others.map((name) => join(this.#directory, name)))
        if (path !== this.#path && Date.now() - statSync(path).mtimeMs > LASTS) rmSync(path);
    });
  }
}

/** A store that is missing, full or read-only is reported by the calls that need it. */
function tryTo(work: () => void): void {
  try {
    work();
  } catch {}
}
