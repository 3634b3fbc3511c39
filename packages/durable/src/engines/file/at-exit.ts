const cleanups = new Set<() => void>();

/** Runs `cleanup` at process exit, unless the returned function is called first. All cleanups share one `exit` listener. */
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
      // A lock or marker file that could not be removed goes stale, and another process clears it.
    }
  }
}
