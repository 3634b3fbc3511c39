import { isDeepStrictEqual } from "node:util";

/** The commit that the working tree is compared with. Moving it on empties the list below. */
export const LAST_RELEASE = "4a13ef0";

const POLLING = ["Poller", "pollUntil", "pollUntil, as its interval turns off", "acrossTabs"];

/**
 * The results that were wrong in the last release, and so may differ from it. Each has:
 *
 * - `row`: the "Now" cell of its row in the changelog's newest release.
 * - `areas`: the comparisons in which it can show.
 * - `explains(difference)`: whether this is that very difference. `harness/difference.ts` says what it is given.
 * - `addsEntry`, if all that it does is add an entry, such as a warning. The rest of the trace is then still compared.
 */
export const CORRECTIONS = [
  {
    row: 'A delay like `"hour"` or `"daily"` throws in `tickpool/timers`',
    areas: ["timers"],
    explains: ({ before, current }) =>
      current?.kind === "platform throws" && ["hour", "h"].includes(lastOf(before, "step").delay),
  },
  {
    row: "A poll with `interval: 0` that runs back to back gets a warning in development",
    areas: [...POLLING, "a first load", "hooks"],
    explains: ({ current }) => current?.kind === "console.warn" && /back to back/.test(current.detail[0]),
    addsEntry: true,
  },
  {
    row: "The `refresh` of a hook with `enabled: false` gets a warning in development",
    areas: ["hooks"],
    explains: ({ current }) => current?.kind === "console.warn" && /enabled: false/.test(current.detail[0]),
    addsEntry: true,
  },
  {
    row: "When the interval function of `pollUntil` is off, it counts as a second after a failure, and as a second at least otherwise",
    areas: POLLING,
    explains: ({ before }) =>
      answersOfWaits(before).some((answers) =>
        answers.some(({ answer, at }, index) => {
          const kept = answers.slice(0, index).findLast(({ answer }) => isDuration(answer));
          if (!isOff(answer) || !kept) return false;
          const hasFailed = before.some((entry) => entry.at >= at && isFailing(entry));
          return (kept.answer >= 0 && kept.answer < 1000) || hasFailed;
        }),
      ),
  },
  {
    row: "`pollUntil` goes on when its interval function throws after a failure",
    areas: POLLING,
    explains: ({ traces, released }) =>
      traces.released.some(
        ({ at, kind, detail }) =>
          at === released?.at &&
          kind === "pollUntil rejects" &&
          /^interval (has thrown|must)/.test(detail.message),
      ),
  },
  {
    row: "`pollUntil` infers its data when it is passed on, as in `waits.map(pollUntil)`",
    areas: ["types"],
    explains: ({ subject, problem }) =>
      (subject === "pollUntil of tickpool/polling" && problem === "has 1 signatures, and had 2") ||
      (subject.endsWith("(polling.pollUntil)") &&
        /^is Promise<Job>.*, and was Promise<unknown>/.test(problem)),
  },
  {
    row: "TanStack Query's `persister` saves the reply that the cache has",
    areas: ["TanStack Query", "TanStack Query's storage"],
    explains(difference) {
      const { program, before, released, current } = difference;
      // The persister now goes on after the hold, so its reply is stored a few microtasks after the others of its tick.
      const isReordered =
        released?.kind === "stored" && current?.kind === "stored" && released.at === current.at;
      return (
        isInTickWith(difference, released, isReordered ? "stored" : "saved", ({ persister }) => persister) &&
        !!program.queries[released.detail.key].options.persister &&
        keysOfTick(before, released.detail.key).length > 1
      );
    },
  },
  {
    row: "`poolQueryTimers` leaves the client's options alone",
    areas: ["TanStack Query"],
    explains({ released, current }) {
      if (released?.kind !== "default options") return false;
      const { behavior, ...queries } = released.detail.queries ?? {};
      return !!behavior && isDeepStrictEqual(queries, current.detail.queries ?? {});
    },
  },
  {
    row: "Replies are also held after `setDefaultOptions`, and for a query with a `behavior`",
    areas: ["TanStack Query"],
    explains(difference) {
      const hasNewDefaults = difference.before.some(({ detail }) => detail?.do === "setDefaultOptions");
      return isInTickWith(
        difference,
        difference.released,
        "stored",
        ({ behavior }) => behavior || hasNewDefaults,
      );
    },
  },
  {
    row: "A query whose `structuralSharing` is a function is not held",
    areas: ["TanStack Query"],
    explains: (difference) =>
      isInTickWith(
        difference,
        difference.current,
        "stored",
        ({ structuralSharing }) => structuralSharing === "appends",
      ),
  },
  {
    row: "SWR polls under a `dedupingInterval` that is text or too long for a timer, as it does without the adapter",
    areas: ["SWR", "SWR, one hook"],
    explains({ program, before, released, current }) {
      const { dedupingInterval } = program.shared;
      const wasMisread = typeof dedupingInterval === "string" || dedupingInterval >= 2 ** 31;
      return (
        wasMisread &&
        before.some(({ kind }) => kind === "request") &&
        [released, current].some(swrKeyPolledAt)
      );
    },
  },
  {
    row: "SWR polls within a period once it has forgotten a request: after `unload({ revalidate: false })`, or a `mutate(key)` that no hook answers or that fails",
    areas: ["SWR"],
    explains({ before, current }) {
      const key = swrKeyPolledAt(current);
      const forgets = ({ kind, detail }) =>
        kind === "step" && (detail.do === "unload" || (detail.do === "mutate" && detail.key === key));
      const ofKey = (kind) => (entry) => entry.kind === kind && entry.detail.key === key;
      const forgottenAt = before.findLastIndex(forgets);
      if (!key || forgottenAt < 0 || !before.slice(0, forgottenAt).some(ofKey("request"))) return false;
      const since = before.slice(forgottenAt);
      const hasFailed = ({ detail }) =>
        since.filter(ofKey("reply")).some((reply) => reply.detail.id === detail.id && reply.detail.fails);
      return since.filter(ofKey("request")).every(hasFailed);
    },
  },
  {
    row: "An SWR poll takes the reply of a `preload` of its key, and the key stays pooled",
    areas: ["SWR"],
    explains({ before, released }) {
      const key = swrKeyPolledAt(released);
      const last = before.findLast(({ kind, detail }) => kind === "request" && detail.key === key);
      return last?.detail.by === "preload";
    },
  },
  {
    row: "An SWR `refreshInterval` of `Infinity` makes no poll",
    areas: ["SWR", "SWR, one hook"],
    // The wait was `NaN`, which sent that hook's poll at once, and with it the waiting poll of every other hook.
    explains({ program, released, current }) {
      const isEndless = ({ refreshInterval }) =>
        (refreshInterval.answers ?? [refreshInterval]).includes(Infinity);
      return program.hooks.some(isEndless) && !!swrKeyPolledAt(released) && !(current?.at < released.at);
    },
  },
  {
    row: "A cron pattern that lists several times of day, like `30 2,14 * * *`, runs once for each when clocks change",
    areas: ["durable"],
    explains({ before, released, current }) {
      const isZone = (zone) => zone !== "" && zone !== "Mars/Base";
      const zones = before
        .filter(({ kind }) => kind === "step")
        .filter(({ detail }) => /^\d+ \d+,\d+ /.test(detail.pattern ?? detail.rule?.cron))
        .map(({ detail }) => detail.timezone ?? detail.rule?.timezone)
        .filter(isZone);
      const [was, is] = [nextRunsIn(released), nextRunsIn(current)];
      const moved = was.flatMap((time, index) => (time === is[index] ? [] : [time, is[index]]));
      return moved.some((time) => time && zones.some((zone) => isNearClockChange(time, zone)));
    },
  },
];

