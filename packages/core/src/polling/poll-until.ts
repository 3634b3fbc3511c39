import { abortReason } from "../callbacks/abort.ts";
import { checkedElsewhere, checkFunction, checkMethods, checkSignal } from "../input/check.ts";
import { INTERNALS } from "../pool/internals.ts";
import { LABEL } from "../pool/tracing.ts";
import { type DurationInput, toWait } from "../time/duration.ts";
import { defaultPoller } from "./default-poller.ts";
import { hashKey } from "./key/hash.ts";
import { checkPollOptions, POLL_CHECKS } from "./options.ts";
import { PollUntilWatcher, type Terms } from "./poll-until-watcher.ts";
import type { Poller } from "./poller.ts";
import type { PollKey, WatchOptions } from "./types.ts";

/**
 * Resolves with the first reply that passes `until`, of those to requests that start after the call. It rides out
 * failures, and goes on in a hidden tab. It rejects after `giveUpAfter`, when its `retryAfter` gives `null`, when `until`
 * throws, on the poller's `clear`, or with the signal's reason. `timeout` limits one attempt, and not the wait.
 *
 * @example
 * ```ts
 * import { pollUntil } from "tickpool/polling";
 *
 * await pollUntil({
 *   fetcher: ({ signal }) => fetch("/health", { signal }),
 *   until: (reply) => reply.ok,
 *   interval: "1s",
 *   giveUpAfter: "1m",
 * });
 * ```
 */
export function pollUntil<
  T,
  const Key extends PollKey = PollKey,
  Off extends null | undefined = null | undefined,
  Mock extends MockLeeway = NoLeeway,
>(options: PollUntilOptions<T, Key, Off & Mock["off"]>): Promise<T | Mock["data"]> {
  checkPollOptions(options, {
    ...POLL_CHECKS,
    until: checkedElsewhere,
    signal: checkSignal,
    poller: checkMethods("a Poller", "watch"),
    giveUpAfter: toWait,
  });
  checkFunction(options.until, "until");
  const { until, signal, poller = defaultPoller, giveUpAfter = Infinity, ...watched } = options;
  const isPrivate = options.key === undefined;
  // The random part tells apart the waits of the two builds (ESM and CommonJS).
  const key = options.key === undefined ? ["pollUntil", ++waits, Math.random()] : options.key;
  hashKey(key);
  const own = { ...watched, key, [LABEL]: poller[INTERNALS].pool.tracing?.label("pollUntil") };
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw abortReason(signal);
    const terms = { poller, until, signal, giveUpAfter: toWait(giveUpAfter), isPrivate, resolve, reject };
    new PollUntilWatcher(own as unknown as WatchOptions<unknown>, terms as Terms);
  });
}

/** The options of `pollUntil`. `Off` is as in `WatchOptions`. */
export interface PollUntilOptions<T, Key extends PollKey = PollKey, Off extends null | undefined = null>
  extends Omit<WatchOptions<T, Key, Off>, "key" | "fetcher"> {
  // A method, so that options with any `Key` fit a mock that takes `PollUntilOptions<T>`.
  /** Makes one attempt at a request. */
  fetcher(context: { signal: AbortSignal; key: Key }): T | Promise<T>;
  /** Says whether a reply is the one to wait for. It cannot be async. */
  until: (data: T) => boolean;
  /**
   * The limit for the whole wait, which then rejects with a `TimeoutError` whose `cause` is the last failure, unless a good
   * reply has followed that. Default: none.
   */
  giveUpAfter?: DurationInput;
  /** How long **one attempt** may take. For the whole wait, use `giveUpAfter`. Default: the larger of 60 s and the interval. */
  timeout?: DurationInput;
  /** The wait doubles with each failure, up to `max`. Default `max`: the larger of 5 s and the interval. */
  backoff?: false | { max?: DurationInput };
  /** Waits with one key share their requests, also with its watchers. Default: one of its own, forgotten at the end. */
  key?: Key;
  /** Rejects the wait with the signal's reason. */
  signal?: AbortSignal;
  /** Default: `defaultPoller`. */
  poller?: Poller;
}

/**
 * Lets a mock of `pollUntil` resolve with one fixed type, and take the options with their default `Off`. A call gets `NoLeeway`,
 * which changes no type, but TypeScript checks a mock against this constraint. An overload for mocks is no way out, since
 * nothing is inferred through an overloaded function that is passed on, as in `waits.map(pollUntil)`.
 */
// biome-ignore lint/suspicious/noExplicitAny: no other type both accepts `undefined` and passes for `null`
type MockLeeway = { data: unknown; off: any };
type NoLeeway = { data: never; off: unknown };

let waits = 0;
