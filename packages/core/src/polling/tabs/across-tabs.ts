import { invalid } from "../../input/invalid.ts";
import type { PollSharing } from "../sharing.ts";
import { TabShare } from "./tab-share.ts";

/**
 * For a poller's `share` option: one request per key per period for all tabs of the origin that use `name`. Those tabs
 * see each other's data, so put the account in the name. Where the browser cannot share, each tab polls for itself.
 */
export function acrossTabs(name: string): PollSharing {
  if (typeof name !== "string" || !name) throw invalid("name", "a string that is not empty", name, TypeError);
  return { join: (hash, poll) => new TabShare(`tickpool:${JSON.stringify(name)}:${hash}`, poll) };
}