const nextRunsIn = (entry) => [entry?.detail].flat().map((schedule) => schedule?.nextRunAt?.date);

function isNearClockChange(time, timeZone) {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  const offsetAt = (time) => format.formatToParts(time).at(-1).value;
  return offsetAt(time - 3_600_000) !== offsetAt(time + 3_600_000);
}

const lastOf = (entries, kind) => entries.findLast((entry) => entry.kind === kind)?.detail;

const isOff = (answer) => [null, false, undefined, Infinity].includes(answer);
const isDuration = (answer) => !isOff(answer) && answer !== "throws" && answer !== "soon";
const isFailing = ({ detail }) => /"failure"|"failureCount":[1-9]/.test(JSON.stringify(detail));

/** For each call of `pollUntil`, what its interval function has answered, and when. */
const answersOfWaits = (entries) =>
  entries
    .filter(({ kind, detail }) => kind === "step" && detail.do === "pollUntil")
    .map((wait) =>
      entries
        .filter(({ kind, detail }) => kind === "interval answers" && detail.id === wait.detail.id)
        .map(({ at, detail }) => ({ at, answer: detail.answer })),
    );

/** The keys that were requested together with the latest request for `key`, itself included. */
function keysOfTick(before, key) {
  const requests = before.filter(({ kind }) => kind === "request");
  const latest = requests.findLast(({ detail }) => detail.key === key);
  return requests.filter(({ at }) => at === latest?.at).map(({ detail }) => detail.key);
}

/** Whether `entry` is of this kind, and about a reply whose tick has a query with such options, of a client that the adapter knows. */
function isInTickWith({ program, before }, entry, kind, hasOptions) {
  const calls = [
    program.adapter,
    ...before.filter(({ kind }) => kind === "step").map(({ detail }) => detail),
  ];
  if (entry?.kind !== kind || !calls.some(({ givesClient }) => givesClient)) return false;
  return keysOfTick(before, entry.detail.key).some((key) => hasOptions(program.queries[key].options));
}

/** The SWR key of a request, or of the warning that a poll gives when it leaves its key to SWR. */
function swrKeyPolledAt(entry) {
  if (entry?.kind === "request") return entry.detail.key;
  return entry?.kind === "console.warn" ? entry.detail[0].match(/the key "(\w+)"/)?.[1] : undefined;
}
