/** The fewest seconds that a rate is measured over. */
const SPAN = 5;
/** After this many seconds with no event the rate is 0. No poll on this page waits as long. */
const LONGEST_SILENCE = 12;

/**
 * Events per second, from the count in each second. It measures from one busy second to another, so that it holds still for
 * a poll of any period. A fixed window would swing between nothing and a whole burst.
 */
export function formatRate(counts: number[] = []): string | undefined {
  const last = counts.findLastIndex((count) => count > 0);
  const silence = counts.length - 1 - last;
  if (silence > LONGEST_SILENCE) return "0.0";
  const spanAgo = counts.findLastIndex((count, second) => count > 0 && second <= last - SPAN);
  const first = spanAgo < 0 ? counts.findIndex((count) => count > 0) : spanAgo;
  if (first === last) return undefined;
  const measured = counts.slice(first + 1, last + 1);
  const mean = measured.reduce((sum, count) => sum + count) / measured.length;
  // A burst that is overdue shows that the rate has dropped.
  return Math.min(mean, Math.max(...measured) / silence).toFixed(1);
}
