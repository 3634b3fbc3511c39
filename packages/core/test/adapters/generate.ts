// What the differential tests of both adapters share.

/** `npm test` takes the first fifth of `all`. `TICKPOOL_APP_SEEDS` gives another count, or a range like "500-600". */
export function seeds(all) {
  const usual = import.meta.env.MODE === "full" ? all : all / 5;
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
    /** The options of `slowWhenIdle`, for one app in three. */
    idle: pick(undefined, undefined, { after: below(duration / 4), interval: intervals.at(-1) * pick(1, 2) }),
    interval: () => pick(...intervals),
    latency: () => pick(0, 10, 10, 150, 700, 3000, Math.min(intervals[0] * 1.2, 20_000)),
    list: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, n) => make(n)),
    /** Each of `options` is there one time in `odds`. */
    some: (odds, options) => Object.fromEntries(Object.entries(options).filter(() => !below(odds))),
  };
}

/** How far an adapter may move a poll, as the manual states it. */
const maxMove = (interval) => Math.min(interval / 2, 5000);

/** The entries of a timeline that were in force at some moment from `from` to `to`. */
export const during = (timeline, from, to) =>
  timeline.filter(({ at }, n) => at <= to && (timeline[n + 1]?.at ?? Infinity) >= from);

/** An app's times of idleness, as `{ from, to }`, given its events. */
function idleSpans({ idle, events }) {
  const spans = [];
  let [inputAt, hidden] = [0, false];
  for (const { at, kind } of idle ? [...events, { at: Infinity, kind: "input" }] : []) {
    if (kind !== "input" && kind !== "hide") continue;
    if (!hidden && inputAt + idle.after <= at) spans.push({ from: inputAt + idle.after, to: at });
    [inputAt, hidden] = [at, kind === "hide" ? !hidden : hidden];
  }
  return spans;
}

/**
 * A timing takes a wait that began between two times. It gives the two between which that is `due`, from which a skipped
 * poll's next wait counts, and between which it may end: `early` and `late`. The plain peer's is exact.
 */
export const plainTiming = ([from], interval) => ({
  due: [from + interval, from + interval],
  early: from + interval,
  late: from + interval,
});

/**
 * The timing with an adapter. An idle page holds a poll back, until the idle interval is over or there is input, unless
 * the poll runs in the background.
 */
export function pooledTiming(app, runsInBackground) {
  const spans = runsInBackground ? [] : idleSpans(app);
  return ([first, last], interval) => {
    // A hook that is handed over to SWR when its poll is due polls a millisecond later.
    const [early, late] = [first + interval - maxMove(interval), last + interval + maxMove(interval) + 1];
    const span =
      interval < app.idle?.interval && spans.findLast(({ from, to }) => from <= late && to >= early);
    if (!span) return { due: [first + interval, last + interval], early, late };
    // The idle interval counts from when the last poll was sent, which is its due time and its move.
    const heldUntil = Math.min(span.to, last + app.idle.interval + 2 * maxMove(app.idle.interval));
    const latest = Math.max(late, heldUntil + 2);
    return { due: [early, latest], early, late: latest };
  };
}

/** Of the times of one poller's polls, those that an idle page should have held back. */
export function tooSoonWhileIdle(app, times) {
  const isIdle = (from, to) => idleSpans(app).some((span) => span.from < from && to < span.to);
  return times.filter(
    (at, n) =>
      n && isIdle(times[n - 1], at) && at - times[n - 1] < app.idle.interval - maxMove(app.idle.interval),
  );
}
