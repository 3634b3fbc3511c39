import { useNow, useRelativeTime } from "@tickpool/react-hooks";
import type { ReactNode } from "react";
import TimeAgo from "react-timeago";
import { counts } from "./instruments.ts";

const WEEK = 604_800_000;
const SIZES = { week: WEEK, day: 86_400_000, hour: 3_600_000, minute: 60_000, second: 1000 };
type Unit = keyof typeof SIZES;

const size = Number(new URLSearchParams(location.search).get("size"));
const format = new Intl.RelativeTimeFormat("en");
const times: number[] = [];
const shown: Array<string | null> = [];

/** Counts a render, and how long after it became true a new text came. Rounding to the nearest is never late. */
function note(id: number, text: string | null): string | null {
  counts.renders++;
  if (text === shown[id]) counts.idleRenders++;
  else if (shown[id] !== undefined) {
    const [, amount, unit] = /(\d+) ([a-z]+?)s? ago/.exec(text ?? "") ?? [];
    const lag = Date.now() - (times[id] as number) - Number(amount) * SIZES[unit as Unit];
    counts.lag = Math.max(counts.lag, lag || 0);
  }
  shown[id] = text;
  return text;
}

/** Ages when mounted go from a second to a week, in equal ratios. */
function timeOf(id: number): number {
  times[id] ??= Date.now() - Math.round(1000 * (WEEK / 1000) ** (id / size));
  return times[id];
}

function useFromNow(id: number): ReactNode {
  const age = useNow() - timeOf(id);
  const [unit, length] = Object.entries(SIZES).find(([, length]) => age >= length) ?? ["second", 1000];
  return note(id, format.format(-Math.floor(age / length), unit as Unit));
}

export const labels: Record<string, (id: number) => ReactNode> = {
  useRelativeTime: (id) => note(id, useRelativeTime(timeOf(id), { locale: "en", numeric: "always" })),
  "a useNow() each": useFromNow,
  "react-timeago": (id) => (
    <TimeAgo
      date={timeOf(id)}
      formatter={(amount: number, unit: string) =>
        note(id, `${amount} ${unit}${amount === 1 ? "" : "s"} ago`)
      }
    />
  ),
};
