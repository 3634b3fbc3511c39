import { onTestFinished, vi } from "vitest";
import { IntervalPool } from "../../src/index.ts";
import { Poller } from "../../src/polling/index.ts";

export const MINUTE = 60_000;
export const later = (ms, value?) => new Promise((resolve) => setTimeout(resolve, ms, value));
export const refuse = (status) => Promise.reject(Object.assign(new Error(`HTTP ${status}`), { status }));

/** A poller on a pool of its own, which notes when its requests start, in seconds. */
export function rig(options = {}) {
  const pool = new IntervalPool();
  const onError = vi.fn();
  const poller = new Poller({ pool, onError, ...options });
  const starts = [];
  onTestFinished(() => poller.clear());
  /** Watches "k" every minute. `reply` gets the request's number, from 1. */
  function watch({ reply = (n) => n, ...rest } = {}, listener = () => {}) {
    const fetcher = () => reply(starts.push(performance.now() / 1000));
    return poller.watch({ key: "k", interval: MINUTE, fetcher, ...rest }, listener);
  }
  /** Another key, which only holds the timer. */
  const holdTimer = (interval = MINUTE) =>
    poller.watch({ key: "other", interval, whenHidden: "poll", fetcher: () => 0 }, () => {});
  return { pool, poller, onError, starts, watch, holdTimer, state: (key = "k") => poller.getState(key) };
}
