import { abortReason, onAbort } from "../callbacks/abort.ts";
import { checkedElsewhere, checkFunction, checkMethods, checkSignal } from "../input/check.ts";
import { INTERNALS } from "../pool/internals.ts";
import { LABEL } from "../pool/tracing.ts";
import { defaultPoller } from "./default-poller.ts";
import { fixedInterval, wantedInterval } from "./key/durations.ts";
import { hashKey } from "./key/hash.ts";
import { NOT_SHARED } from "./key/key-sharing.ts";
import { IS_WAIT } from "./key/watchers.ts";
import { checkPollOptions, JOIN_MAX_AGE, type JoinOptions, POLL_CHECKS } from "./options.ts";
import type { Poller } from "./poller.ts";
import type { PollKey, PollState, WatchOptions } from "./types.ts";

let waits = 0;

/**
 * Resolves with the first reply that passes `until`, of those to requests that start after the call. It rides out
 * failures, and goes on in a hidden tab. It rejects when `retryAfter` gives `null`, when `until` throws, on the poller's
 * `clear`, or with the signal's reason.
 */
export function pollUntil<T, const Key extends PollKey = PollKey>(
  options: PollUntilOptions<T, Key>,
): Promise<T> {
  const poller = checkMethods("a Poller", "watch");
  checkPollOptions(options, { ...POLL_CHECKS, until: checkedElsewhere, signal: checkSignal, poller });
  checkFunction(options.until, "until");
  // The random part tells apart the waits of the two builds (ESM and CommonJS).
  const key = options.key === undefined ? ["pollUntil", ++waits, Math.random()] : options.key;
  hashKey(key);
  const label = (options.poller ?? defaultPoller)[INTERNALS].pool.tracing?.label("pollUntil");
  return new Promise((resolve, reject) =>
    wait({ ...options, [LABEL]: label } as unknown as PollUntilOptions<T>, key, resolve, reject),
  );
}

/** The options of `pollUntil`. */
export interface PollUntilOptions<T, Key extends PollKey = PollKey>
  extends Omit<WatchOptions<T, Key>, "key"> {
  /** Says whether a reply is the one to wait for. */
  until: (data: T) => boolean;
  /** Waits with one key share their requests, also with its watchers. Default: one of its own, forgotten at the end. */
  key?: Key;
  /** Rejects the wait with the signal's reason. */
  signal?: AbortSignal;
  /** Default: `defaultPoller`. */
  poller?: Poller;
}

function wait<T>(
  { until, signal, poller = defaultPoller, ...options }: PollUntilOptions<T>,
  key: PollKey,
  resolve: (data: T) => void,
  reject: (error: unknown) => void,
): void {
  if (signal?.aborted) throw abortReason(signal);
  const engine = poller[INTERNALS];
  const isPrivate = options.key === undefined;
  const poll = engine.open(hashKey(key), key, isPrivate ? () => NOT_SHARED : undefined);
  const calledAt = engine.clock.now();
  /**
   * Which request the key last showed. Clocks can be too coarse to tell a request from just before the call from one
   * just after.
   */
  let seen: "old request" | "no request" | "new request" = poll.state.isFetching
    ? "old request"
    : "no request";
  let ended = false;
  let unwatch: (() => void) | undefined;

  /** Whether the key's state comes from a request that started after the call. */
  function isNewReply(): boolean {
    const { startedAt = -Infinity, edited } = poll.record.history;
    return !edited && (startedAt > calledAt || (startedAt === calledAt && seen === "new request"));
  }

  function end<Value>(settle: (value: Value) => void, value: Value): void {
    if (ended) return;
    ended = true;
    for (const stop of [unwatch, release, unlisten, offForget]) stop?.();
    if (isPrivate) {
      engine.drop(poll);
      // Stop the key now and not in a microtask, so that no request or timer is left when the promise settles.
      poll.reconsider();
    }
    settle(value);
  }

  function endIfDone(): void {
    const { state, history } = poll.record;
    if (state.isFetching) {
      if (seen === "no request") seen = "new request";
      return;
    }
    if (seen === "old request") seen = "no request";
    if (history.retryAt === Infinity) {
      if (isNewReply()) end(reject, state.error);
      // The key was stopped by a failure from before the call, which must not reject this wait: ask again.
      else if (unwatch) void poll.refresh();
    } else if (state.status === "success" && isNewReply() && until(state.data as T))
      end(resolve, state.data as T);
  }

  /**
   * Only a good reply to this wait can turn the interval off. If a failure or old data could, the wait would never end.
   */
  function interval(state: PollState<T>): number {
    const wanted = wantedInterval(options, state);
    return wanted < Infinity || (state.status === "success" && isNewReply()) ? wanted : 1000;
  }

  function begin(): void {
    const own: WatchOptions<T> & JoinOptions & { [IS_WAIT]: true } = {
      ...options,
      key,
      [IS_WAIT]: true,
      interval: (fixedInterval(options) ?? Infinity) < Infinity ? options.interval : interval,
      whenHidden: options.whenHidden ?? engine.defaults.whenHidden ?? "poll",
      // Fetch at once, unless others watch the key: then it keeps its rhythm.
      [JOIN_MAX_AGE]: poll.options ? undefined : 0,
    };
    unwatch = poller.watch(own, () => {});
    if (ended) unwatch();
    else if (poll.record.history.retryAt === Infinity) endIfDone();
  }

  const guarded = (work: () => void) => (): void => {
    try {
      if (!ended) work();
    } catch (error) {
      end(reject, error);
    }
  };
  const unlisten = onAbort(signal, () => end(reject, abortReason(signal as AbortSignal)));
  const release = poll.hold(guarded(endIfDone));
  const offForget = engine.onForget((cause) => {
    if (cause === "clear")
      end(reject, Object.assign(new Error("The poller was cleared"), { name: "AbortError" }));
  });
  // Begin in a microtask, so that the request starts after every `pollUntil` call of this turn, and counts for them
  // all.
  Promise.resolve().then(guarded(begin));
}
