/** The most that jitter changes a wait by, as a share of that wait. */
const MAX_JITTER = 0.25;

/**
 * How long to wait after `failures` failures in a row. The wait doubles from `base` with each failure, up to `max`, and is
 * never shorter than `base`.
 *
 * `jitter` is from 0 to 1. It lengthens the wait, or shortens it once it has reached `max`, so that clients that failed
 * together do not return together.
 */
export function backoffWait(base: number, failures: number, max: number, jitter: number): number {
  const share = jitter * MAX_JITTER;
  // A base of 0 would never grow.
  const doubled = Math.max(base, 1) * 2 ** failures;
  return Math.max(base, Math.min(doubled * (1 + share), max * (1 - share)));
}
