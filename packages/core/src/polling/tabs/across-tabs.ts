import { checkText } from "../../input/check.ts";
import type { PollSharing } from "../sharing/contract.ts";
import { Tab } from "./browser/tab.ts";

/**
 * For a poller's `share` option: one request per key per period for all tabs of the origin that use `name`. Those tabs
 * see each other's data, so put the account in the name. Where the browser cannot share, each tab polls for itself.
 *
 * @example
 * ```ts
 * import { acrossTabs, Poller } from "tickpool/polling";
 *
 * const poller = new Poller({ share: acrossTabs("my-app:account-42") });
 * ```
 */
export function acrossTabs(name: string): PollSharing {
  checkText(name, "name");
  // Each poller calls `attach` and gets its own `Tab`. This one serves a user's wrapper that passes on only `join`.
  const unattached = new Tab(name);
  return { attach: (poller) => new Tab(name, poller), join: (hash, poll) => unattached.join(hash, poll) };
}
