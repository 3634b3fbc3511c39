import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";

const require = createRequire(import.meta.url);

// A released export stays for good. Add to these lists; never take from them.
test.each([
  [
    "@tickpool/core",
    "IntervalPool alignedInterval coalescedInterval defaultPool setActivitySource slowWhenIdle steadyInterval toMilliseconds",
    "ActivitySource BucketInfo CustomInterval Duration DurationInput ErrorInfo IntervalCallback IntervalPoolOptions IterateOptions OnceOptions PoolEvent RunOptions UnsubscribeFunction",
  ],
  [
    "@tickpool/core/timers",
    "Interval MAX_TIMEOUT Timeout TimeoutError clearInterval clearLongInterval clearLongTimeout clearTimeout createInterval createTimeout delay interval pTimeout setInterval setLongInterval setLongTimeout setTimeout timeout times",
    "DelayOptions Duration DurationInput IntervalOptions PTimeoutOptions TimeoutOptions Timer TimerHandle",
  ],
  [
    "@tickpool/core/polling",
    "Poller TimeoutError acrossTabs defaultPoller hashKey pollUntil",
    "MutateOptions NarrowedPollState PollAges PollDefaults PollEvent PollInfo PollKey PollOptions PollSharing PollState PollUntilOptions PollerOptions Share SharedPoll SharedPoller WatchOptions",
  ],
  [
    "@tickpool/react-hooks",
    "IntervalPoolProvider useCountdown useElapsed useInterval useIntervalPool useNow usePoller usePolling usePoolStats useRelativeTime useStopwatch useTimeout useTimer",
    "IntervalPoolProviderProps UseCountdownOptions UseElapsedOptions UseIntervalOptions UsePollingInput UsePollingOptions UsePollingResult UseRelativeTimeOptions UseStopwatchOptions UseStopwatchResult UseTimeoutOptions UseTimerOptions UseTimerResult",
  ],
  [
    "@tickpool/durable",
    "DurableScheduler fileEngine",
    "DurableSchedulerOptions Engine Handler Job Outcome Rule RuleInput Schedule ScheduleEntry ScheduleInfo ScheduleOptions Session SpanOptions Work",
  ],
  ["@tickpool/core/trace", "trace", "SubscriptionInfo TraceOptions TracedCall Tracer"],
  ["@tickpool/tanstack-query", "poolQueryTimers", "PoolQueryTimersOptions"],
  ["@tickpool/swr", "pooled", "PooledOptions"],
  ["@tickpool/durable/bullmq", "bullmqEngine", "RedisConnection"],
])(
  "%s has exactly its public exports",
  (entry, values, types) => {
    expect(Object.keys(require(entry)).sort().join(" ")).toBe(values);
    const declarations = readFileSync(require.resolve(entry).replace(/cjs$/, "d.mts"), "utf8");
    const declared = /^export \{(.*)\}/m.exec(declarations)[1].match(/\w+(?=,| $)/g);
    expect(declared.sort()).toEqual(`${values} ${types}`.trim().split(" ").sort());
  },
  30_000,
);
