import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";

const require = createRequire(import.meta.url);

// A released export stays for good. Add to these lists; never take from them.
test.each([
  [
    "@tickpool/core",
    "IntervalPool alignedInterval defaultPool steadyInterval toMilliseconds",
    "CustomInterval Duration IntervalCallback IntervalPoolOptions PoolEvent UnsubscribeFunction",
  ],
  [
    "@tickpool/core/timers",
    "Interval MAX_TIMEOUT Timeout TimeoutError clearInterval clearLongInterval clearLongTimeout clearTimeout createInterval createTimeout delay interval pTimeout setInterval setLongInterval setLongTimeout setTimeout timeout times",
    "DelayOptions Duration IntervalOptions TimeoutOptions Timer TimerHandle",
  ],
  [
    "@tickpool/core/polling",
    "Poller acrossTabs defaultPoller hashKey",
    "PollKey PollOptions PollSharing PollState PollerOptions",
  ],
  [
    "@tickpool/react-hooks",
    "IntervalPoolProvider useInterval useIntervalPool useNow usePoller usePolling usePoolStats useTimeout",
    "UseIntervalOptions",
  ],
  ["@tickpool/durable", "DurableScheduler fileEngine", "DurableSchedulerOptions Engine Handler"],
  ["@tickpool/durable/bullmq", "bullmqEngine", ""],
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
