// Generated apps, each run with and without the line, and judged by SWR's own rule: a hook waits an interval, polls
// unless it is blocked or deduped, awaits the reply, and waits again. The plain run must keep that rule exactly, which
// shows that the judge is right.
import { expect, test, vi } from "vitest";
import { during, maxMove, seeds } from "../../core/test/adapters/generate.ts";
import { generate, run } from "./generated-app.tsx";
import { beside } from "./rig.tsx";

vi.spyOn(console, "warn").mockImplementation(() => {});

function isBlocked({ options }, key, { hidden, offline, paused, errors }) {
  const isAway = (hidden && !options.refreshWhenHidden) || (offline && !options.refreshWhenOffline);
  return isAway || errors[key] || (paused && options.isPaused);
}

/** Whether SWR's rule can explain all polls of one loop, if each may be moved by up to `reach`. */
function isExplained(app, { requests, timeline }, loop, reach) {
  const hook = app.hooks[loop.which];
  const ofKey = requests.filter(({ key }) => key === loop.key);
  const polls = ofKey.filter((request) => request.isPoll && request.loop === loop);
  const tried = new Set();

  const intervalsFrom = (from, to) =>
    typeof loop.refreshInterval === "function"
      ? loop.asks.filter(({ at }) => at >= from && at <= to).map(({ answer }) => answer)
      : [loop.refreshInterval];
  const afterReply = ({ end = Infinity }, n) =>
    end >= loop.to ? n === polls.length : intervalsFrom(end, end).some((interval) => waits(end, interval, n));

  /** Whether a wait from `from` can lead to the polls from the nth on. */
  function waits(from, interval, n) {
    const state = `${from} ${interval} ${n}`;
    if (!interval || tried.has(state)) return !interval && n === polls.length;
    tried.add(state);
    const due = from + interval;
    const [early, late] = [due - reach(interval), due + reach(interval)];
    const poll = polls[n];
    if (poll ? poll.at < early : late >= loop.to) return !poll;
    if (poll?.at <= late && afterReply(poll, n + 1)) return true;
    const isDeduped = ({ isGood, end }) => isGood && end <= late && due <= end + app.shared.dedupingInterval;
    const maySkip =
      ofKey.some(isDeduped) ||
      during(timeline, early, late).some((state) => isBlocked(hook, loop.key, state));
    if (maySkip && intervalsFrom(early, late).some((next) => waits(due, next, n))) return true;
    return ofKey.some((other) => {
      // No move may make a hook with callbacks of its own lose a poll to another hook's.
      const isExact = hook.callbacks.length && other.isPoll && other.which !== loop.which;
      const isOut =
        other.at <= (isExact ? due + 1 : late) && (other.end ?? Infinity) >= (isExact ? due : early);
      return isOut && !polls.includes(other) && afterReply(other, n);
    });
  }
  return intervalsFrom(loop.from, loop.from).some((interval) => waits(loop.from, interval, 0));
}

function faultsOf(app, trace, reach) {
  const faults = [...trace.faults];
  for (const loop of trace.loops)
    if (!isExplained(app, trace, loop, reach))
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
    if ((owner ?? request.which) !== request.which || !isItsConfig)
      faults.push(`${name} of the poll at ${request.at} was another hook's`);
  }
  return faults;
}

test.each(seeds(40))("app %d is given and told the same, and polls within the bound", async (seed) => {
  vi.spyOn(Math, "random").mockReturnValue(0.5);
  const app = generate(seed);
  const { plain, pooled } = await beside((rig) => run(app, rig));
  expect(faultsOf(app, plain, () => 0)).toEqual([]);
  // A hook that is handed over to SWR when its poll is due polls a millisecond later.
  expect(faultsOf(app, pooled, (interval) => maxMove(interval) + 1)).toEqual([]);
});
