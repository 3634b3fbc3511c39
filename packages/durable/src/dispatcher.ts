import { Agenda, Deadline } from "@tickpool/core/internal";
import { delay, pTimeout } from "@tickpool/core/timers";
import type { Job, Report, Session } from "./engine.ts";
import { Runner, type RunnerOwner } from "./runner.ts";
import type { Schedule } from "./schedule.ts";
import type { Store } from "./store.ts";

/** How long closing waits for a store that takes no outcome. */
const PATIENCE = 5000;

/**
 * Knows what is due and when to look again, for either engine. However many schedules there are, it holds one timer,
 * and makes one check for what other processes have changed.
 */
export class Dispatcher implements Session {
  readonly #store: Store;
  readonly #owner: RunnerOwner;
  readonly #closed = new AbortController();
  readonly #runners = new Map<string, Runner>();
  readonly #agenda = new Agenda<Runner>();
  readonly #timer = new Deadline({ tick: () => this.#wake() });
  /** The looks in progress, and whether each must be followed by another at once. */
  readonly #looks = new Map<Runner, { done: Promise<void>; again: boolean }>();
  /** When the store was last checked, on the monotonic clock. */
  #checkedAt = performance.now();
  #checking = false;
  #lastWake = 0;
  #closing = false;

  constructor(store: Store, report: Report) {
    this.#store = store;
    this.#owner = { store, report, closed: this.#closed.signal };
  }

  async register(job: Job): Promise<void> {
    const runner = this.#runners.get(job.name) ?? new Runner(job.name, this.#owner);
    await this.#untilClosed(runner.register(job));
    if (this.#closing) return;
    runner.job = job;
    this.#runners.set(job.name, runner);
    this.#lookAt(runner, runner.nextRunAt);
  }

  list(): Promise<Schedule[]> {
    return this.#untilClosed(this.#store.list());
  }

  async remove(name: string): Promise<boolean> {
    const existed = await this.#untilClosed(this.#store.remove(name));
    const runner = this.#runners.get(name);
    if (runner) {
      runner.job = undefined;
      this.#runners.delete(name);
      this.#lookAt(runner, null);
    }
    return existed;
  }

  async close(drain: boolean): Promise<void> {
    this.#closing = true;
    this.#timer.stop();
    for (const runner of this.#runners.values()) runner.job = undefined;
    try {
      // Lets handlers that heed their signal end, and give their runs back.
      if (!drain) await delay(0);
      await this.#finishLooks();
    } finally {
      this.#closed.abort(new Error("The scheduler is closed"));
      this.#store.close();
    }
  }

  /** Asks the store which records are no longer as they were read, and looks at those. */
  async check(): Promise<void> {
    this.#checkedAt = performance.now();
    if (this.#checking || !this.#runners.size) return;
    this.#checking = true;
    try {
      for (const runner of await this.#store.changed([...this.#runners.values()]))
        this.#lookAt(runner, Date.now());
    } catch (error) {
      if (!this.#closing) this.#owner.report(error);
    }
    this.#checking = false;
  }

  /** Waits for as long as the store keeps answering. */
  async #finishLooks(): Promise<void> {
    for (const [runner, { done }] of [...this.#looks]) {
      if (runner.activity === "handling") continue;
      const answered = await pTimeout({
        promise: done.then(() => true),
        milliseconds: PATIENCE,
        fallbackFn: () => false,
      });
      if (answered) continue;
      if (![...this.#looks.keys()].some(({ activity }) => activity === "storing")) return;
      throw new Error("The store did not answer while closing, so a run may be repeated");
    }
  }

  /** A call that is waiting for the store ends when the scheduler is closed. */
  #untilClosed<T>(promise: Promise<T>): Promise<T> {
    if (!this.#store.waitsOutOutages) return promise;
    return pTimeout({ promise, milliseconds: Infinity, signal: this.#closed.signal });
  }

  #lookAt(runner: Runner, time: number | null): void {
    const look = this.#looks.get(runner);
    if (look) look.again = true;
    else if (time === null || !runner.job) this.#agenda.delete(runner);
    else this.#agenda.set(runner, time);
    this.#arm();
  }

  #arm(): void {
    const { first } = this.#agenda;
    const untilCheck = this.#runners.size
      ? this.#checkedAt + this.#store.checkEvery - performance.now()
      : Infinity;
    // Finished schedules are still checked, but are no reason for a process to stay.
    this.#timer
      .keepAlive(!!first)
      .after(Math.max(0, Math.min(untilCheck, (first?.due ?? Infinity) - Date.now())));
  }

  #wake(): void {
    const now = Date.now();
    // With the clock set back, a look that was a moment away would now be far off.
    const due = now < this.#lastWake ? this.#agenda.all() : [];
    if (!due.length) this.#agenda.forEachDueBy(now, (runner) => due.push(runner));
    this.#lastWake = now;
    for (const runner of due.sort((a, b) => a.due - b.due)) this.#look(runner);
    if (performance.now() - this.#checkedAt >= this.#store.checkEvery - 1) void this.check();
    this.#arm();
  }

  #look(runner: Runner): void {
    this.#agenda.delete(runner);
    const done = runner.look().then((time) => {
      const again = this.#looks.get(runner)?.again;
      this.#looks.delete(runner);
      this.#lookAt(runner, again ? Date.now() : time);
    });
    this.#looks.set(runner, { done, again: false });
  }
}
