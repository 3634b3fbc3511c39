import { checkedElsewhere, checkOneOf, checkOptions } from "@tickpool/core/internal";
import { useCallback } from "react";
import { toEpoch } from "./epoch.ts";
import { distanceTo, redrawAt } from "./relative-time.ts";
import { checkServerNow } from "./server-now.ts";
import { NOTHING, useWallValue } from "./use-wall-value.ts";
import type { Reading } from "./wall-value.ts";
import { wordingFor } from "./wording.ts";

/** The options of `useRelativeTime`. */
export interface UseRelativeTimeOptions {
  /** Default: the user's. */
  locale?: string | Intl.Locale | ReadonlyArray<string | Intl.Locale>;
  /** `"auto"`, the default, says "now" and "yesterday", and counts local calendar days. `"always"` counts days of 24 hours. */
  numeric?: "auto" | "always";
  /** Default: `"long"`. */
  style?: "long" | "short" | "narrow";
  /** The time on the server and while hydrating. Without it the label is `null` there. */
  serverNow?: number;
}

const CHECKS = {
  locale: checkedElsewhere,
  numeric: checkOneOf("auto", "always"),
  style: checkOneOf("long", "short", "narrow"),
  serverNow: checkServerNow,
};

/**
 * A label like "now", "3 minutes ago" or "in 2 days", or `null` for a missing or invalid time. The component renders
 * only when the text changes, and all labels share one timer.
 *
 * @example
 * ```tsx
 * import { useRelativeTime } from "tickpool/react-hooks";
 *
 * const Posted = ({ at }: { at: Date }) => <small>{useRelativeTime(at)}</small>;
 * ```
 */
export function useRelativeTime(
  time: Date | number | string | null | undefined,
  options: UseRelativeTimeOptions = {},
): string | null {
  checkOptions(options, CHECKS);
  const { locale, numeric = "auto", style, serverNow } = options;
  // Through a Date, which refuses a number beyond its range.
  const epoch = new Date(toEpoch(time, "time", "a Date, epoch milliseconds or a date as text")).getTime();
  const word = wordingFor(locale, { numeric, style });
  const readAt = useCallback(
    (now: number): Reading<string | null> => {
      if (Number.isNaN(epoch)) return NOTHING;
      const distance = distanceTo(epoch, now, numeric === "auto");
      return { value: word(distance), until: redrawAt(epoch, distance.changesAt) };
    },
    [epoch, numeric, word],
  );
  return useWallValue(readAt, serverNow);
}
