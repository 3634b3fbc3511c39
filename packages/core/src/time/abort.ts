type Waiting = Set<() => void>;

// One listener per signal: Node warns of a leak at the eleventh, and scans them all on each add.
const waitingBySignal = new WeakMap<AbortSignal, [waiting: Waiting, listener: () => void]>();

/** Calls `callback` when `signal` aborts, unless the returned function is called first. */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (!signal) return () => {};
  let entry = waitingBySignal.get(signal);
  if (!entry) {
    const callbacks: Waiting = new Set();
    entry = [
      callbacks,
      () => {
        for (const each of callbacks) each();
      },
    ];
    waitingBySignal.set(signal, entry);
  }
  const [waiting, listener] = entry;
  if (!waiting.size) signal.addEventListener("abort", listener);
  waiting.add(callback);
  return () => {
    if (waiting.delete(callback) && !waiting.size) signal.removeEventListener("abort", listener);
  };
}
