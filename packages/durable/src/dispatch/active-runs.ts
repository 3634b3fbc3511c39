import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import { pTimeout, TimeoutError } from "@tickpool/core/timers";
import { type Outcome, runDueAt, type Schedule } from "../schedule/schedule.ts";
import type { Report } from "./engine.ts";
import { settlesWithin } from "./settles-within.ts";

/** The handlers that one scheduler has running. */
export class ActiveRuns {
  readonly #running = new Map<AbortController, Promise<unknown>>();
  readonly #current = new AsyncLocalStorage<AbortController>();
  readonly #report: Report;
  #accepting = true;

  constructor(report: Report) {
    this.#report = report;
  }

  /**
   * Runs one attempt. After `timeout` milliseconds it has failed, whether or not the handler returns. Resolves with no
   * outcome if `stop` or a lost claim cut it off.
   */
  async start(
    handler: Handler,
    timeout: number,
    schedule: Schedule,
    lost: AbortSignal,
  ): Promise<Outcome | undefined> {
    if (!this.#accepting || lost.aborted) return;
    const controller = new AbortController();
    const { signal } = controller;
    const outcome: Outcome = { startedAt: Date.now(), error: null };
    let timedOut = false;
    function fallbackFn(): never {
      const error = new TimeoutError(`The run timed out after ${timeout} milliseconds`);
      timedOut = !signal.aborted;
      controller.abort(error);
      throw error;
    }
    lost.addEventListener("abort", () => controller.abort(lost.reason));
    const { name, failures } = schedule;
    const run = { name, dueAt: new Date(runDueAt(schedule) as number), attempt: failures + 1, signal };
    // Start in a microtask, so that the run is in `#running` by the time that its handler calls the scheduler.
    const promise = Promise.resolve().then(() => this.#current.run(controller, handler, run));
    const ended = pTimeout({ promise, milliseconds: timeout, fallbackFn }).catch((error) => {
      outcome.error = messageOf(error);
      if (timedOut || !signal.aborted) this.#report(error, name);
    });
    this.#running.set(controller, ended);
    await ended;
    this.#running.delete(controller);
    return signal.aborted && !timedOut ? undefined : outcome;
  }

  /** Whether the caller is a handler that is still running. */
  get isInsideHandler(): boolean {
    return this.#running.has(this.#current.getStore() as AbortController);
  }

  /**
   * Refuses new runs, and waits for those in progress. After `grace` it aborts their signals, and resolves with
   * `false`.
   */
  async stop(grace: number): Promise<boolean> {
    this.#accepting = false;
    if (await settlesWithin(Promise.all(this.#running.values()), grace)) return true;
    for (const controller of this.#running.keys()) controller.abort(new Error("The scheduler was closed"));
    return false;
  }
}

/**
 * Does a schedule's work. A run that a crash cut off is repeated with the same `dueAt`, so use that as the idempotency
 * key. `attempt` counts from 1, and rises with each failure.
 */
export type Handler = (run: { name: string; dueAt: Date; attempt: number; signal: AbortSignal }) => unknown;

function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : error;
  return typeof message === "string" ? message : inspect(message);
}
