import { type DurationInput, toMilliseconds } from "@tickpool/core";
import { captureContext, guard, logError } from "@tickpool/core/internal";
import { ActiveRuns, type Handler } from "./dispatch/active-runs.ts";
import type { Engine, Report, Session, Work } from "./dispatch/engine.ts";
import { fileEngine } from "./engines/file/engine.ts";
import { atRule, checkArgument, checkOptions, checkText, cronRule, everyRule } from "./schedule/input.ts";
import type { Rule } from "./schedule/rule.ts";
import { nextRunAt } from "./schedule/schedule.ts";

/** Runs schedules that outlive the process. Register them at every start: what is stored is when each is due. */
export class DurableScheduler {
  readonly #engine: Engine;
  readonly #report: Report;
  readonly #activeRuns: ActiveRuns;
  readonly #concurrency: number;
  /** Shared resources, such as the connection, are opened in the constructor's async context, not the first caller's. */
  readonly #context = captureContext();
  #session: Session | undefined;
  #closing: Promise<void> | undefined;
  /** The last call for each name. Calls for one name take effect in the order in which they were made. */
  readonly #calls = new Map<string | undefined, Promise<unknown>>();

  constructor(options: DurableSchedulerOptions = {}) {
    checkOptions(options, "engine", "onError", "concurrency");
    const { engine = fileEngine(".tickpool"), onError = logError, concurrency = Infinity } = options;
    const isLimit = concurrency === Infinity || (Number.isInteger(concurrency) && concurrency >= 1);
    checkArgument(isLimit, "concurrency", "a whole number, 1 or more", concurrency, RangeError);
    this.#concurrency = concurrency;
    checkArgument(
      typeof engine?.open === "function",
      "engine",
      "the result of fileEngine() or bullmqEngine()",
      engine,
    );
    checkArgument(typeof onError === "function", "onError", "a function", onError);
    this.#engine = engine;
    this.#report = (error, name) => guard(() => onError(error, name ? { name } : {}), logError);
    this.#activeRuns = new ActiveRuns(this.#report);
  }

  /**
   * Runs every `interval`, counted from the name's first registration ever. `immediate` also runs it at that
   * registration.
   */
  async every(
    name: string,
    interval: DurationInput,
    handler: Handler,
    options: ScheduleOptions & { immediate?: boolean } = {},
  ): Promise<void> {
    checkOptions(options, "immediate", "retries", "timeout");
    await this.#register(name, everyRule(interval), handler, options);
  }

  /** Runs whenever `pattern` matches, in `timezone` (default: the machine's). */
  async cron(
    name: string,
    pattern: string,
    handler: Handler,
    options: ScheduleOptions & { timezone?: string } = {},
  ): Promise<void> {
    checkOptions(options, "timezone", "retries", "timeout");
    await this.#register(name, cronRule(pattern, options.timezone), handler, options);
  }

  /** Runs once at `date`, or at once if that has passed. Registering the same date again does not run it again. */
  async at(name: string, date: Date, handler: Handler, options: ScheduleOptions = {}): Promise<void> {
    checkOptions(options, "retries", "timeout");
    await this.#register(name, atRule(date), handler, options);
  }

