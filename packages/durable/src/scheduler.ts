import { type DurationInput, toMilliseconds } from "@tickpool/core";
import {
  captureContext,
  checkFunction,
  checkMethods,
  checkText,
  guard,
  logError,
  show,
} from "@tickpool/core/internal";
import { ActiveRuns, type Handler } from "./dispatch/active-runs.ts";
import { CallQueue } from "./dispatch/call-queue.ts";
import type { Change, Engine, Report, Session, Work } from "./dispatch/engine.ts";
import { fileEngine } from "./engines/file/engine.ts";
import { type ScheduleEntry, type ScheduleInfo, toEntry, toInfo } from "./schedule/entry.ts";
import {
  atRule,
  checkArgument,
  checkLengths,
  checkOptionNames,
  cronRule,
  everyRule,
  isOverlong,
  parseRuleInput,
  type RuleInput,
  type SpanOptions,
  toRegistration,
  withSpan,
} from "./schedule/input.ts";
import { checkLength, LONGEST } from "./schedule/limits.ts";
import { pause, resume } from "./schedule/pause.ts";
import type { Rule } from "./schedule/rule.ts";
import { isPaused, type Registration, type Schedule } from "./schedule/schedule.ts";
import { afterRegistration, afterRunNow } from "./schedule/transitions.ts";

/**
 * Runs schedules that outlive the process. Register them at every start: what is stored is when each is due.
 *
 * @example
 * ```ts
 * import { DurableScheduler, fileEngine } from "tickpool/durable";
 *
 * const scheduler = new DurableScheduler({ engine: fileEngine("/var/lib/my-app/schedules") });
 * await scheduler.every("report", "30 days", ({ dueAt }) => console.log("report for", dueAt));
 * ```
 */
export class DurableScheduler {
  readonly #engine: Engine;
  readonly #report: Report;
  readonly #activeRuns: ActiveRuns;
  readonly #concurrency: number;
  /** Shared resources, such as the connection, are opened in the constructor's async context, not the first caller's. */
  readonly #context = captureContext();
  #session: Session | undefined;
  #closing: Promise<void> | undefined;
  readonly #calls = new CallQueue();

  constructor(options: DurableSchedulerOptions = {}) {
    checkOptionNames(options, "engine", "onError", "concurrency");
    const { engine = fileEngine(".tickpool"), onError = logError, concurrency = Infinity } = options;
    const isLimit = concurrency === Infinity || (Number.isInteger(concurrency) && concurrency >= 1);
    checkArgument(isLimit, "concurrency", "a whole number, 1 or more", concurrency, RangeError);
    this.#concurrency = concurrency;
    checkMethods("the result of fileEngine() or bullmqEngine()", "open")(engine, "engine");
    checkFunction(onError, "onError");
    this.#engine = engine;
    this.#report = (error, name) => guard(() => onError(error, name ? { name } : {}), logError);
    this.#activeRuns = new ActiveRuns(this.#report);
  }

  /**
   * Runs every `interval`, counted from `startAt`, or else from the name's first registration ever. `immediate` also runs
   * it at that registration.
   */
  async every(
    name: string,
    interval: DurationInput,
    handler: Handler,
    options: ScheduleOptions & SpanOptions & { immediate?: boolean } = {},
  ): Promise<void> {
    checkOptionNames(options, "immediate", "startAt", "endAt", "retries", "timeout");
    await this.#register(name, withSpan(everyRule(interval), options), handler, options);
  }

  /** Runs whenever `pattern` matches, in `timezone` (default: the machine's). */
  async cron(
    name: string,
    pattern: string,
    handler: Handler,
    options: ScheduleOptions & SpanOptions & { timezone?: string } = {},
  ): Promise<void> {
    checkOptionNames(options, "timezone", "startAt", "endAt", "retries", "timeout");
    await this.#register(name, withSpan(cronRule(pattern, options.timezone), options), handler, options);
  }

  /** Runs once at `date`, or at once if that has passed. Registering the same date again does not run it again. */
  async at(name: string, date: Date, handler: Handler, options: ScheduleOptions = {}): Promise<void> {
    checkOptionNames(options, "retries", "timeout");
    await this.#register(name, atRule(date), handler, options);
  }

