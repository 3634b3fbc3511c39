import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import { pTimeout } from "@tickpool/core/timers";
import type { Outcome, Report } from "./engine.ts";
import type { Schedule } from "./schedule.ts";

/**
 * Does a schedule's work. A run that a crash cut off is repeated with the same `dueAt`, so use that as the idempotency
 * key. `attempt` counts from 1, and rises with each failure.
 */
export type Handler = (run: { name: string; dueAt: Date; attempt: number; signal: AbortSignal }) => unknown;

/** The handlers that one scheduler has running. */
export class Runs {
  readonly #running = new Map<AbortController, Promise<unknown>>();
  readonly #current = new AsyncLocalStorage<AbortController>();
  readonly #report: Report;
  #accepting = true;

  constructor(report: Report) {
    this.#report = report;
  }

  async start(
    handler: Handler,
    { name, dueAt, failures }: Schedule,
    lost: AbortSignal,
  ): Promise<Outcome | undefined> {
    if (!this.#accepting) return;
    const controller = new AbortController();
    const signal = AbortSignal.any([controller.signal, lost]);
    const outcome: Outcome = { startedAt: Date.now(), error: null };
    let finish!: () => void;
    this.#running.set(
      controller,
      new Promise<void>((resolve) => {
        finish = resolve;
      }),
    );
    try {
      await this.#current.run(controller, () =>
        handler({ name, dueAt: new Date(dueAt as number), attempt: failures + 1, signal }),
      );
    } catch (error) {
      outcome.error =
        error instanceof Error ? error.message : typeof error === "string" ? error : inspect(error);
      if (!signal.aborted) this.#report(error, name);
    }
    this.#running.delete(controller);
    finish();
    return signal.aborted ? undefined : outcome;
  }

  /** Whether the caller is a handler that is still running. */
  get inside(): boolean {
    return this.#running.has(this.#current.getStore() as AbortController);
  }

  /** Starts no more, and waits for the rest. After `grace` it aborts their signals, and resolves with `false`. */
  stop(grace: number): Promise<boolean> {
    this.#accepting = false;
    return pTimeout({
      promise: Promise.all(this.#running.values()).then(() => true),
      milliseconds: grace,
      fallbackFn: () => {
        for (const controller of this.#running.keys())
          controller.abort(new Error("The scheduler was closed"));
        return false;
      },
    });
  }
}
