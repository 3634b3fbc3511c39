import { setImmediate as nextTurn } from "node:timers/promises";
import { captureContext, Deadline, DueQueue } from "@tickpool/core/internal";
import { delay, pTimeout } from "@tickpool/core/timers";
import { idOf } from "../schedule/id.ts";
import { UnreadableRecord } from "../schedule/record.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { afterRegistration } from "../schedule/transitions.ts";
import type { Change, Job, Report, Session, Work } from "./engine.ts";
import { HandlerRegistry } from "./handler-registry.ts";
import { Limiter } from "./limiter.ts";
import { settlesWithin } from "./settles-within.ts";
import { StartGate } from "./start-gate.ts";
import { CLOSE_TIMEOUT, type Snapshot, type Store } from "./store.ts";
import type { Stage, TrackedSchedule } from "./tracked-schedule.ts";

/** How many names use the store at once. More would only cost memory and delay the renewal of claims. */
const STORE_CONCURRENCY = 32;
/** Milliseconds between the idle checks of a process that handles a prefix. Its work comes from other processes. */
const PREFIX_CHECK_EVERY = 1000;

/**
 * Decides when each schedule is dispatched, for either engine. A dispatch is one call of `TrackedSchedule.runIfDue`.
 * However many schedules there are, the dispatcher holds one timer, and makes one idle check for what other processes
 * have changed. A due schedule waits in the queue, holding no claim, until there is room to run it.
 */
