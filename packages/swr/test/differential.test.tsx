// Generated apps, each run with and without the adapter, and judged by SWR's own rule: a hook waits an interval, polls
// unless it is blocked or deduped, awaits the reply, and waits again. The plain run must keep that rule exactly, which
// shows that the judge is right.
import { slowWhenIdle } from "@tickpool/core";
import { expect, test, vi } from "vitest";
import {
  during,
  plainTiming,
  pooledTiming,
  seeds,
  tooSoonWhileIdle,
} from "../../core/test/adapters/generate.ts";
import { coverageFaults, optionNames } from "../../core/test/adapters/peer-options.ts";
import { generate, optionsOf, run } from "./generated-app.tsx";
import { beside } from "./rig.tsx";

vi.spyOn(console, "warn").mockImplementation(() => {});

const GATHER_MS = 250;
const APPS = 100;

/** The options of SWR that no generated app has, and why. */
const EXCLUDED = {
  cacheData: "only a server component can set it, and it stands in for a first load alone",
  initFocus: "it only says where focus events come from, and the apps fire those on the window",
  initReconnect: "it only says where reconnections come from, and the apps fire those on the window",
  suspense: "the judge cannot tell when React commits a hook that has suspended, so it has tests of its own",
};

test("the apps have every option of SWR that is not excluded", () => {
  const names = optionNames('import("swr").SWRConfiguration', import.meta.dirname);
  const generated = Array.from({ length: APPS }, (_, seed) => optionsOf(generate(seed))).flat();
  expect(coverageFaults(names, generated, EXCLUDED)).toEqual([]);
});

/** What the fake `setTimeout` makes of an app's `dedupingInterval`. */
function dedupingOf({ shared }) {
  const wait = Number(shared.options.dedupingInterval);
  return wait < 2 ** 31 ? wait : 1;
}

function isBlocked({ options }, key, { hidden, offline, paused, errors }) {
  const isAway = (hidden && !options.refreshWhenHidden) || (offline && !options.refreshWhenOffline);
  return isAway || errors[key] || (paused && options.isPaused);
}

/** Whether SWR's rule can explain all polls of one loop, with waits that end as `timing` says. */
function isExplained(app, { requests, timeline }, loop, timing) {
  const hook = app.hooks[loop.which];
  const ofKey = requests.filter(({ key }) => key === loop.key);
  const polls = ofKey.filter((request) => request.isPoll && request.loop === loop);
  const tried = new Set();

  const intervalsFrom = (from, to) =>
    typeof loop.refreshInterval === "function"
      ? loop.asks.filter(({ at }) => at >= from && at <= to).map(({ answer }) => answer)
      : [loop.refreshInterval];
  const afterReply = ({ end = Infinity }, n) =>
    (end + GATHER_MS >= loop.to && n === polls.length) ||
    intervalsFrom(end, end + GATHER_MS).some((interval) => waits([end, end], interval, n));

  /** When SWR was left with no request of the key, after this one. */
  const goneAt = ({ forgottenAt = Infinity }) =>
    ofKey.some(({ at }) => at === forgottenAt) ? Infinity : forgottenAt;

  /** The adapter rounds an interval up, to pass over the polls that the key's last request dedupes. */
  function lengthsOf(interval, [first, last]) {
    if (timing === plainTiming || !interval) return [interval];
    const isLatest = ({ at }, n) => at <= last + GATHER_MS && !(ofKey[n + 1]?.at < first);
    const covering = ofKey.filter(isLatest).flatMap((request) => {
      const { isPoll, isPreload, at, end } = request;
      // Nothing tells whether it was a poll that took a preload.
      const counted = isPreload ? [at, end] : [isPoll ? end : at];
      return counted.flatMap((start) => {
        const until = Math.min(start + dedupingOf(app), goneAt(request));
        return [first, last].map((from) => Math.ceil((until - from) / interval) * interval);
      });
    });
    return [interval, ...covering.filter((length) => length > interval)];
  }

  /** Whether a wait from `from` can lead to the polls from the nth on. */
  const waits = (from, interval, n) =>
    lengthsOf(interval, from).some((length) => waitsFor(from, length, n, length > interval));

  function waitsFor(from, interval, n, isRounded) {
    const state = `${from} ${interval} ${n} ${isRounded}`;
    if (!interval || tried.has(state)) return !interval && n === polls.length;
    tried.add(state);
    const { due, early, late } = timing(from, interval);
    const poll = polls[n];
    if (poll ? poll.at < early : late >= loop.to) return !poll;
    if (poll?.at <= late && afterReply(poll, n + 1)) return true;
    const isDeduped = ({ isGood, end, forgottenAt = Infinity }) =>
      isGood && end <= late && due[0] <= end + dedupingOf(app) && early <= forgottenAt;
    const maySkip =
      ofKey.some(isDeduped) ||
      during(timeline, early, late).some((state) => isBlocked(hook, loop.key, state));
    // A rounded wait can be moved by more than the next wait lasts, which then counts from the end of that move.
    const nextFrom = isRounded ? [due[0], late] : due;
    if (maySkip && intervalsFrom(early, late).some((next) => waits(nextFrom, next, n))) return true;
    return ofKey.some((other) => {
      // No move may make a hook with callbacks of its own lose a poll to another hook's.
      const isExact = hook.callbacks.length && other.isPoll && other.which !== loop.which;
      const isOut =
        other.at <= (isExact ? due[1] + 1 : late) &&
        (other.end ?? Infinity) + GATHER_MS >= (isExact ? due[0] : early);
      const isForgotten = other.forgottenAt < early;
      return isOut && !isForgotten && !polls.includes(other) && afterReply(other, n);
    });
  }
  return intervalsFrom(loop.from, loop.from).some((interval) => waits([loop.from, loop.from], interval, 0));
}

