import type { PollState } from "@tickpool/core/polling";

/** Why data is not live, in the word that the page shows for it. */
export type Trouble = "stale" | "no data" | "offline" | "paused";

/** What is wrong with a key's data, if anything. A pause comes first, since a paused key will not recover by itself. */
export function troubleOf({
  status,
  data,
  pausedBy,
}: Pick<PollState<unknown>, "status" | "data" | "pausedBy">): Trouble | undefined {
  if (pausedBy) return pausedBy === "offline" ? "offline" : "paused";
  if (status === "error") return data === undefined ? "no data" : "stale";
}