export class Dispatcher implements Session {
  readonly #store: Store;
  readonly #report: Report;
  readonly #registry: HandlerRegistry;
  readonly #closed = new AbortController();
  readonly #calls = new Limiter(STORE_CONCURRENCY);
  readonly #gate = new StartGate();
  readonly #queue = new DueQueue<TrackedSchedule>();
  readonly #timer = new Deadline({ tick: () => this.#wake() });
  /** The timer serves every name, so it is set in this async context, not in that of whoever registers a name. */
  readonly #context = captureContext();
  /** The dispatches in progress. `again` means that the schedule changed meanwhile, so another must follow at once. */
  readonly #dispatches = new Map<TrackedSchedule, { done: Promise<void>; again: boolean }>();
  /** How many dispatches are in each stage. */
  readonly #countByStage: Record<Stage, number> = {
    claiming: 0,
    starting: 0,
    handling: 0,
    storing: 0,
    retryingWrite: 0,
  };
  #concurrency = Infinity;
  /** When the store was last checked and when the timer fires, on the monotonic clock. */
  #checkedAt = performance.now();
  #wakesAt = Infinity;
  #checking: Promise<void> | undefined;
  /** Set after a failed check or a new prefix: the next check must cover all records, not only recent changes. */
  #needsFullCheck = false;
  /** How many checks in a row have failed. */
  #failedChecks = 0;
  #lastWake = 0;
  #closing = false;

  constructor(store: Store, report: Report) {
    this.#store = store;
    this.#report = report;
    this.#registry = new HandlerRegistry({
      store,
      report,
      closed: this.#closed.signal,
      workFor: (tracked) => (this.#closing ? undefined : this.#registry.workFor(tracked)),
      waitForOwnTurn: (tracked, read) => this.#gate.pass(tracked, read),
      onStageChange: (tracked, from, to) => {
        if (to !== "claiming" && to !== "starting") this.#gate.leave(tracked);
        if (from) this.#countByStage[from]--;
        if (to) this.#countByStage[to]++;
        this.#arm();
      },
    });
  }

  async register(job: Job): Promise<void> {
    const fresh = await this.#write(job.name, (stored) => afterRegistration(stored, job));
    if (this.#closing) return;
    // An idle check may have started tracking this name meanwhile. If so, keep that entry.
    const tracked = Object.assign(this.#registry.get(fresh.id) ?? fresh, { job, snapshot: fresh.snapshot });
    this.#concurrency = job.concurrency ?? Infinity;
    this.#registry.add(tracked);
    this.#enqueue(tracked, tracked.nextRunAt);
  }

  async handle(prefix: string, work: Work): Promise<void> {
    await this.#untilClosed(this.#store.prepare());
    while (this.#checking) await this.#untilClosed(this.#checking);
    this.#concurrency = work.concurrency ?? Infinity;
    this.#registry.addPrefix(prefix, work);
    this.#needsFullCheck = true;
    await this.#untilClosed(this.check());
  }

  async update(name: string, change: Change): Promise<Schedule | undefined> {
    const written = await this.#write(name, change);
    const snapshot = written.snapshot as Snapshot;
    const tracked = this.#registry.get(written.id) ?? this.#registry.discover(written.id, snapshot);
    if (tracked && !this.#closing) this.#enqueue(Object.assign(tracked, { snapshot }), tracked.nextRunAt);
    return snapshot.schedule;
  }

  async get(name: string): Promise<Schedule | undefined> {
    // The turn keeps a loop of these calls from blocking the event loop, where the store reads synchronously.
    return (await this.#call(() => nextTurn().then(() => this.#store.read(idOf(name))))).schedule;
  }

  list(): Promise<Schedule[]> {
    return this.#untilClosed(this.#store.list());
  }

  async running(names: string[]): Promise<string[]> {
    const ids = names.map(idOf);
    const claimed = new Set(await this.#untilClosed(this.#store.claimedAmong(ids)));
    return names.filter((_, index) => claimed.has(ids[index] as string));
  }

  async remove(name: string): Promise<boolean> {
    const existed = await this.#call(() => this.#store.remove(name));
    const tracked = this.#registry.getOrCreate(name);
    this.#registry.delete(tracked);
    this.#enqueue(tracked, null);
    return existed;
  }

  async close(drain: boolean): Promise<void> {
    this.#closing = true;
    this.#timer.stop();
    try {
      // Gives aborted handlers a turn to end, so that their claims are released before the store closes.
      if (!drain) await delay(0);
      await this.#finishDispatches();
    } finally {
      this.#closed.abort(new Error("The scheduler is closed"));
      this.#store.close();
    }
  }

  /** The idle check: asks the store which records have changed since they were read, and rereads those. Never rejects. */
  check(): Promise<void> {
    this.#checkedAt = performance.now();
    if (this.#registry.isEmpty || this.#closing) return Promise.resolve();
    this.#checking ??= (this.#context(this.#readChanges, this) as Promise<void>)
      .catch((error) => {
        this.#needsFullCheck = true;
        if (!this.#closing) this.#report(error);
      })
      .finally(() => {
        this.#checking = undefined;
        this.#failedChecks = this.#needsFullCheck ? this.#failedChecks + 1 : 0;
        this.#arm();
      });
    return this.#checking;
  }

  async #readChanges(): Promise<void> {
    const registry = this.#registry;
    const fromScratch = this.#needsFullCheck;
    this.#needsFullCheck = false;
    const changes = await this.#store.scanChanges(
      registry.handlesPrefixes ? undefined : registry.ids,
      fromScratch,
    );
    const changed = registry.reconcile(changes);
    const found: TrackedSchedule[] = [];
    try {
      for (let start = 0; start < changed.length && !this.#closing; start += STORE_CONCURRENCY) {
        const reads = changed
          .slice(start, start + STORE_CONCURRENCY)
          .map((id) => this.#reread(id, changes.versions.get(id)));
        for (const tracked of await Promise.all(reads)) if (tracked) found.push(tracked);
        // A store may answer without ever leaving this turn of the event loop.
        await nextTurn();
      }
    } finally {
      // Queue the schedules only once all are read, so that they start in order of due time.
      for (const tracked of found) this.#enqueue(tracked, tracked.nextRunAt);
    }
  }

  /** Reads a changed record. Returns its schedule if the caller should queue that at its new time. */
  async #reread(id: string, version: string | undefined): Promise<TrackedSchedule | undefined> {
    const tracked = this.#registry.get(id);
    if (tracked) {
      if (!this.#dispatches.has(tracked) && (await tracked.reread())) return tracked;
      this.#enqueue(tracked, Date.now());
      return undefined;
    }
    try {
      return this.#registry.discover(id, await this.#store.read(id));
    } catch (error) {
      if (error instanceof UnreadableRecord) this.#registry.ignore(id, version as string);
      else this.#needsFullCheck = true;
      if (!this.#closing) this.#report(error);
    }
  }

  /** Waits for the dispatches in progress, except those still in a handler, for as long as the store keeps answering. */
  async #finishDispatches(): Promise<void> {
    for (const [tracked, { done }] of [...this.#dispatches]) {
      if (tracked.stage === "handling" || (await settlesWithin(done, CLOSE_TIMEOUT))) continue;
      const { starting, storing, retryingWrite } = this.#countByStage;
      if (starting + storing + retryingWrite)
        throw new Error("The store did not answer while closing, so a run may be repeated");
      return;
    }
  }

  /** Changes a name's record. The result is the name's tracked schedule, or else a new one that is not tracked yet. */
  #write(name: string, change: Change): Promise<TrackedSchedule> {
    return this.#call(async () => {
      const tracked = this.#registry.getOrCreate(name);
      await tracked.update(change);
      return tracked;
    });
  }

  #call<T>(call: () => Promise<T>): Promise<T> {
    return this.#calls.run(() => this.#untilClosed(call()));
  }

  /** Rejects when the scheduler closes. Otherwise a call to a store that waits out outages could hang for good. */
  #untilClosed<T>(promise: Promise<T>): Promise<T> {
    if (!this.#store.waitsOutOutages) return promise;
    return pTimeout({ promise, milliseconds: Infinity, signal: this.#closed.signal });
  }

  /**
   * Queues a schedule for `time`, or unqueues it for `null`. One that is being dispatched is dispatched again
   * afterwards.
   */
  #enqueue(tracked: TrackedSchedule, time: number | null): void {
    const dispatch = this.#dispatches.get(tracked);
    if (dispatch) dispatch.again = true;
    else {
      this.#registry.prune(tracked);
      if (time === null || !this.#registry.workFor(tracked)) this.#queue.delete(tracked);
      else this.#queue.set(tracked, time);
    }
    if (this.#store.needsEarlyCheck) void this.check();
    this.#arm();
  }

  /** A run that is being claimed counts toward the concurrency, so that no claim is held by a run without room. */
  get #hasRoom(): boolean {
    const { claiming, starting, handling, storing } = this.#countByStage;
    return (
      claiming + starting + handling < this.#concurrency && claiming + starting + storing < STORE_CONCURRENCY
    );
  }

  /** A check that fails is reported and makes the next read everything, so frequent checks back off while that lasts. */
  get #checkEvery(): number {
    const { checkEvery } = this.#store;
    if (!this.#registry.handlesPrefixes) return checkEvery;
    return Math.min(PREFIX_CHECK_EVERY * 2 ** this.#failedChecks, checkEvery);
  }

  #arm(): void {
    const { first } = this.#queue;
    const now = performance.now();
    const checkAt = this.#registry.isEmpty ? Infinity : this.#checkedAt + this.#checkEvery;
    const wakeAt = Math.min(
      checkAt,
      first && this.#hasRoom ? now + Math.max(0, first.due - Date.now()) : Infinity,
    );
    // Finished schedules still get idle checks, but do not keep the process alive.
    this.#timer.keepAlive(!!first || this.#registry.awaitsOthers);
    // Only ever move the timer earlier, or a stream of changes could keep it from firing.
    if (wakeAt >= this.#wakesAt) return;
    this.#wakesAt = wakeAt;
    this.#context(() => this.#timer.after(Math.max(0, wakeAt - now)));
  }

  #wake(): void {
    const queue = this.#queue;
    const now = Date.now();
    // The clock was set back, so a retry that was queued for a moment later would now be far off. Requeue by the
    // records' times.
    if (now < this.#lastWake) for (const tracked of queue.all()) queue.set(tracked, tracked.nextRunAt ?? now);
    this.#lastWake = now;
    while (queue.first && queue.first.due <= now && this.#hasRoom) this.#dispatch(queue.first);
    if (performance.now() - this.#checkedAt >= this.#checkEvery - 1) void this.check();
    this.#wakesAt = Infinity;
    this.#arm();
  }

  #dispatch(tracked: TrackedSchedule): void {
    this.#queue.delete(tracked);
    if (this.#concurrency < Infinity) this.#gate.lineUp(tracked);
    const done = tracked.runIfDue().then((time) => {
      const again = this.#dispatches.get(tracked)?.again;
      this.#dispatches.delete(tracked);
      this.#enqueue(tracked, again ? Math.min(Date.now(), time ?? Infinity) : time);
    });
    this.#dispatches.set(tracked, { done, again: false });
  }
}
