import { digestOf, type Generation } from "../protocol/generations.ts";
import { isGenerations } from "../protocol/messages.ts";

/**
 * Keeps a name's generations in `localStorage`, for a tab that was frozen during a reset and has no other tab left to
 * tell it. The marker holds digests and times: no data, key or readable name. Where storage is missing or refuses, this
 * does nothing.
 */
export class ResetMarker {
  readonly #item: string;

  constructor(name: string) {
    this.#item = `tickpool:${digestOf(name)}`;
  }

  read(): Generation[] {
    try {
      // Reading `document` throws outside a page, on purpose: Deno's storage outlasts the program, and Node warns when
      // its own is touched.
      const stored: unknown = JSON.parse((document && localStorage.getItem(this.#item)) ?? "[]");
      return isGenerations(stored) ? stored : [];
    } catch {
      return [];
    }
  }

  write(generations: Generation[]): void {
    try {
      if (document) localStorage.setItem(this.#item, JSON.stringify(generations));
    } catch {
      // The channel still tells every tab that is running.
    }
  }
}
