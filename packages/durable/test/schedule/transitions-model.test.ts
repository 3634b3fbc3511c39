// Seeded programs against a stored record, with a worker that the test plays. The model knows which runs are owed, and
// finds a rule's times by counting.
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { idOf } from "../../src/schedule/id.ts";
import { pause, resume } from "../../src/schedule/pause.ts";
import { parse, serialize } from "../../src/schedule/record.ts";
import { nextRunAt, runDueAt } from "../../src/schedule/schedule.ts";
import { afterAttempt, afterRegistration, afterRunNow } from "../../src/schedule/transitions.ts";

afterEach(() => void vi.useRealTimers());

const START = Date.UTC(2030, 0, 1);
const CRON_PERIODS = { "*/5 * * * * *": 5000, "*/10 * * * * *": 10_000 };

const time = fc.constantFrom(-7000, 0, 1, 3000, 10_000, 15_000, 24_000, 60_000).map((ms) => START + ms);
const limit = fc.option(time, { nil: undefined, freq: 3 });
const rhythm = fc.oneof(
  { weight: 3, arbitrary: fc.record({ every: fc.constantFrom(3000, 8000) }) },
  { weight: 2, arbitrary: fc.record({ cron: fc.constantFrom(...Object.keys(CRON_PERIODS)) }) },
  { weight: 1, arbitrary: fc.record({ at: time }) },
);
const step = (weight, name, fields = {}) => ({
  weight,
  arbitrary: fc.record({ do: fc.constant(name), ...fields }),
});
const programs = fc.record({
  first: fc.record({ rhythm, startAt: limit, endAt: limit }),
  immediate: fc.boolean(),
  retries: fc.constantFrom(0, 1, 3),
  steps: fc.array(
    fc.oneof(
      step(8, "wait", { ms: fc.constantFrom(1, 999, 1000, 3000, 5000, 8000, 30_000) }),
      step(9, "begin"),
      step(8, "end", { fails: fc.boolean() }),
      step(1, "crash"),
      step(4, "runNow"),
      step(1, "pause"),
      step(2, "resume"),
      step(1, "register"),
      step(1, "register", { rhythm }),
      step(1, "register", { startAt: limit }),
      step(3, "register", { endAt: limit }),
    ),
    { maxLength: 60, size: "max" },
  ),
});

const toRule = ({ rhythm, startAt, endAt }) => ("at" in rhythm ? rhythm : { ...rhythm, startAt, endAt });

/** The first of a rule's times that is after `after`, if it is within the rule's span. */
function timeAfter(rule, registeredAt, after) {
  if ("at" in rule) return null;
  const period = rule.every ?? CRON_PERIODS[rule.cron];
  let time = rule.every ? (rule.startAt ?? registeredAt) : START - 60_000;
  while (time <= after || time < rule.startAt) time += period;
  return time > rule.endAt ? null : time;
}

