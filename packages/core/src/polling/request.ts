import { Deadline } from "../time/deadline.ts";
import { TimeoutError } from "../time/timeout-error.ts";
import type { PollOptions } from "./types.ts";

/** How a request ended. */
export type Outcome = { data: unknown } | { error: unknown };

/** One call of a fetcher. `onSettled` is called once at most, never during `send`, and never after `abort`. */
export class PollRequest {
  readonly startedAt: number;
  readonly #controller = new AbortController();
  #deadline: Deadline | undefined;

  constructor(startedAt: number) {
    this.startedAt = startedAt;
  }

  send(
    fetcher: PollOptions<unknown>["fetcher"],
    timeout: number,
    onSettled: (outcome: Outcome) => void,
  ): void {
    const { signal } = this.#controller;
    if (signal.aborted) return;
    const tick = (): void => {
      const error = new TimeoutError(`Request timed out after ${timeout} milliseconds`);
      this.#controller.abort(error);
      onSettled({ error });
    };
    const deadline = new Deadline({ tick }).after(timeout);
    this.#deadline = deadline;
    const settle = (outcome: Outcome): void => {
      deadline.stop();
      if (!signal.aborted) onSettled(outcome);
    };
    new Promise((resolve) => resolve(fetcher({ signal }))).then(
      (data) => settle({ data }),
      (error) => settle({ error }),
    );
  }

  abort(): void {
    this.#deadline?.stop();
    this.#controller.abort();
  }
}
