/**
 * The timers of the adapters' polls that are waiting to go out. The set has a file of its own so that `slowWhenIdle` can
 * reach it without bundling `PollTimer`.
 */
export const pendingPolls = new Set<{ replan(): void }>();

/** Call this when the page is hidden or shown, or becomes idle or active. */
export function replanPendingPolls(): void {
  for (const poll of pendingPolls) poll.replan();
}
