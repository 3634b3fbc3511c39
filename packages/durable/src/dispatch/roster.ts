import { digest } from "../schedule/digest.ts";
import type { Work } from "./engine.ts";
import { Runner, type RunnerOwner } from "./runner.ts";
import type { Reading, Survey } from "./store.ts";

/** How many names that others have removed are still looked out for, in case they are added again. */
const REMOVED_KEPT = 1000;

/** The names that this process runs, with their handlers, and the little that it must remember of the others. */
export class Roster {
  readonly #owner: RunnerOwner;
  readonly #runners = new Map<string, Runner>();
  /** The longest first. */
  #prefixes: Array<{ prefix: string; work: Work }> = [];
  /** The versions of the records that need no runner here, so that they are read only when they change. */
  readonly #others = new Map<string, string>();
  /** Registered here and removed elsewhere, the oldest first. */
  readonly #removed = new Set<Runner>();

  constructor(owner: RunnerOwner) {
    this.#owner = owner;
  }

  get handlesPrefixes(): boolean {
    return this.#prefixes.length > 0;
  }

  get isEmpty(): boolean {
    return !this.#runners.size && !this.handlesPrefixes;
  }

  get ids(): string[] {
    return [...this.#runners.keys()];
  }

  get(id: string): Runner | undefined {
    return this.#runners.get(id);
  }

  /** The name's runner, or a new one that is not on the roster yet. */
  runnerFor(name: string): Runner {
    const id = digest(name);
    return this.#runners.get(id) ?? new Runner(name, id, this.#owner);
  }

  add(runner: Runner): void {
    this.#runners.set(runner.id, runner);
    this.#others.delete(runner.id);
  }

  delete(runner: Runner): void {
    if (this.#runners.get(runner.id) === runner) this.#runners.delete(runner.id);
    this.#removed.delete(runner);
  }

  addPrefix(prefix: string, work: Work): void {
    this.#prefixes = [...this.#prefixes.filter((each) => each.prefix !== prefix), { prefix, work }];
    this.#prefixes.sort((a, b) => b.prefix.length - a.prefix.length);
    this.#others.clear();
  }

  /** The handler that was registered with the name comes first, and then the longest prefix's. */
  workFor(runner: Runner): Work | undefined {
    if (this.#runners.get(runner.id) !== runner) return undefined;
    return runner.job ?? this.#byPrefix(runner.name);
  }

  /** The ids in a survey whose records are not as they were last seen. */
  changedIn({ versions, isComplete }: Survey): string[] {
    if (isComplete) {
      for (const id of [...this.#runners.keys(), ...this.#others.keys()])
        if (!versions.has(id)) versions.set(id, undefined);
    }
    const changed: string[] = [];
    for (const [id, version] of versions) {
      const reading = this.#runners.get(id)?.reading;
      const known = reading ? reading.schedule && reading.version : this.#others.get(id);
      if (version === undefined) this.#others.delete(id);
      if (version !== known && (reading || (version !== undefined && this.handlesPrefixes))) changed.push(id);
    }
    return changed;
  }

  /** Takes a record that has no runner. Gives one if it is still to run, and a prefix matches it. */
  discover(id: string, reading: Reading): Runner | undefined {
    const { schedule } = reading;
    if (!schedule || this.#runners.has(id)) return undefined;
    if (schedule.dueAt === null || !this.#byPrefix(schedule.name)) {
      this.passOver(id, reading.version);
      return undefined;
    }
    const runner = Object.assign(new Runner(schedule.name, id, this.#owner), { reading });
    this.add(runner);
    return runner;
  }

  passOver(id: string, version: string): void {
    this.#others.set(id, version);
  }

  /** Lets go of what is no longer needed of a runner, whose record has just been read. */
  tidy(runner: Runner): void {
    if (this.#runners.get(runner.id) !== runner) return;
    const { reading } = runner;
    if (!runner.job && runner.nextRunAt === null) {
      this.delete(runner);
      if (reading?.schedule) this.passOver(runner.id, reading.version);
    } else if (reading?.schedule) this.#removed.delete(runner);
    else if (this.#removed.add(runner).size > REMOVED_KEPT)
      this.delete(this.#removed.values().next().value as Runner);
  }

  #byPrefix(name: string): Work | undefined {
    return this.#prefixes.find(({ prefix }) => name.startsWith(prefix))?.work;
  }
}