  /**
   * Stores a schedule as `at`, `every` or `cron` does, but with no handler. It runs in a process that has registered the
   * name, or whose `handle` matches it.
   */
  async add(name: string, rule: RuleInput, ...extra: []): Promise<void> {
    if (extra.length)
      throw new TypeError("add takes only a name and a rule. Give the handler and its options to handle");
    const registration = parseRuleInput(name, rule);
    await this.#store(registration, (session) =>
      withMethod(session, "update").update(name, (stored) => afterRegistration(stored, registration)),
    );
  }

  /**
   * Runs every stored schedule whose name begins with `prefix`, also those that are added later or by other processes. So
   * a schedule that was made during a request still runs after a restart. A handler that was registered with the name
   * itself comes first, and then the longest prefix.
   */
  async handle(prefix: string, handler: Handler, options: ScheduleOptions = {}): Promise<void> {
    checkArgument(typeof prefix === "string", "prefix", "a string", prefix);
    checkOptionNames(options, "retries", "timeout");
    const work = this.#toWork(handler, options);
    await this.#call(undefined, async (session) => {
      if (prefix.length > LONGEST.name) await checkLongPrefix(session, prefix);
      await withMethod(session, "handle").handle(prefix, work);
    });
  }

  /** Every stored schedule, by name, also those that only other processes handle. A damaged one goes to `onError`. */
  async list(): Promise<ScheduleEntry[]> {
    const schedules = await this.#call(undefined, (session) => session.list());
    return schedules.sort(byName).map(toEntry);
  }

  /**
   * Like `list`, but with each schedule's rule, whether it is running in any process, and its failures. `prefix` limits it to
   * the names that begin so.
   */
  async inspect(prefix = ""): Promise<ScheduleInfo[]> {
    checkArgument(typeof prefix === "string", "prefix", "a string", prefix);
    return this.#call(undefined, async (session) => {
      const schedules = (await session.list()).filter(({ name }) => name.startsWith(prefix));
      const running = new Set(
        await withMethod(session, "running").running(schedules.map(({ name }) => name)),
      );
      return schedules.sort(byName).map((schedule) => toInfo(schedule, running.has(schedule.name)));
    });
  }

  /** One stored schedule, without reading the others. Rejects if it is damaged. */
  async get(name: string): Promise<ScheduleEntry | undefined> {
    checkText(name, "name");
    const schedule = await this.#call(name, (session) => withMethod(session, "get").get(name));
    return schedule && toEntry(schedule);
  }

  /**
   * Makes a run due now, and says whether there is such a schedule. It resolves when that is stored, and does not wait for
   * the run, which follows any that is in progress. `every` and `cron` keep their next time, and an `at` runs now instead of
   * later. Rejects if the schedule is paused.
   */
  async runNow(name: string): Promise<boolean> {
    const schedule = await this.#update(name, (stored) => stored && afterRunNow(stored));
    if (schedule && isPaused(schedule))
      throw new Error(`${show(name)} is paused. Resume it before you run it`);
    return !!schedule;
  }

  /**
   * Stops a schedule from running, in all processes and until `resume`, and says whether there is such a schedule. A run
   * in progress goes on.
   */
  async pause(name: string): Promise<boolean> {
    return !!(await this.#update(name, (stored) => stored && pause(stored)));
  }

  /** Ends a pause, and says whether there is such a schedule. What was missed meanwhile gives one run. */
  async resume(name: string): Promise<boolean> {
    return !!(await this.#update(name, (stored) => stored && resume(stored)));
  }

  /**
   * Removes a schedule for all processes, also a damaged one, and says whether there was one. A run in progress goes on,
   * and no other starts.
   */
  async remove(name: string): Promise<boolean> {
    checkText(name, "name");
    return this.#call(name, (session) => session.remove(name));
  }

  /**
   * Starts no more runs, waits up to `grace` (default: 30 s) for those in progress, and then aborts their signals. Calls
   * that were made before it finish, and the schedules stay stored. Called from a handler, it starts closing and resolves at once.
   */
  async close(options: { grace?: DurationInput } = {}): Promise<void> {
    checkOptionNames(options, "grace");
    const grace = toMilliseconds(options.grace ?? 30_000, "grace");
    this.#closing ??= this.#shutDown(grace).catch(this.#report);
    if (!this.#activeRuns.isInsideHandler) await this.#closing;
  }

  /** Closes the scheduler at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Also keeps Vue from wrapping a scheduler in a proxy. */
  get [Symbol.toStringTag](): string {
    return "DurableScheduler";
  }

  async #shutDown(grace: number): Promise<void> {
    const drained = await this.#activeRuns.stop(grace);
    await this.#calls.settledOrStuck();
    await this.#session?.close(drained);
    // Closing rejects the calls that wait out an outage. A call that waits for a lock goes on.
    await this.#calls.settled();
  }

  #update(name: string, change: Change): Promise<Schedule | undefined> {
    checkText(name, "name");
    return this.#call(name, (session) => withMethod(session, "update").update(name, change));
  }

  #register(
    name: string,
    rule: Rule,
    handler: Handler,
    options: ScheduleOptions & { immediate?: boolean },
  ): Promise<void> {
    const job = { ...toRegistration(name, rule, options.immediate), ...this.#toWork(handler, options) };
    return this.#store(job, (session) => session.register(job));
  }

  /** Makes the call that stores a registration, unless that would store a name or a pattern that is too long. */
  #store<T>(registration: Registration, call: (session: Session) => Promise<T>): Promise<T> {
    const { name } = registration;
    if (!isOverlong(registration)) return this.#call(name, call);
    return this.#call(name, async (session) => {
      const stored = session.get
        ? await session.get(name)
        : (await session.list()).find((schedule) => schedule.name === name);
      checkLengths(registration, stored);
      return call(session);
    });
  }

  /** Checks a handler's options, and binds the handler to the caller's async context. */
  #toWork(handler: Handler, { retries = 0, timeout = Infinity }: ScheduleOptions): Work {
    checkFunction(handler, "handler");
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
    return this.#calls.add(name, () => call(session));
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

const byName = (a: Schedule, b: Schedule): number => (a.name < b.name ? -1 : 1);

/** Refuses a prefix that is longer than a new name can be, unless an earlier release has stored a name that begins with it. */
async function checkLongPrefix(session: Session, prefix: string): Promise<void> {
  const isInUse = (await session.list()).some(({ name }) => name.startsWith(prefix));
  if (!isInUse) checkLength(prefix, "prefix", LONGEST.name);
}

/** Throws unless the session has a method that an engine of the user's own may leave out. */
function withMethod<K extends keyof Session>(session: Session, method: K): Required<Pick<Session, K>> {
  if (!session[method])
    throw new TypeError(`This engine cannot do that, as its session has no ${method} method`);
  return session as Required<Session> & Required<Pick<Session, K>>;
}
