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
    /** The options of `slowWhenIdle`, for one app in three. */
    idle: pick(undefined, undefined, { after: below(duration / 4), interval: intervals.at(-1) * pick(1, 2) }),
    interval: () => pick(...intervals),
    latency: () => pick(0, 10, 10, 150, 700, 3000, Math.min(intervals[0] * 1.2, 20_000)),
    list: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, n) => make(n)),
    /** Each of `options` is there one time in `odds`. */
    some: (odds, options) => Object.fromEntries(Object.entries(options).filter(() => !below(odds))),
  };
}

/** How far the line may move a poll, as the manual states it. */
const maxMove = (interval) => Math.min(interval / 2, 5000);

/** The entries of a timeline that were in force at some moment from `from` to `to`. */
export const during = (timeline, from, to) =>
  timeline.filter(({ at }, n) => at <= to && (timeline[n + 1]?.at ?? Infinity) >= from);

/** An app's times of idleness, as `{ from, to }`, given its events. */
function idleSpans({ idle, events }) {
  const spans = [];
  let [inputAt, hidden] = [0, false];
  for (const { at, kind } of [...events, { at: Infinity, kind: "input" }]) {
    if (kind !== "input" && kind !== "hide") continue;
    if (!hidden && inputAt + idle.after <= at) spans.push({ from: inputAt + idle.after, to: at });
    [inputAt, hidden] = [at, kind === "hide" ? !hidden : hidden];
  }
  return spans;
}

/** When the plain peer ends a wait: exactly at `due`. */
export const plainTiming = (from, interval) => [
  { due: from + interval, early: from + interval, late: from + interval },
];

/** The same with the line, which may send from `early` to `late`. Around idleness there can be several right answers. */
export function pooledTiming(app) {
  const spans = app.idle ? idleSpans(app) : [];
  // A hook that is handed over to SWR when its poll is due polls a millisecond later.
  const around = (due, move) => ({ due, early: due - move, late: due + move + 1 });
  return (from, interval) => {
    const usual = around(from + interval, maxMove(interval));
    if (!(interval < app.idle?.interval)) return [usual];
    const slowed = around(from + app.idle.interval, maxMove(app.idle.interval));
    const held = spans
      .filter((span) => span.from <= usual.late && span.to >= usual.early)
      .flatMap(({ to }) => [to >= slowed.early && slowed, to <= slowed.late && around(to, 1)]);
    const isHeld = spans.some((span) => span.from < usual.early && span.to > usual.late);
    return [!isHeld && usual, ...held].filter(Boolean);
  };
}
