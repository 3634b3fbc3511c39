// What releases that know no pause can do to a paused record.
import { expect, test } from "vitest";
import { pause, resume } from "../../src/schedule/pause.ts";
import { nextRunAt } from "../../src/schedule/schedule.ts";

const due = {
  name: "a",
  rule: { every: 100 },
  dueAt: 500,
  failures: 0,
  retryAt: null,
  lastRunAt: 400,
  lastError: null,
};

test("a run that one of them ends during the pause is not repeated, unless it failed", () => {
  expect(resume({ ...pause(due), lastRunAt: 510 })).toEqual({ ...due, dueAt: 600, lastRunAt: 510 });
  expect(resume({ ...pause(due), lastRunAt: 510, lastError: "down" }).dueAt).toBe(500);
});

test("a date before the last run still gets its run", () => {
  const moved = { ...due, rule: { at: 5 }, dueAt: 5 };
  expect(resume(pause(moved))).toEqual(moved);
});

test("when one of them changes the rule, the pause holds here, and its due time counts", () => {
  const changed = { ...pause(due), rule: { every: 900 }, dueAt: 1400 };
  expect([nextRunAt(changed), resume(changed).dueAt]).toEqual([null, 1400]);
  expect(pause(changed)).toMatchObject({ dueAt: null, paused: 1400 });
});
