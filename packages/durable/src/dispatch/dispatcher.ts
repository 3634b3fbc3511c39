import { setImmediate as nextTurn } from "node:timers/promises";
import { captureContext, Deadline, DueQueue } from "@tickpool/core/internal";
import { delay, pTimeout } from "@tickpool/core/timers";
import { UnreadableRecord } from "../schedule/record.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { Job, Report, Session, Work } from "./engine.ts";
import { Limiter } from "./limiter.ts";
import { Roster } from "./roster.ts";
import type { Activity, Runner } from "./runner.ts";
import type { Store } from "./store.ts";

/** How long closing waits for a store that takes no outcome. */
const PATIENCE = 5000;
/** How many names use the store at once. More only cost memory, and keep the renewal of locks waiting. */
const AT_THE_STORE = 32;

/**
 * Knows what is due and when to look again, for either engine. However many schedules there are, it holds one timer,
 * and makes one check for what other processes have changed. What is due waits in the queue, holding nothing, until
 * there is room for it.
 */
export class Dispatcher implements Session {
  readonly #store: Store;
  readonly #report: Report;
  readonly #roster: Roster;
  readonly #closed = new AbortController();
  readonly #calls = new Limiter(AT_THE_STORE);
  readonly #queue = new DueQueue<Runner>();
  readonly #timer = new Deadline({ tick: () => this.#wake() });
  /** The timer serves every name, so it is not set in the context of whoever registers one. */
  readonly #context = captureContext();
  /** The looks in progress, and whether each must be followed by another at once. */
  readonly #looks = new Map<Runner, { done: Promise<void>; again: boolean }>();
  /** How many of them are doing what. */
  readonly #doing: Record<Activity, number> = {
    claiming: 0,
    starting: 0,
    handling: 0,
    storing: 0,
    holding: 0,
  };
  #concurrency = Infinity;
  #lastTurn: Promise<unknown> = Promise.resolve();
  /** When the store was last checked and when the timer fires, on the monotonic clock. */
  #checkedAt = performance.now();
  #wakesAt = Infinity;
  #checking: Promise<void> | undefined;
  /** Set when a check has failed, so that the next must look at everything. */
  #mayHaveMissed = false;
  #lastWake = 0;
  #closing = false;

  constructor(store: Store, report: Report) {
    this.#store = store;
    this.#report = report;
    this.#roster = new Roster({
      store,
      report,
      closed: this.#closed.signal,
      workFor: (runner) => (this.#closing ? undefined : this.#roster.workFor(runner)),
      // Handlers that block would otherwise follow each other with no timer between them to renew their locks.
      ownTurn: () => (this.#lastTurn = this.#lastTurn.then(() => nextTurn())),
      onActivity: (from, to) => {
        if (from) this.#doing[from]--;
        if (to) this.#doing[to]++;
        this.#arm();
      },
    });
  }

  async register(job: Job): Promise<void> {
    const fresh = await this.#call(async () => {
      const runner = this.#roster.runnerFor(job.name);
      await runner.register(job);
      return runner;
    });
    if (this.#closing) return;
    // A check may have found the record meanwhile.
    const runner = Object.assign(this.#roster.get(fresh.id) ?? fresh, { job, reading: fresh.reading });
    this.#concurrency = job.concurrency ?? Infinity;
    this.#roster.add(runner);
    this.#lookAt(runner, runner.nextRunAt);
  }

  async handle(prefix: string, work: Work): Promise<void> {
    await this.#untilClosed(this.#store.prepare());
    while (this.#checking) await this.#untilClosed(this.#checking);
    this.#concurrency = work.concurrency ?? Infinity;
    this.#roster.addPrefix(prefix, work);
    this.#mayHaveMissed = true;
    await this.#untilClosed(this.check());
    this.#arm();
  }

  list(): Promise<Schedule[]> {
    return this.#untilClosed(this.#store.list());
  }

  async remove(name: string): Promise<boolean> {
    const existed = await this.#call(() => this.#store.remove(name));
    const runner = this.#roster.runnerFor(name);
    this.#roster.delete(runner);
    this.#lookAt(runner, null);
    return existed;
  }

  async close(drain: boolean): Promise<void> {
    this.#closing = true;
    this.#timer.stop();
    try {
      // Lets handlers that heed their signal end, and give their runs back.
      if (!drain) await delay(0);
      await this.#finishLooks();
    } finally {
      this.#closed.abort(new Error("The scheduler is closed"));
      this.#store.close();
    }
  }

  /** Asks the store which records are no longer as they were read, and reads those. It never rejects. */
  check(): Promise<void> {
    this.#checkedAt = performance.now();
    if (this.#roster.isEmpty || this.#closing) return Promise.resolve();
    this.#checking ??= (this.#context(this.#catchUp, this) as Promise<void>)
      .catch((error) => {
        this.#mayHaveMissed = true;
        if (!this.#closing) this.#report(error);
      })
      .finally(() => {
        this.#checking = undefined;
      });
    return this.#checking;
  }

  async #catchUp(): Promise<void> {
    const roster = this.#roster;
    const fromScratch = this.#mayHaveMissed;
    this.#mayHaveMissed = false;
    const survey = await this.#store.survey(roster.handlesPrefixes ? undefined : roster.ids, fromScratch);
    const changed = roster.changedIn(survey);
    const found: Runner[] = [];
    try {
      for (let start = 0; start < changed.length && !this.#closing; start += AT_THE_STORE) {
        const reads = changed
          .slice(start, start + AT_THE_STORE)
          .map((id) => this.#reread(id, survey.versions.get(id)));
        for (const runner of await Promise.all(reads)) if (runner) found.push(runner);
      }
    } finally {
      // All together, so that they start in order of due time.
      for (const runner of found) this.#lookAt(runner, runner.nextRunAt);
    }
  }

  /** Gives the runner whose time may have changed. */
  async #reread(id: string, version: string | undefined): Promise<Runner | undefined> {
    const runner = this.#roster.get(id);
    if (runner) {
      if (!this.#looks.has(runner) && (await runner.reread())) return runner;
      this.#lookAt(runner, Date.now());
      return undefined;
    }
    try {
      return this.#roster.discover(id, await this.#store.read(id));
    } catch (error) {
      if (error instanceof UnreadableRecord) this.#roster.passOver(id, version as string);
      else this.#mayHaveMissed = true;
      if (!this.#closing) this.#report(error);
    }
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
      const { starting, storing, holding } = this.#doing;
      if (starting + storing + holding)
        throw new Error("The store did not answer while closing, so a run may be repeated");
      return;
    }
  }

  #call<T>(call: () => Promise<T>): Promise<T> {
    return this.#calls.run(() => this.#untilClosed(call()));
  }

  /** A call that is waiting for the store ends when the scheduler is closed. */
  #untilClosed<T>(promise: Promise<T>): Promise<T> {
    if (!this.#store.waitsOutOutages) return promise;
    return pTimeout({ promise, milliseconds: Infinity, signal: this.#closed.signal });
  }

  #lookAt(runner: Runner, time: number | null): void {
    const look = this.#looks.get(runner);
    if (look) look.again = true;
    else {
      this.#roster.tidy(runner);
      if (time === null || !this.#roster.workFor(runner)) this.#queue.delete(runner);
      else this.#queue.set(runner, time);
    }
    if (this.#store.needsSurvey) void this.check();
    this.#arm();
  }

  /** Under a limit, runs are claimed one at a time, or a quick claim could start before an earlier one. */
  get #hasRoom(): boolean {
    const { claiming, starting, handling, storing } = this.#doing;
    if (this.#concurrency < Infinity && (claiming + starting > 0 || handling >= this.#concurrency))
      return false;
    return claiming + starting + storing < AT_THE_STORE;
  }

  #arm(): void {
    const { first } = this.#queue;
    const now = performance.now();
    const checkAt = this.#roster.isEmpty ? Infinity : this.#checkedAt + this.#store.checkEvery;
    const wakeAt = Math.min(
      checkAt,
      first && this.#hasRoom ? now + Math.max(0, first.due - Date.now()) : Infinity,
    );
    // Finished schedules are still checked, but are no reason for a process to stay.
    this.#timer.keepAlive(!!first || this.#roster.handlesPrefixes);
    // Never put off, or a stream of changes would keep it from firing.
    if (wakeAt >= this.#wakesAt) return;
    this.#wakesAt = wakeAt;
    this.#context(() => this.#timer.after(Math.max(0, wakeAt - now)));
  }

  #wake(): void {
    const queue = this.#queue;
    const now = Date.now();
    // With the clock set back, a look that was a moment away would now be far off.
    if (now < this.#lastWake) for (const runner of queue.all()) queue.set(runner, runner.nextRunAt ?? now);
    this.#lastWake = now;
    while (queue.first && queue.first.due <= now && this.#hasRoom) this.#look(queue.first);
    if (performance.now() - this.#checkedAt >= this.#store.checkEvery - 1) void this.check();
    this.#wakesAt = Infinity;
    this.#arm();
  }

  #look(runner: Runner): void {
    this.#queue.delete(runner);
    const done = runner.look().then((time) => {
      const again = this.#looks.get(runner)?.again;
      this.#looks.delete(runner);
      this.#lookAt(runner, again ? Math.min(Date.now(), time ?? Infinity) : time);
    });
    this.#looks.set(runner, { done, again: false });
  }
}
