import { afterEach, expect, test, vi } from "vitest";
import { nextDue } from "../../src/schedule/rule.ts";
import { afterRegistration } from "../../src/schedule/transitions.ts";

afterEach(() => void vi.useRealTimers());

/** The times of a rule on one day in Oslo, on its clocks. */
function timesOn(day, cron) {
  const format = new Intl.DateTimeFormat("sv", {
    timeZone: "Europe/Oslo",
    dateStyle: "short",
    timeStyle: "short",
  });
  const times = [];
  for (let time = Date.parse(day) - 86_400_000; time < Date.parse(day) + 86_400_000; ) {
    time = nextDue({ cron, timezone: "Europe/Oslo" }, time, time);
    times.push(format.format(time));
  }
  return times.filter((time) => time.startsWith(day)).map((time) => time.slice(11));
}

test.for([
  ["30 2 * * *", "03:00", "02:30"],
  ["30 2,14 * * *", "03:00 14:30", "02:30 14:30"],
  ["30 1-3 * * *", "01:30 03:00 03:30", "01:30 02:30 03:30"],
  ["0,30 2 * * *", "03:00", "02:00 02:30"],
  ["*/30 2 * * *", "", "02:00 02:30 02:00 02:30"],
])("%s runs at %j when clocks go forward, and at %j when they go back", ([cron, spring, autumn]) => {
  expect(["2027-03-28", "2027-10-31"].map((day) => timesOn(day, cron).join(" "))).toEqual([spring, autumn]);
});

test("a list in place of a step keeps the due time, and is stored for when clocks change", () => {
  const register = (stored, cron) => afterRegistration(stored, { name: "job", rule: { cron } });
  const overdue = { ...register(undefined, "*/30 2 * * *"), dueAt: 5 };
  expect(register(overdue, "0,30 2 * * *")).toMatchObject({ dueAt: 5, rule: { cron: "0,30 2 * * *" } });
});

test("an interval with a fraction never gives the same time twice", () => {
  for (let time = 0, count = 0; count < 1000; count++) {
    const next = nextDue({ every: 1.1, startAt: 0 }, time, time);
    expect(next - time).toBeCloseTo(1.1);
    time = next;
  }
});
