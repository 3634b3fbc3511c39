import { intervalToDuration } from "date-fns";
import dayjs from "dayjs";
import dayjsDuration from "dayjs/plugin/duration.js";
import { DateTime, Duration } from "luxon";
import moment from "moment";
import { expect, test } from "vitest";
import { alignedInterval, toMilliseconds } from "../../src/index.ts";
import { DAY } from "../fake-time.ts";

dayjs.extend(dayjsDuration);

test.each([
  ["5s", 5000],
  ["1.5 h", 5_400_000],
  ["1.1h", 3_960_000],
  [".5s", 500],
  ["30 days", 30 * DAY],
  ["1h30m", 5_400_000],
  ["1 hour, 30 mins", 5_400_000],
  ["2 hrs and 1 sec", 7_201_000],
  ["250ms", 250],
  ["250 MS", 250],
  ["20 msecs", 20],
  [" 5 Minutes ", 300_000],
  ["2w", 14 * DAY],
  ["0s", 0],
  ["PT5M", 300_000],
  ["P30D", 30 * DAY],
  ["P1DT1H0.5S", DAY + 3_600_500],
  ["P0Y0M1D", DAY],
  [{ years: 0, months: 0, days: 1 }, DAY],
  [Duration.fromObject({ minutes: 1, seconds: 30 }), 90_000],
  [Duration.fromObject({ hours: 1 }).minus({ minutes: 5 }), 3_300_000],
  [dayjs.duration(45, "days"), 45 * DAY],
  [dayjs.duration({ minutes: 5 }), 300_000],
  [dayjs.duration(0), 0],
  [moment.duration(45, "days"), 45 * DAY],
  [intervalToDuration({ start: 0, end: 90_000 }), 90_000],
])("duration %#, %s, is %d ms", (duration, ms) => expect(toMilliseconds(duration)).toBe(ms));

test.each([
  [`${"1".repeat(1e6)}!`, /^.{0,400}at most 100 characters$/],
  ["5M", "minutes or months"],
  ["1h30M", "minutes or months"],
  ["1 month", "no fixed length"],
  ["2y", "no fixed length"],
  ["P1M", "no fixed length"],
  ["P1Y", "no fixed length"],
  ["5,000", "comma"],
  ["1,5 h", "comma"],
  ["5,000ms", "comma"],
  [{ months: 1 }, "no fixed length"],
  [{ minute: 5 }, "in the plural"],
  [{ hours: -3 }, /Its hours are negative$/],
  [{ hours: 1, minutes: -5 }, /Its minutes are negative$/],
  [Duration.fromObject({ minutes: -5 }), /Its minutes are negative$/],
  [dayjs.duration(-5, "minutes"), /It is negative$/],
  [{ seconds: NaN }, /got \{"seconds":"NaN"}$/],
  [Duration.fromObject({ quarters: 1 }), "no fixed length"],
  [dayjs.duration(1, "month"), "no fixed length"],
  [moment.duration(1, "year"), "no fixed length"],
  ...[
    "-5s",
    "5 minuts",
    "1h30",
    "s",
    "P",
    "PT",
    "5s!",
    "1.2.3s",
    Duration.invalid("bad"),
    moment.duration(NaN),
    DateTime.now(),
  ].map((bad) => [bad, "must be"]),
])("refusal %# says why", (duration, why) => expect(() => toMilliseconds(duration)).toThrow(why));

test.each([
  [{ hours: -3 }, "21 hours"],
  ["-5h30m", "18.5 hours"],
  [-100, "86399900 ms"],
])("an offset of %j is refused for its sign, with what to give", (offset, remedy) => {
  expect(() => alignedInterval({ offset })).toThrow(
    `offset must be 0 or more, got ${JSON.stringify(offset)}. Add the delay to a negative offset: for a delay of a day, give ${remedy}`,
  );
});
