import { digestOf, type Generation } from "../protocol/generations.ts";
import { isGenerations } from "../protocol/messages.ts";

/**
 * A name's generations in `localStorage`, for tabs that were frozen during a reset and have nobody left to tell them. It
 * holds digests and times: no data, key or readable name. Where there is no storage, or it refuses, it does nothing.
 */
export class ResetMarker {
  readonly #item: string;

  constructor(name: string) {
    this.#item = `tickpool:${digestOf(name)}`;
  }

  read(): Generation[] {
    try {
      // Only in a page, since Deno's storage outlasts the program and Node warns at the sight of its own.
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
