import { isDeepStrictEqual } from "node:util";
import { CORRECTIONS } from "../../corrections.ts";
import { isUsualPair } from "./sources.ts";

/**
 * The first difference between two traces that no correction explains, if any. A difference has:
 *
 * - `program`.
 * - `released` and `current`: the first entries that differ. One is `undefined` if that trace has ended.
 * - `before`: the entries that both had until then.
 * - `traces`: all the entries of the `released` and the `current` side.
 */
export function unlistedDifference(area, program, releasedTrace, currentTrace) {
  const end = Math.min(releasedTrace.cutAt, currentTrace.cutAt);
  const released = releasedTrace.entries.filter(({ at }) => at < end);
  const current = currentTrace.entries.filter(({ at }) => at < end);
  const traces = { released: releasedTrace.entries, current: currentTrace.entries };
  let index = 0;
  while (index < Math.max(released.length, current.length)) {
    if (isDeepStrictEqual(released[index], current[index])) {
      index++;
      continue;
    }
    const before = released.slice(0, index);
    const difference = { program, before, released: released[index], current: current[index], traces };
    const correction = correctionFor(area, difference);
    if (!correction) return difference;
    if (!correction.addsEntry || !difference.current) return undefined;
    current.splice(index, 1);
  }
}

/** The correction that explains a difference in `area`, if one does. */
export function correctionFor(area, difference) {
  if (!isUsualPair) return undefined;
  return CORRECTIONS.find(({ areas, explains }) => areas.includes(area) && explains(difference));
}
