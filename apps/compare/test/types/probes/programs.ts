// What users write that a plain call does not show. Each statement is a probe, and is compared as it stands.
// biome-ignore-all lint/correctness/useHookAtTopLevel: probes are only compiled
import * as polling from "tickpool/polling";
import * as hooks from "tickpool/react-hooks";
import * as timers from "tickpool/timers";
import { type Job, job, poll, wait } from "./samples.ts";

declare const waits: polling.PollUntilOptions<Job>[];
declare const polls: polling.WatchOptions<Job>[];
declare const state: polling.NarrowedPollState<Job>;
declare const result: hooks.UsePollingResult<Job>;
/** Shows which type a callback is given. */
declare function given<Value>(value: Value): Promise<{ given: Value }>;

// Passed as a callback.
waits.map(polling.pollUntil);
Promise.resolve(wait).then(polling.pollUntil);
polls.map(polling.defaultPoller.iterate);
[{ promise: Promise.resolve(job), milliseconds: 5 }].map(timers.pTimeout);

// Callbacks whose parameters are inferred.
polling.pollUntil({ key: ["job", 1], fetcher: ({ key }) => given(key), interval: 5, until: () => true });
polling.pollUntil({ ...poll, interval: ({ data }) => data?.id, until: ({ id }) => id > 1 });
polling.defaultPoller.iterate({ key: ["job", 1], fetcher: ({ key }) => given(key), interval: 5 });
polling.defaultPoller.watch({ ...poll, interval: ({ data }) => data?.id }, ({ data }) => data?.id);
polling.defaultPoller.setData<Job>("job", (old) => old && { id: old.id + 1 });
hooks.usePolling({ key: ["job", 1], fetcher: ({ key }) => given(key), interval: 5 }).data;
hooks.usePolling({ ...poll, interval: ({ data }) => data?.id }).data;
hooks.useNow(5, { select: (now) => given(now) });
timers.setTimeout((name) => name.length, 5, "Ann");

// Type arguments that are written out.
polling.pollUntil<Job>({ ...wait, interval: () => undefined });
polling.pollUntil<Job, ["job", number], null>(wait);
polling.defaultPoller.getState<Job>("job");
hooks.usePolling<Job>({ ...poll, interval: () => undefined }).data;

// Options that are read, and handed on.
waits.map(({ interval }) => (typeof interval === "function" ? interval(state) : null));
polls.map(({ interval }) => (typeof interval === "function" ? interval(state) : null));
(<T>(options: polling.PollUntilOptions<T>) => polling.pollUntil({ giveUpAfter: "1m", ...options }))(wait);
(<T>(options: hooks.UsePollingInput<T>) => hooks.usePolling(options).data)(poll);

// Mocks whose types are written out.
declare const fakeWait: <T, Key extends polling.PollKey>(
  options: polling.PollUntilOptions<T, Key>,
) => Promise<T>;
declare const fakeWaitForAnyKey: <T>(options: polling.PollUntilOptions<T>) => Promise<T>;
declare const fakeWaitForNull: <T>(options: polling.PollUntilOptions<T, polling.PollKey, null>) => Promise<T>;
declare const fakeHook: <T>(options: hooks.UsePollingInput<T>) => ReturnType<typeof hooks.usePolling<T>>;
declare const mockedCall: Parameters<typeof polling.pollUntil>;
void (fakeWait satisfies typeof polling.pollUntil);
void (fakeWaitForAnyKey satisfies typeof polling.pollUntil);
void (fakeWaitForNull satisfies typeof polling.pollUntil);
void (fakeHook satisfies typeof hooks.usePolling);
void (mockedCall[0] satisfies polling.PollUntilOptions<unknown>);
void ((async () => job) satisfies typeof polling.pollUntil);
void ((async () => job) as typeof polling.pollUntil);
void ((() => result) as typeof hooks.usePolling);
