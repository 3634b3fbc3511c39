import { idOf } from "../schedule/id.ts";
import type { Work } from "./engine.ts";
import type { Changes, Snapshot } from "./store.ts";
import { type ScheduleOwner, TrackedSchedule } from "./tracked-schedule.ts";

/** How many names that others have removed are still looked out for, in case they are added again. */
const REMOVED_KEPT = 1000;

/** The names that this process runs, with their handlers, and the little that it must remember of the others. */
export class HandlerRegistry {
  readonly #owner: ScheduleOwner;
  readonly #tracked = new Map<string, TrackedSchedule>();
  /** The longest first. */
  #prefixes: Array<{ prefix: string; work: Work }> = [];
  /** The versions of the records that need no runner here, so that they are read only when they change. */
  readonly #ignoredVersions = new Map<string, string>();
  /** Registered here and removed elsewhere, the oldest first. */
  readonly #removedElsewhere = new Set<TrackedSchedule>();

  constructor(owner: ScheduleOwner) {
    this.#owner = owner;
  }

  get handlesPrefixes(): boolean {
    return this.#prefixes.length > 0;
  }

  get isEmpty(): boolean {
    return !this.#tracked.size && !this.handlesPrefixes;
  }

  get ids(): string[] {
    return [...this.#tracked.keys()];
  }

  get(id: string): TrackedSchedule | undefined {
    return this.#tracked.get(id);
  }

  /** The name's runner, or a new one that is not on the roster yet. */
  getOrCreate(name: string): TrackedSchedule {
    const id = idOf(name);
    return this.#tracked.get(id) ?? new TrackedSchedule(name, id, this.#owner);
  }

  add(tracked: TrackedSchedule): void {
    this.#tracked.set(tracked.id, tracked);
    this.#ignoredVersions.delete(tracked.id);
  }

  delete(tracked: TrackedSchedule): void {
    if (this.#tracked.get(tracked.id) === tracked) this.#tracked.delete(tracked.id);
    this.#removedElsewhere.delete(tracked);
  }

  addPrefix(prefix: string, work: Work): void {
    this.#prefixes = [...this.#prefixes.filter((each) => each.prefix !== prefix), { prefix, work }];
    this.#prefixes.sort((a, b) => b.prefix.length - a.prefix.length);
    this.#ignoredVersions.clear();
  }

  /** The handler that was registered with the name comes first, and then the longest prefix's. */
  workFor(tracked: TrackedSchedule): Work | undefined {
    if (this.#tracked.get(tracked.id) !== tracked) return undefined;
    return tracked.job ?? this.#byPrefix(tracked.name);
  }

  /** The ids in a survey whose records are not as they were last seen. */
  reconcile({ versions, isComplete }: Changes): string[] {
    if (isComplete) {
      for (const id of [...this.#tracked.keys(), ...this.#ignoredVersions.keys()])
        if (!versions.has(id)) versions.set(id, undefined);
    }
    const changed: string[] = [];
    for (const [id, version] of versions) {
      const snapshot = this.#tracked.get(id)?.snapshot;
      const known = snapshot ? snapshot.schedule && snapshot.version : this.#ignoredVersions.get(id);
      if (version === undefined) this.#ignoredVersions.delete(id);
      const mayRunHere = !!snapshot || (version !== undefined && this.handlesPrefixes);
      if (version !== known && mayRunHere) changed.push(id);
    }
    return changed;
  }

  /** Takes a record that has no runner. Gives one if it is still to run, and a prefix matches it. */
  discover(id: string, snapshot: Snapshot): TrackedSchedule | undefined {
    const { schedule } = snapshot;
    if (!schedule || this.#tracked.has(id)) return undefined;
    if (schedule.dueAt === null || !this.#byPrefix(schedule.name)) {
      this.ignore(id, snapshot.version);
      return undefined;
    }
    const tracked = Object.assign(new TrackedSchedule(schedule.name, id, this.#owner), { snapshot });
    this.add(tracked);
    return tracked;
  }

  ignore(id: string, version: string): void {
    this.#ignoredVersions.set(id, version);
  }

  /** Lets go of what is no longer needed of a runner, whose record has just been read. */
  prune(tracked: TrackedSchedule): void {
    if (this.#tracked.get(tracked.id) !== tracked) return;
    const { snapshot } = tracked;
    if (!tracked.job && tracked.nextRunAt === null) {
      this.delete(tracked);
      if (snapshot?.schedule) this.ignore(tracked.id, snapshot.version);
    } else if (snapshot?.schedule) this.#removedElsewhere.delete(tracked);
    else if (this.#removedElsewhere.add(tracked).size > REMOVED_KEPT)
      this.delete(this.#removedElsewhere.values().next().value as TrackedSchedule);
  }

  #byPrefix(name: string): Work | undefined {
    return this.#prefixes.find(({ prefix }) => name.startsWith(prefix))?.work;
  }
}
