import type { Job } from "../api.ts";

/** A made-up job that runs over and over, each id at its own pace, from seconds to hours. */
export function jobAt(id: number, now: number): Job {
  const takes = 8000 + id ** 3 * 500;
  const elapsed = (now + id * 7_919_000) % takes;
  return { id, startedAt: now - elapsed, endsAt: now - elapsed + takes, progress: elapsed / takes };
}
