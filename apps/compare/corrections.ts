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
];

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