function play({ first, immediate, retries, steps }, seen) {
  vi.setSystemTime(START);
  let parts = first;
  let rule = toRule(parts);
  let registeredAt = START;
  const isImmediate = immediate && "every" in rule && rule.startAt === undefined;
  let record: ReturnType<typeof parse>;
  const store = (schedule) => {
    record = parse(Buffer.from(serialize(schedule)), idOf("job"), "the record");
  };
  store(afterRegistration(undefined, { name: "job", rule, immediate: isImmediate }));

  /** The rule's time that has not had its run yet. */
  let owed = rule.at ?? timeAfter(rule, START, isImmediate ? START - 1 : START);
  /** The calls of `runNow`, and how many of them came before the beginning of an attempt that has ended. */
  let [calls, served] = [0, 0];
  /** A run that has begun and is not over: it is in an attempt, or waits for a retry, or was cut off. */
  let open: { dueAt: number; failures: number; retryAt?: number; isAskedFor: boolean } | undefined;
  let attempt: { ran: object; dueAt: number; startedAt: number; calls: number } | undefined;
  let isPaused = false;

  function shareOverdueRun() {
    if (owed !== null && owed <= Date.now()) open = { dueAt: owed, failures: 0, isAskedFor: true };
  }

  const actions = {
    wait: ({ ms }) => vi.setSystemTime(Date.now() + ms),
    register({ do: _, ...changes }) {
      const before = rule;
      parts = { ...parts, ...changes };
      rule = toRule(parts);
      store(afterRegistration(record, { name: "job", rule }));
      const isNew = ["every", "cron", "at", "startAt"].some((part) => before[part] !== rule[part]);
      if (isNew) registeredAt = Date.now();
      if (isNew) owed = rule.at ?? timeAfter(rule, registeredAt, Date.now());
      else if (owed > rule.endAt) owed = null;
      else if (owed === null && before.endAt !== rule.endAt) owed = timeAfter(rule, registeredAt, Date.now());
      // The manual says that a changed rule replaces the old one, with its retries. What `runNow` has asked for stays.
      if (open && !open.isAskedFor && open.dueAt !== owed) open = undefined;
      else if (open && !open.isAskedFor && isNew) open = { ...open, failures: 0, retryAt: undefined };
    },
    runNow() {
      store(afterRunNow(record));
      if (isPaused) return;
      if (!open && calls === served) shareOverdueRun();
      calls++;
      if (open) Object.assign(open, { retryAt: undefined, isAskedFor: true });
      if ("at" in rule) owed = null;
    },
    pause() {
      store(pause(record));
      isPaused = true;
      if (open) open.retryAt = undefined;
    },
    resume() {
      store(resume(record));
      isPaused = false;
    },
    begin() {
      if (attempt || !((nextRunAt(record) ?? Infinity) <= Date.now())) return;
      const dueAt = runDueAt(record);
      if (open) expect([dueAt, record.failures]).toEqual([open.dueAt, open.failures]);
      else if (calls === served) expect(dueAt).toBe(owed);
      seen.add(open ? "a run goes on" : calls > served ? "a run on request" : "a run of the rule");
      open ??= { dueAt, failures: 0, isAskedFor: calls > served };
      attempt = { ran: record, dueAt, startedAt: Date.now(), calls };
    },
    crash() {
      attempt = undefined;
    },
    end({ fails }) {
      if (!attempt) return;
      const { ran, dueAt, startedAt } = attempt;
      const finish = () => afterAttempt(record, ran, { startedAt, error: fails ? "down" : null }, retries);
      store(finish());
      // A write whose answer was lost is made again.
      expect(serialize(finish())).toBe(serialize(record));
      served = attempt.calls;
      attempt = undefined;
      if (calls > served) seen.add("a call during a run");
      if (open?.dueAt !== dueAt && owed !== dueAt) return;
      open = { failures: 0, isAskedFor: calls > served, ...open, dueAt };
      if (fails && open.failures !== ran.failures) return;
      if (fails && ++open.failures <= retries) {
        const isAtOnce = calls > served || isPaused;
        open.retryAt = isAtOnce ? undefined : Date.now() + 1000 * 2 ** (open.failures - 1);
        return;
      }
      open = undefined;
      if (owed === dueAt) owed = timeAfter(rule, registeredAt, Math.max(dueAt, Date.now()));
      if (calls > served) shareOverdueRun();
    },
  };

  for (const step of steps) {
    actions[step.do](step);
    const next = nextRunAt(record);
    if (isPaused) expect(next).toBe(null);
    else if (open?.retryAt) expect(next).toBe(open.retryAt);
    else if (open || calls > served) expect(next ?? Infinity).toBeLessThanOrEqual(Date.now());
    else expect(next).toBe(owed);
    if (next === null && !isPaused && rule.endAt) seen.add("an end");
  }
}

test("every run that is owed is due, no other is, and a run keeps its due time until it is over", () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const seen = new Set();
  fc.assert(
    fc.property(programs, (program) => play(program, seen)),
    {
      seed: 1,
      numRuns: Number(process.env.TICKPOOL_MODEL_RUNS ?? (import.meta.env.MODE === "full" ? 1500 : 300)),
    },
  );
  expect(seen.size).toBe(5);
});

test("a run that begins while runNow is being stored counts for its due time, and one more follows", () => {
  vi.useFakeTimers({ toFake: ["Date"], now: START });
  const waiting = afterRegistration(undefined, { name: "job", rule: { every: 1000 } });
  vi.setSystemTime(START + 999);
  const asked = afterRunNow(waiting);
  vi.setSystemTime(START + 1005);
  const second = afterAttempt(asked, waiting, { startedAt: START + 1000, error: null }, 0);
  const last = afterAttempt(second, second, { startedAt: START + 1005, error: null }, 0);
  expect([runDueAt(second), nextRunAt(last)]).toEqual([START + 1001, START + 2000]);
});
