import { expect, test } from "vitest";
import { parseDelay } from "../src/client/inspector/parse-delay.ts";
import { formatDelay, formatDuration, formatSeconds } from "../src/client/ui/format.ts";
import { formatRate } from "../src/client/ui/rate.ts";

test.each([
  [0.25, "0.25 ms"],
  [1050, "1.05 s"],
  [60_000, "1 min"],
  [61_000, "1 min 1 s"],
  [24 * 3_600_000, "1 d"],
  [25 * 3_600_000, "1 d 1 h"],
  [30 * 86_400_000 + 1, "30 d 0.001 s"],
])("a delay of %d ms is called %s", (delay, name) => expect(formatDelay(delay)).toBe(name));

test("a time that has just passed is not negative", () => {
  expect([formatSeconds(-20), formatDuration(-20)]).toEqual(["0.0", "0 ms"]);
});

test.each([
  [1, 1, "1.0"],
  [10, 1, "10.0"],
  [1, 10, "0.1"],
  [10, 10, "1.0"],
])("%d requests every %d s read as %s a second, at every moment", (burst, period, rate) => {
  for (let seconds = 2 * period; seconds < 60; seconds++)
    expect(formatRate(Array.from({ length: seconds }, (_, n) => (n % period ? 0 : burst)))).toBe(rate);
});

test("a rate is unknown at first, and falls to 0 when the requests stop", () => {
  const afterSilence = (seconds) => formatRate([...Array(9).fill(1), ...Array(seconds).fill(0)]);
  expect([formatRate(), formatRate([0, 1]), ...[1, 5, 13].map(afterSilence)]).toEqual([
    undefined,
    undefined,
    "1.0",
    "0.2",
    "0.0",
  ]);
});

test.each([
  ["0x10", /in digits/],
  ["1e308", /in digits/],
  ["-1", /in digits/],
  ["", /in digits/],
  ["1,5", /with a point/],
  ["9".repeat(400), /at most 10,000 days/],
])("the form refuses %j", (amount, problem) =>
  expect(parseDelay(amount, "seconds").problem).toMatch(problem),
);

test("the form gives one delay however it is written", () => {
  const delays = [
    parseDelay(" 1.1 ", "seconds"),
    parseDelay("1100.", "milliseconds"),
    parseDelay(".0", "days"),
  ];
  expect(delays).toEqual([{ delay: 1100 }, { delay: 1100 }, { delay: 0 }]);
});
