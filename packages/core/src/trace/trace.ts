import { guard, logError } from "../callbacks/guard.ts";
import { checkBoolean, checkFunction, checkOptions } from "../input/check.ts";
import { defaultPool } from "../pool/default-pool.ts";
import { INTERNALS } from "../pool/internals.ts";
import type { IntervalPool } from "../pool/interval-pool.ts";
import { checkPool } from "../pool/options.ts";
import type { Subscriber } from "../pool/subscriber-list.ts";
import type { Label, Tracing, Tracked } from "../pool/tracing.ts";
import type { IntervalCallback } from "../pool/types.ts";
import { followLoop } from "./loop.ts";
import { type Observer, Probe } from "./probe.ts";
import { formatReport } from "./report.ts";
import { siteOf } from "./site.ts";
import type { SubscriptionInfo, TraceOptions, Tracer } from "./types.ts";

/** All of one pool's tracers. */
class PoolTracing implements Tracing {
  /** Replaced and never changed, since each probe keeps the list that it was made with. */
  observers: Array<Observer & { sites: boolean }> = [];

  /** The label of each loop, with its probe once it has subscribed. */
  readonly #loops = new WeakMap<Label, Probe | undefined>();

  label(name: string, loop?: AsyncGenerator<unknown>): Label {
    const label = { name, stack: this.observers.some(({ sites }) => sites) ? new Error() : undefined };
    if (!loop) return label;
    this.#loops.set(label, undefined);
    followLoop(loop, () => this.#loops.get(label)?.begin());
    return label;
  }

  wrap(subscriber: Subscriber, delay: number, label: Label | undefined): Subscriber {
    if (typeof subscriber === "function") return this.#probe(subscriber, delay, label);
    const probe = this.#probe(() => {}, delay, label);
    probe.subscriber = {
      notify: (report) => probe.time(() => subscriber.notify(report)),
      release: () => subscriber.release(),
    };
    return probe;
  }

  track(
    callback: IntervalCallback,
    delay: number,
    label: Label | undefined,
    name: string | undefined,
  ): Tracked {
    const probe = this.#probe(callback, delay, label, name);
    const isLoop = !!label && this.#loops.has(label);
    if (isLoop) this.#loops.set(label, probe);
    return {
      callback: isLoop ? callback : () => probe.time(callback),
      wrap: (subscriber) => Object.assign(probe, { subscriber }),
    };
  }

  #probe(callback: IntervalCallback, delay: number, label: Label | undefined, name = label?.name): Probe {
    return new Probe({ name: name || "anonymous", delay, ...siteOf(label?.stack) }, this.observers, callback);
  }
}

/**
 * Follows the subscriptions that are made on a pool from now on: who made them, and what their calls cost. It changes
 * no timing, order or error. Begin it before the code that subscribes, as it can only count what is there already.
 *
 * @example
 * ```ts
 * import { trace } from "tickpool/trace";
 *
 * const tracer = trace();
 * process.on("SIGUSR2", () => console.log(tracer.report()));
 * ```
 */
export function trace(pool: IntervalPool = defaultPool, options: TraceOptions = {}): Tracer {
  checkPool(pool, "pool");
  checkOptions(options, { sites: checkBoolean, onCall: checkFunction });
  const { sites = true, onCall } = options;
  const engine = pool[INTERNALS];
  engine.tracing ??= new PoolTracing();
  const tracing = engine.tracing as PoolTracing;
  const observer: PoolTracing["observers"][number] = {
    sites,
    probes: new Set(),
    onCall: onCall && ((call) => guard(() => onCall(call), logError)),
  };
  tracing.observers = [...tracing.observers, observer];

  const subscriptions = (): SubscriptionInfo[] =>
    Array.from(observer.probes, ({ info }) => {
      // Another tracer may have asked for the site.
      const { site: _, caller: __, ...unplaced } = info;
      return sites ? info : unplaced;
    });
  function countUnlisted(): number {
    const all = pool.getStats().reduce((sum, { subscriptionCount }) => sum + subscriptionCount, 0);
    return tracing.observers.includes(observer) ? all - observer.probes.size : 0;
  }
  return {
    subscriptions,
    report: () => formatReport(subscriptions(), countUnlisted()),
    stop() {
      observer.probes.clear();
      observer.onCall = undefined;
      tracing.observers = tracing.observers.filter((other) => other !== observer);
      if (!tracing.observers.length && engine.tracing === tracing) engine.tracing = undefined;
    },
  };
}
