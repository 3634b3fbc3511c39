// What the programs for `Poller`, `pollUntil` and `usePolling` share: their options, their server, and calls on a poller.

import fc from "fast-check";
import { answers, DAY, duration, record, some, withEdges } from "./generate.ts";

export const key = withEdges(["a", "a", ["list", 1]], ["b", ["list", { page: 2, at: new Date(0) }]]);

const intervalOrOff = fc.oneof(
  { weight: 4, arbitrary: duration },
  { weight: 1, arbitrary: fc.constantFrom(null, false, undefined) },
);
const answer = fc.oneof(
  { weight: 3, arbitrary: duration },
  { weight: 3, arbitrary: fc.constantFrom(null, false, undefined, 0) },
  { weight: 1, arbitrary: fc.constantFrom(-500, "throws", "soon") },
);

/** A function's answer goes by the number of replies so far, or by whether the last one failed. */
export const interval = fc.oneof(
  { weight: 4, arbitrary: intervalOrOff },
  { weight: 1, arbitrary: answers(answer) },
  { weight: 1, arbitrary: record({ usually: answer, afterFailure: answer }) },
);

export const DEFAULTS = {
  timeout: withEdges([500, "3s"], [0, Infinity, 30 * DAY]),
  backoff: fc.oneof(fc.constant(false), some({ max: duration }, 2)),
  retryAfter: answers(withEdges([undefined, null, 700, "10s"], [0, Infinity, 30 * DAY, "throws"])),
  retries: withEdges([1, 2], [0, Infinity]),
  maxAge: withEdges([0, 500, "10s"], [Infinity, 30 * DAY]),
  whenHidden: fc.constantFrom("poll", "pause"),
  whenOffline: fc.constantFrom("poll", "pause"),
};

export const WATCH_OPTIONS = { ...DEFAULTS, initialData: fc.constantFrom(["initial"], null) };

export const pollerOptions = some({
  keepFor: withEdges([1000, "10s"], [0, Infinity, 30 * DAY]),
  defaults: some(DEFAULTS, 4),
  onError: fc.constant(true),
  pool: fc.constantFrom("steady", "aligned", "coalesced", "spread"),
});

/** How the server answers each request in turn, going round. */
export const replies = fc.array(
  record({
    takes: withEdges([0, 10, 300], ["no time", 1500, 70_000, "for ever"]),
    outcome: fc.constantFrom("new", "new", "new", "same", "fails", "fails"),
  }),
  { minLength: 1, maxLength: 4 },
);

const prefix = fc.constantFrom(undefined, "a", ["list"]);

/** The steps that `pollerActions` carries out. */
export const POLLER_STEPS = {
  setData: [3, { key, edit: fc.constantFrom("value", "appends", "updater", "nothing") }],
  refresh: [2, { key }],
  refreshAll: [1, { prefix }],
  reset: [1, { prefix }],
  clear: [1],
};

export function pollerActions(poller) {
  const appended = (data, id) => [...(data ?? []), `edit ${id}`];
  return {
    setData({ key, edit }, id) {
      const edits = {
        value: [`edit ${id}`],
        appends: appended(poller.getState(key).data, id),
        updater: (data) => appended(data, id),
        nothing: () => undefined,
      };
      poller.setData(key, edits[edit]);
    },
    refresh: ({ key }) => poller.refresh(key),
    refreshAll: ({ prefix }) => poller.refreshAll(prefix),
    reset: ({ prefix }) => poller.reset(prefix),
    clear: () => poller.clear(),
  };
}

/** The server of a program. It also makes real options of a program's, which are only data. */
export function serve(replies, note) {
  let requests = 0;
  let settled = 0;
  let version = 0;

  function fetch(id, { key, signal }) {
    const request = requests++;
    const { takes, outcome } = replies[request % replies.length];
    // The key of a wait that has none is private.
    note("request", { id, request, key: key[0] === "pollUntil" ? "its own" : key });
    signal.addEventListener("abort", () => note("abort", { request, reason: signal.reason }));
    function reply() {
      settled++;
      if (outcome === "fails") throw new Error(`request ${request} failed`);
      if (outcome === "new") version++;
      return [version];
    }
    if (takes === "no time") return reply();
    return new Promise((resolve) => takes === "for ever" || setTimeout(resolve, takes)).then(reply);
  }

  /** How often a function is asked is no promise, so its answer goes by what has happened instead. */
  function toFunction(given, id, name) {
    if (!given?.answers && !("usually" in Object(given))) return given;
    let last = "never asked";
    return (state) => {
      const byFailure = state.failureCount ? given.afterFailure : given.usually;
      const answer = given.answers ? given.answers[Math.min(settled, given.answers.length - 1)] : byFailure;
      if (!Object.is(answer, last)) note(`${name} answers`, { id, answer });
      last = answer;
      if (answer === "throws") throw new Error(`${name} has thrown`);
      return answer;
    };
  }
  const withRetryAfter = (options, id) =>
    options?.retryAfter
      ? { ...options, retryAfter: toFunction(options.retryAfter, id, "retryAfter") }
      : options;

  return {
    watchOptions: ({ key, interval, options }, id) => ({
      ...withRetryAfter(options, id),
      key,
      interval: toFunction(interval, id, "interval"),
      fetcher: (context) => fetch(id, context),
    }),
    createPoller(load, options, share) {
      const { IntervalPool, alignedInterval, coalescedInterval } = load("tickpool");
      const poolOptions = {
        steady: {},
        aligned: { interval: alignedInterval() },
        coalesced: { interval: coalescedInterval({ leeway: 100 }) },
        spread: { spread: 4 },
      }[options.pool];
      const pool = poolOptions && new IntervalPool(poolOptions);
      const poller = new (load("tickpool/polling").Poller)({
        ...options,
        pool,
        share,
        defaults: withRetryAfter(options.defaults, "defaults"),
        onError: options.onError && ((error) => note("onError", error)),
      });
      return { poller, pool: pool ?? load("tickpool").defaultPool };
    },
  };
}