/** `timingOf` gives the timing for a hook with those options. */
function faultsOf(app, trace, timingOf) {
  const faults = [...trace.faults];
  for (const loop of trace.loops)
    if (!isExplained(app, trace, loop, timingOf(app.hooks[loop.which].options)))
      faults.push(`hook ${loop.which} polled wrongly from ${loop.from} on`);
  for (const request of trace.requests) {
    if (request.isPoll && isBlocked(app.hooks[request.which], request.key, request))
      faults.push(`hook ${request.which} polled at ${request.at}, while blocked`);
  }
  for (const { owner, name, id, refreshInterval } of trace.told) {
    const request = trace.requests[id - 1];
    if (!request?.isPoll) continue;
    const { kind, answers } = app.hooks[request.which];
    const isItsConfig =
      kind === "fixed" ? refreshInterval === answers[0] : typeof refreshInterval === "function";
    // SWR hands a provider's callback the config of whichever hook revalidates. Only `onErrorRetry` acts on it.
    const needsItsConfig = owner !== undefined || name === "onErrorRetry";
    if ((owner ?? request.which) !== request.which || (needsItsConfig && !isItsConfig))
      faults.push(`${name} of the poll at ${request.at} was another hook's`);
  }
  return faults;
}

test.each(seeds(APPS))("app %d is given and told the same, and polls within the bound", async (seed) => {
  vi.spyOn(Math, "random").mockReturnValue(0.5);
  const app = generate(seed);
  const { plain, pooled } = await beside((rig) => {
    // The plain peer takes no notice of it.
    const end = app.idle && slowWhenIdle(app.idle);
    return run(app, rig).finally(end);
  }, app.root);
  expect(faultsOf(app, plain, () => plainTiming)).toEqual([]);
  expect(faultsOf(app, pooled, (options) => pooledTiming(app, options.refreshWhenHidden))).toEqual([]);
  for (const loop of pooled.loops) {
    const isShared = pooled.loops.some(({ key, which }) => key === loop.key && which !== loop.which);
    const mayBeLeftToSWR = isShared || app.hooks[loop.which].middleware === "after";
    const times = pooled.requests
      .filter((request) => request.isPoll && request.loop === loop)
      .map(({ at }) => at);
    const isSlowed = !mayBeLeftToSWR && !app.hooks[loop.which].options.refreshWhenHidden;
    if (isSlowed) expect(tooSoonWhileIdle(app, times)).toEqual([]);
  }
});
