import { isObject } from "../../input/check.ts";
import type { PollState } from "../types.ts";

/** Raised when the messages change. Tabs on different versions neither hear nor wait for each other. */
export const VERSION = 1;

export type Message =
  /** A follower's heartbeat. `null` says goodbye; `hello` asks for the state. */
  | { type: "want"; from: string; interval: number | null; hello: boolean }
  /** The leader's answer to a heartbeat or, when `fresh`, the news that it has taken over. */
  | { type: "lead"; hidden: boolean; fresh: boolean }
  | { type: "state"; state: PollState<unknown> }
  | { type: "refresh" | "refreshed"; id: string }
  /** The results cannot be cloned, so each tab must poll for itself. */
  | { type: "alone" };

function isState(state: unknown): boolean {
  return (
    isObject(state) &&
    ["pending", "success", "error"].includes(state.status as string) &&
    (state.updatedAt === undefined || Number.isFinite(state.updatedAt)) &&
    Number.isInteger(state.failureCount) &&
    (state.failureCount as number) >= 0 &&
    typeof state.isFetching === "boolean"
  );
}

export function isMessage(data: unknown): data is Message {
  if (!isObject(data) || data.version !== VERSION) return false;
  switch (data.type) {
    case "want":
      return (
        typeof data.from === "string" &&
        (data.interval === null || (typeof data.interval === "number" && data.interval >= 0))
      );
    case "lead":
      return typeof data.hidden === "boolean";
    case "state":
      return isState(data.state);
    case "refresh":
    case "refreshed":
      return typeof data.id === "string";
    default:
      return data.type === "alone";
  }
}
