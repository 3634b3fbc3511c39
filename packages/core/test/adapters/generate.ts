// What the differential tests of both adapters share.

/** `TICKPOOL_APP_SEEDS` gives a count, or a range like "500-600". */
export function seeds(usual) {
  const [to, from = 0] = (process.env.TICKPOOL_APP_SEEDS ?? `${usual}`).split("-").map(Number).reverse();
  return Array.from({ length: to - from }, (_, n) => from + n);
}

/** Random choices that depend on the seed alone. */
export function choices(seed) {
  let state = seed * 7919 + 1;
  function below(limit) {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * limit);
  }
  const pick = (...items) => items[below(items.length)];
  // One app's intervals are of one size, or its shortest would tick a thousand times for each of its longest.
  const intervals = pick(
    [1000, 2000, 2500, 5000],
    [5000, 10_000, 11_000, 30_000],
    [60_000, 300_000],
    [3e6, 3.6e6],
  );
  const duration = 8 * intervals.at(-1);
  return {
    below,
    pick,
    duration,
    interval: () => pick(...intervals),
    latency: () => pick(0, 10, 10, 150, 700, 3000, Math.min(intervals[0] * 1.2, 20_000)),
    list: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, n) => make(n)),
    /** Each of `options` is there one time in `odds`. */
    some: (odds, options) => Object.fromEntries(Object.entries(options).filter(() => !below(odds))),
  };
}

/** How far the line may move a poll, as the manual states it. */
export const maxMove = (interval) => Math.min(interval / 2, 5000);

/** The entries of a timeline that were in force at some moment from `from` to `to`. */
export const during = (timeline, from, to) =>
  timeline.filter(({ at }, n) => at <= to && (timeline[n + 1]?.at ?? Infinity) >= from);
