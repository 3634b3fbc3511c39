import fc from "fast-check";
import { expect, test } from "vitest";
import { distanceTo, redrawAt } from "../src/time/relative-time.ts";
import { wordingFor } from "../src/time/wording.ts";

// vitest.config.ts puts these tests in Los Angeles.
const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const NOON = Date.parse("2030-06-15T12:00");
const label = (time, now, numeric = "auto", locale = "en") =>
  wordingFor(locale, { numeric })(distanceTo(time, now, numeric === "auto"));

test("the tests run in a zone other than UTC", () => expect(new Date(NOON).getTimezoneOffset()).toBe(420));

test.each([
  [0, "now", "now"],
  [999, "now", "now"],
  [SECOND, "1 second ago", "in 1 second"],
  [MINUTE - 1, "59 seconds ago", "in 59 seconds"],
  [MINUTE, "1 minute ago", "in 1 minute"],
  [HOUR - 1, "59 minutes ago", "in 59 minutes"],
  [HOUR, "1 hour ago", "in 1 hour"],
  [DAY - 1, "23 hours ago", "in 23 hours"],
  [DAY, "yesterday", "tomorrow"],
  [6 * DAY, "6 days ago", "in 6 days"],
  [7 * DAY, "last week", "next week"],
  [29 * DAY, "4 weeks ago", "in 4 weeks"],
  [31 * DAY, "last month", "next month"],
  [50 * DAY, "1 month ago", "in 1 month"],
  [364 * DAY, "11 months ago", "in 11 months"],
  [365 * DAY, "last year", "next year"],
  [700 * DAY, "1 year ago", "in 1 year"],
  [731 * DAY, "2 years ago", "in 2 years"],
])("%d ms away is %j, or %j", (distance, past, future) => {
  expect([label(NOON - distance, NOON), label(NOON + distance, NOON)]).toEqual([past, future]);
});

test.each([
  ["2030-06-14T23:50", "2030-06-15T00:10", "20 minutes ago"],
  ["2030-06-14T00:10", "2030-06-15T23:50", "yesterday"],
  ["2030-06-13T23:00", "2030-06-15T01:00", "2 days ago"],
  ["2030-06-17T01:00", "2030-06-15T23:00", "in 2 days"],
  // The clocks go forward on 10 March, and back on 3 November.
  ["2030-03-09T23:30", "2030-03-11T00:45", "2 days ago"],
  ["2030-03-09T12:00", "2030-03-10T12:00", "23 hours ago"],
  ["2030-11-03T00:10", "2030-11-03T23:50", "24 hours ago"],
  ["2030-11-02T00:10", "2030-11-03T23:50", "yesterday"],
])("%s, seen at %s, is %j", (time, now, text) => expect(label(Date.parse(time), Date.parse(now))).toBe(text));

test('"always" counts days of 24 hours, and a locale has its own words', () => {
  expect([
    label(NOON - 47 * HOUR, NOON, "always"),
    label(NOON, NOON, "always"),
    label(NOON - 47 * HOUR, NOON, "auto", "de"),
  ]).toEqual(["1 day ago", "0 seconds ago", "vorgestern"]);
});

test("a label never changes before it says that it will, and is redrawn within five seconds of that", () => {
  const distances = fc.tuple(
    fc.constantFrom(2 * MINUTE, 2 * HOUR, 3 * DAY, 800 * DAY),
    fc.double({ min: -1, max: 1, noNaN: true }),
    fc.nat(1000),
  );
  const property = fc.property(
    fc.nat(365 * 24),
    distances,
    fc.constantFrom("auto", "always"),
    (hour, [scale, part, step], numeric) => {
      const now = NOON + hour * HOUR + step * 997;
      const time = now + Math.round(scale * (part + step / 1000));
      const { changesAt } = distanceTo(time, now, numeric === "auto");
      expect(changesAt).toBeGreaterThan(now);
      expect(label(time, changesAt - 1, numeric)).toBe(label(time, now, numeric));
      expect(redrawAt(time, changesAt) - changesAt).toBeLessThan(
        Math.abs(time - now) < MINUTE ? SECOND : 5 * SECOND,
      );
    },
  );
  fc.assert(property, { seed: 12, numRuns: 5000 });
});
