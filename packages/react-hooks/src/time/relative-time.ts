const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const CLOCK_UNITS = [
  ["second", SECOND, MINUTE],
  ["minute", MINUTE, HOUR],
  ["hour", HOUR, DAY],
] as const;

/** How far one time is from another, as `Intl.RelativeTimeFormat` takes it. */
export interface Distance {
  amount: number;
  unit: Intl.RelativeTimeFormatUnit;
  /** Set when words would be untrue: 13 months ago is "1 year ago", but need not be "last year". */
  numeric?: boolean;
  /** The first epoch time at which this can be different. */
  changesAt: number;
}

/** The number of a date's local day. */
const dayOf = (date: Date): number => Math.floor((date.getTime() - date.getTimezoneOffset() * MINUTE) / DAY);
const monthOf = (date: Date): number => date.getFullYear() * 12 + date.getMonth();

/** Whole units only: 119 seconds are one minute. */
function inWholeUnits(time: number, now: number, size: number): { amount: number; changesAt: number } {
  const amount = Math.trunc((time - now) / size);
  return { amount, changesAt: amount > 0 ? time - amount * size + 1 : time + (1 - amount) * size };
}

function inLargerUnits(days: number, then: Date, today: Date): Omit<Distance, "changesAt"> {
  if (Math.abs(days) < 7) return { amount: days, unit: "day" };
  const sign = Math.sign(days);
  const calendarMonths = monthOf(then) - monthOf(today);
  const lastIsWhole = sign * (then.getDate() - today.getDate()) >= 0;
  const months = lastIsWhole ? calendarMonths : calendarMonths - sign;
  if (!months) return { amount: Math.trunc(days / 7), unit: "week" };
  if (Math.abs(months) < 12) return { amount: months, unit: "month", numeric: months !== calendarMonths };
  const years = Math.trunc(months / 12);
  return { amount: years, unit: "year", numeric: years !== then.getFullYear() - today.getFullYear() };
}

/** Chooses the unit for `time` as seen at `now`. With `byCalendar`, days are local calendar days and not 24 hours. */
export function distanceTo(time: number, now: number, byCalendar: boolean): Distance {
  for (const [unit, size, limit] of CLOCK_UNITS) {
    if (Math.abs(time - now) < limit) return { unit, ...inWholeUnits(time, now, size) };
  }
  const [then, today] = [new Date(time), new Date(now)];
  const elapsed = inWholeUnits(time, now, DAY);
  const midnight = new Date(now).setHours(24, 0, 0, 0);
  const days = byCalendar ? dayOf(then) - dayOf(today) : elapsed.amount;
  // The day that the clocks go back has 25 hours.
  if (!days)
    return { unit: "hour", amount: 24 * elapsed.amount, changesAt: Math.min(midnight, elapsed.changesAt) };
  return { ...inLargerUnits(days, then, today), changesAt: Math.min(midnight, elapsed.changesAt) };
}

/** When to redraw a label that changes at `changesAt`. Labels meet on whole seconds, and older ones on every fifth. */
export function redrawAt(time: number, changesAt: number): number {
  const grid = Math.abs(time - changesAt) <= MINUTE ? SECOND : 5 * SECOND;
  return Math.ceil(changesAt / grid) * grid;
}
