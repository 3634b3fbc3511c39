export { TimeoutError } from "../time/timeout-error.ts";
export { defaultPoller } from "./default-poller.ts";
export type { PollInfo } from "./inspect.ts";
export { hashKey } from "./key/hash.ts";
export { type PollUntilOptions, pollUntil } from "./poll-until.ts";
export { Poller, type PollerOptions } from "./poller.ts";
export type { PollSharing, Share, SharedPoll, SharedPoller } from "./sharing/contract.ts";
export { acrossTabs } from "./tabs/across-tabs.ts";
export type {
  MutateOptions,
  NarrowedPollState,
  PollAges,
  PollDefaults,
  PollEvent,
  PollKey,
  PollOptions,
  PollState,
  WatchOptions,
} from "./types.ts";
