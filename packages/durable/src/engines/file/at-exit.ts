const cleanups = new Set<() => void>();

/** Has `chore` done if the process exits before the returned function is called. All share one listener. */
export function atExit(cleanup: () => void): () => void {
  if (!cleanups.size) process.on("exit", runCleanups);
  cleanups.add(cleanup);
  return () => {
    if (cleanups.delete(cleanup) && !cleanups.size) process.off("exit", runCleanups);
  };
}

function runCleanups(): void {
  for (const cleanup of cleanups) {
    try {
      cleanup();
    } catch {
      // What is left behind goes stale instead.
    }
  }
}
