import { onActivityChange, PoolEngine, startAligned } from "@tickpool/core/internal";

interface Clock {
  now: number;
  listeners: Set<() => void>;
  stop?: () => void;
  unlisten?: () => void;
}

function createAlignedPool(): PoolEngine {
  const engine = new PoolEngine();
  engine.backend = startAligned;
  return engine;
}

const pool = /* @__PURE__ */ createAlignedPool();

/** Each watched delay's reading. It changes only when listeners are told, so one render never sees two values. */
const clocks = new Map<number, Clock>();

function lastBoundary(delay: number): number {
  const now = Date.now();
  return delay >= 1 && delay < Infinity ? now - (now % delay) : now;
}

export function readClock(delay: number): number {
  return clocks.get(delay)?.now ?? lastBoundary(delay);
}

export function watchClock(delay: number, listener: () => void): () => void {
  const clock: Clock = clocks.get(delay) ?? { now: lastBoundary(delay), listeners: new Set() };
  function update(): void {
    const now = lastBoundary(delay);
    if (now === clock.now) return;
    clock.now = now;
    for (const each of clock.listeners) each();
  }
  /** Catches up, since after sleep, throttling or the back/forward cache the next tick is late, and starts a new timer. */
  function restart(): void {
    clock.stop?.();
    clock.stop = pool.join(delay, update);
    update();
  }
  update();
  // Each listener joins anew in place of the last, because joining is what replaces a dead timer.
  const stop = pool.join(delay, update);
  clock.stop?.();
  clock.stop = stop;
  clock.unlisten ??= onActivityChange(restart);
  clocks.set(delay, clock);
  clock.listeners.add(listener);
  return () => {
    clock.listeners.delete(listener);
    if (clock.listeners.size) return;
    clock.stop?.();
    clock.unlisten?.();
    clocks.delete(delay);
  };
}