  /**
   * Runs every stored schedule whose name begins with `prefix`, also those that are added later or by other processes. So
   * a schedule that was made during a request still runs after a restart. A handler that was registered with the name
   * itself comes first, and then the longest prefix.
   */
  async handle(prefix: string, handler: Handler, options: ScheduleOptions = {}): Promise<void> {
    checkArgument(typeof prefix === "string", "prefix", "a string", prefix);
    checkOptions(options, "retries", "timeout");
    const work = this.#toWork(handler, options);
    await this.#call(undefined, async (session) => {
      if (!session.handle)
        throw new TypeError("This engine cannot find stored schedules, as its session has no handle method");
      await session.handle(prefix, work);
    });
  }

  /** Every stored schedule, by name, also those that only other processes handle. A damaged one goes to `onError`. */
  async list(): Promise<
    Array<{ name: string; nextRunAt: Date | null; lastRunAt: Date | null; lastError: string | null }>
  > {
    const schedules = await this.#call(undefined, (session) => session.list());
    return schedules
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map((each) => ({
        name: each.name,
        nextRunAt: toDate(nextRunAt(each)),
        lastRunAt: toDate(each.lastRunAt),
        lastError: each.lastError,
      }));
  }

  /** Removes a schedule for all processes, also a damaged one, and says whether there was one. A run in progress goes on. */
  async remove(name: string): Promise<boolean> {
    checkText(name, "name");
    return this.#call(name, (session) => session.remove(name));
  }

  /**
   * Starts no more runs, waits up to `grace` (default: 30 s) for those in progress, and then aborts their signals. The
   * schedules stay stored. Called from a handler, it starts closing and resolves at once.
   */
  async close(options: { grace?: DurationInput } = {}): Promise<void> {
    checkOptions(options, "grace");
    const grace = toMilliseconds(options.grace ?? 30_000, "grace");
    this.#closing ??= this.#activeRuns
      .stop(grace)
      .then((drained) => this.#session?.close(drained))
      .catch(this.#report);
    if (!this.#activeRuns.isInsideHandler) await this.#closing;
  }

  /** Also keeps Vue from wrapping a scheduler in a proxy. */
  get [Symbol.toStringTag](): string {
    return "DurableScheduler";
  }

  #register(
    name: string,
    rule: Rule,
    handler: Handler,
    options: ScheduleOptions & { immediate?: boolean },
  ): Promise<void> {
    const { immediate = false } = options;
    checkText(name, "name");
    checkArgument(typeof immediate === "boolean", "immediate", "true or false", immediate);
    const job = { name, rule, immediate, ...this.#toWork(handler, options) };
    return this.#call(name, (session) => session.register(job));
  }

  /** Checks a handler's options, and binds the handler to the caller's async context. */
  #toWork(handler: Handler, { retries = 0, timeout = Infinity }: ScheduleOptions): Work {
    checkArgument(typeof handler === "function", "handler", "a function", handler);
    checkArgument(
      Number.isInteger(retries) && retries >= 0,
      "retries",
      "a whole number, 0 or more",
      retries,
      RangeError,
    );
    const limit = toMilliseconds(timeout, "timeout");
    const context = captureContext();
    return {
      retries,
      concurrency: this.#concurrency,
      attempt: (schedule, lost) =>
        context(() => this.#activeRuns.start(handler, limit, schedule, lost)) as ReturnType<Work["attempt"]>,
    };
  }

  #call<T>(name: string | undefined, call: (session: Session) => Promise<T>): Promise<T> {
    // A handler that `close` is waiting for may still call the scheduler, for example to remove its own schedule.
    if (this.#closing && !this.#activeRuns.isInsideHandler) throw new Error("The scheduler is closed");
    this.#session ??= this.#context(() => this.#engine.open(this.#report)) as Session;
    const session = this.#session;
    const result = Promise.resolve(this.#calls.get(name)).then(() => call(session));
    const forget = (): unknown => this.#calls.get(name) === settled && this.#calls.delete(name);
    const settled: Promise<unknown> = result.then(forget, forget);
    this.#calls.set(name, settled);
    return result;
  }
}

/** The options of `new DurableScheduler`. */
export interface DurableSchedulerOptions {
  /** Default: `fileEngine(".tickpool")`, in the working directory. */
  engine?: Engine;
  /** The most handlers that run at once in this process. The others wait, in order of due time. Default: no limit. */
  concurrency?: number;
  /** Receives handlers' failures and the engine's errors. Default: `console.error`. */
  onError?: (error: unknown, info: { name?: string }) => void;
}

/** The options that `every`, `cron`, `at` and `handle` share. */
export interface ScheduleOptions {
  /** How often a failed run is tried again, after 1 s, 2 s, 4 s and so on. Default: 0. */
  retries?: number;
  /** After this long the signal aborts and the attempt fails with a `TimeoutError`, even if the handler goes on. Default: none. */
  timeout?: DurationInput;
}

const toDate = (time: number | null): Date | null => (time === null ? null : new Date(time));
