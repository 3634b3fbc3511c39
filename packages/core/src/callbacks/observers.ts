import { checkFunction } from "../input/check.ts";
import { guard, logError } from "./guard.ts";

/** Users' listeners to events. Each `add` counts by itself, and what one throws goes to `console.error`. */
export class Observers<Event> {
  readonly #observers = new Set<(event: Event) => void>();

  get size(): number {
    return this.#observers.size;
  }

  add(listener: (event: Event) => void): () => void {
    checkFunction(listener, "listener");
    const observer = (event: Event): void => guard(() => listener(event), logError);
    this.#observers.add(observer);
    return () => {
      this.#observers.delete(observer);
    };
  }

  /** Whoever is added meanwhile is not told, nor whoever is removed. */
  emit(event: Event): void {
    for (const observer of [...this.#observers]) if (this.#observers.has(observer)) observer(event);
  }
}
