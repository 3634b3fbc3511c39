import { type DurationInput, toMilliseconds } from "@tickpool/core";
import { invalid } from "@tickpool/core/internal";

/** The milliseconds of a `step` option. */
export function toStep(given: DurationInput | undefined): number {
  const step = toMilliseconds(given ?? 1000, "step");
  if (step < 1 || step === Infinity) throw invalid("step", "finite, and 1 ms or more", given, RangeError);
  return step;
}
