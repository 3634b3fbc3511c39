/** The adapters' polls that are waiting. */
export const waiting = new Set<{ plan(): void }>();

/** Has each of them plan anew, as it must when the page is hidden or shown, or becomes idle or active. */
export function planAll(): void {
  for (const poll of waiting) poll.plan();
}
