import type { Context } from "./context.ts";
import { setFirstHop } from "./long-wait.ts";
import { type HostTimerId, MAX_TIMEOUT } from "./platform-timer.ts";

/**
 * One set of global timers, with their clocks. Replacing the globals makes another host, and this one goes on working.
 * It knows only real time: the subclasses in fakes/ make fake timers look the same.
 */
export class Host {
  /** Whether the timers are known to be fakes. */
  declare readonly isFake?: boolean;
  readonly #performance = performance;
  readonly #Date = Date;
  readonly #clear = clearTimeout;
  #set = setTimeout;

  /** Whether these are the global timers. Wrapping `setTimeout` alone, as Sentry does, leaves them the same. */
  get isPresent(): boolean {
    return this.#clear === clearTimeout && this.#Date === Date && this.#performance === performance;
  }

  /** The wall clock, or the monotonic one that the timers follow, which setting the system time does not move. */
  now(wall?: boolean): number {
    return (wall ? this.#Date : this.#performance).now();
  }

  /** Calls `wake` after `wait`, or after the first hop of a wait that is longer than `MAX_TIMEOUT`. */
  set(wake: () => void, wait: number): HostTimerId {
    // long-timeout knows only the global timers.
    if (this.#clear === clearTimeout) {
      if (wait > MAX_TIMEOUT) return setFirstHop(wake, wait);
      this.#set = setTimeout;
    }
    return this.#set.call(undefined, wake, Math.min(wait, MAX_TIMEOUT)) as HostTimerId;
  }

  clear(id: HostTimerId): void {
    this.#clear.call(undefined, id);
  }

  /** The host for one deadline to keep, if that is not this one. */
  forDeadline?(): Host;

  /** Gives `false` if a timer must be set anew on the present host. A subclass may set a spare for it, in `context`. */
  ensureLive(_timer: PendingTimer, _context: Context): boolean {
    return this.isPresent;
  }

  /** Whether the present global timers use this host's clock, as when zone.js has replaced only the functions. */
  get keepsTime(): boolean {
    return this.#performance === performance;
  }
}

/** A deadline, as its host sees it. */
export interface PendingTimer {
  readonly id: HostTimerId | undefined;
  remaining(): number;
  wake(): void;
}

type Refable = { ref?(): unknown; unref?(): unknown };
type DenoTimers = { refTimer?(id: number): void; unrefTimer?(id: number): void };

/** Says whether a timer keeps the process alive. Does nothing where there is no such notion. */
export function setKeepAlive(id: unknown, keepAlive: boolean): void {
  const verb = keepAlive ? "ref" : "unref";
  if (typeof id === "number") (globalThis as { Deno?: DenoTimers }).Deno?.[`${verb}Timer`]?.(id);
  else (id as Refable | undefined)?.[verb]?.();
}
