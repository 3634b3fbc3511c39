/** Something that ends when a signal aborts. The other fields are the links of its signal's list. */
export interface AbortWaiter {
  abort(): void;
  previous?: AbortWaiter;
  next?: AbortWaiter;
}

/**
 * A signal's waiters, as a ring in joining order, behind one listener: Node warns of a leak at the eleventh, and scans
 * them all on each add.
 */
interface Ring extends AbortWaiter {
  signal: AbortSignal;
}

const rings = new WeakMap<AbortSignal, Ring>();

function createRing(signal: AbortSignal): Ring {
  const ring: Ring = {
    abort() {
      for (let waiter = ring.next; waiter && waiter !== ring; waiter = ring.next) {
        stopWaiting(waiter);
        waiter.abort();
      }
    },
    signal,
  };
  ring.previous = ring.next = ring;
  rings.set(signal, ring);
  return ring;
}

/** Calls `waiter.abort` when `signal` aborts, unless `stopWaiting` comes first. */
export function waitForAbort(signal: AbortSignal, waiter: AbortWaiter): void {
  const ring = rings.get(signal) ?? createRing(signal);
  const last = ring.previous as AbortWaiter;
  if (last === ring) signal.addEventListener("abort", ring.abort);
  waiter.previous = last;
  waiter.next = ring;
  last.next = ring.previous = waiter;
}

export function stopWaiting(waiter: AbortWaiter): void {
  const { previous, next } = waiter;
  if (!previous || !next) return;
  previous.next = next;
  next.previous = previous;
  waiter.previous = waiter.next = undefined;
  if (previous === next) (next as Ring).signal.removeEventListener("abort", next.abort);
}

/** Calls `abort` when `signal` aborts, unless the returned function is called first. */
export function onAbort(signal: AbortSignal | undefined, abort: () => void): () => void {
  const waiter = { abort };
  if (signal) waitForAbort(signal, waiter);
  return () => stopWaiting(waiter);
}

/** Why `signal` aborted. React Native's signals have no `reason`. */
export function abortReason({ reason }: AbortSignal): unknown {
  return reason === undefined ? Object.assign(new Error("Aborted"), { name: "AbortError" }) : reason;
}
