import { idOf } from "../schedule/id.ts";
import { isFinished } from "../schedule/schedule.ts";
import type { Work } from "./engine.ts";
import type { Changes, Snapshot } from "./store.ts";
import { type ScheduleOwner, TrackedSchedule } from "./tracked-schedule.ts";

/** How many names that other processes have removed stay tracked, in case they are added again. */
const REMOVED_KEPT = 1000;

/** The schedules that this process runs, and the handler for each. Of other records it remembers only the version. */
export class HandlerRegistry {
  readonly #owner: ScheduleOwner;
  readonly #tracked = new Map<string, TrackedSchedule>();
  /** Sorted longest first, so that the first match is the most specific. */
  #prefixes: Array<{ prefix: string; work: Work }> = [];
  /** The versions of records that are not tracked here, so that a check rereads them only when they change. */
  readonly #ignoredVersions = new Map<string, string>();
  /** Schedules that were registered here and removed by another process, oldest first. */
  readonly #removedElsewhere = new Set<TrackedSchedule>();
  /** Schedules that have a run left that a pause holds back. */
  readonly #paused = new Set<TrackedSchedule>();

  constructor(owner: ScheduleOwner) {
    this.#owner = owner;
  }

  get handlesPrefixes(): boolean {
    return this.#prefixes.length > 0;
  }

  /** Whether this process waits for another to give it work, by adding a name or by ending a pause. */
  get awaitsOthers(): boolean {
    return this.handlesPrefixes || this.#paused.size > 0;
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

  /** Returns the name's tracked schedule, or a new one that the caller may then `add`. */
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
    this.#paused.delete(tracked);
  }

  addPrefix(prefix: string, work: Work): void {
    this.#prefixes = [...this.#prefixes.filter((each) => each.prefix !== prefix), { prefix, work }];
    this.#prefixes.sort((a, b) => b.prefix.length - a.prefix.length);
    this.#ignoredVersions.clear();
  }

  /** The handler that was registered with the name itself, or else that of the longest matching prefix. */
  workFor(tracked: TrackedSchedule): Work | undefined {
    if (this.#tracked.get(tracked.id) !== tracked) return undefined;
    return tracked.job ?? this.#byPrefix(tracked.name);
  }

  /**
   * Returns the ids that need rereading, and forgets ignored records that are gone. If the scan is complete, known ids
   * that it lacks are added to `versions` as gone.
   */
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

  /** Starts tracking a record that was found or added, if it is not finished and a prefix matches it. Otherwise ignores it. */
  discover(id: string, snapshot: Snapshot): TrackedSchedule | undefined {
    const { schedule } = snapshot;
    if (!schedule || !this.handlesPrefixes || this.#tracked.has(id)) return undefined;
    if (isFinished(schedule) || !this.#byPrefix(schedule.name)) {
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

  /**
   * Call after reading a schedule's record. Stops tracking the schedule if it was only found by prefix and is finished or
   * gone. A registered one whose record is gone stays tracked, up to `REMOVED_KEPT` of them.
   */
  prune(tracked: TrackedSchedule): void {
    if (this.#tracked.get(tracked.id) !== tracked) return;
    const { snapshot } = tracked;
    if (typeof snapshot?.schedule?.paused === "number") this.#paused.add(tracked);
    else this.#paused.delete(tracked);
    const isOver = !snapshot?.schedule || isFinished(snapshot.schedule);
    if (!tracked.job && isOver) {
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
