const chores = new Set<() => void>();

function doChores(): void {
  for (const chore of chores) {
    try {
      chore();
    } catch {
      // What is left behind goes stale instead.
    }
  }
}

/** Has `chore` done if the process exits before the returned function is called. All share one listener. */
export function atExit(chore: () => void): () => void {
  if (!chores.size) process.on("exit", doChores);
  chores.add(chore);
  return () => {
    if (chores.delete(chore) && !chores.size) process.off("exit", doChores);
  };
}
