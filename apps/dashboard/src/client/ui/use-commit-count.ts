import { useLayoutEffect } from "react";

const rendered = new WeakSet<object>();

/**
 * Counts the commits in which any caller with this `tally` has rendered. React's Profiler is silent in production, so
 * the first layout effect after such a render marks one commit.
 */
export function useCommitCount(tally: { commits: number }): void {
  rendered.add(tally);
  useLayoutEffect(() => {
    if (rendered.delete(tally)) tally.commits++;
  });
}
