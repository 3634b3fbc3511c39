export { defaultPoller } from "./default-poller.ts";
export { hashKey } from "./json.ts";
export { Poller } from "./poller.ts";
export type { PollSharing } from "./sharing.ts";
export { acrossTabs } from "./tabs/across-tabs.ts";
export type { PollerOptions, PollKey, PollOptions, PollState } from "./types.ts";
