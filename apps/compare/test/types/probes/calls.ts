// A call of each generic export. With the same arguments, each is also passed as a callback, wrapped and mocked.
// Modules are imported whole, so that an export which a side lacks is an error in the probe that uses it.
// biome-ignore-all lint/correctness/useHookAtTopLevel: probes are only compiled
import * as polling from "tickpool/polling";
import * as hooks from "tickpool/react-hooks";
import * as timers from "tickpool/timers";
import { greet, job, listener, poll, wait } from "./samples.ts";

timers.setTimeout(greet, 5, "Ann");
timers.setInterval(greet, 5, "Ann");
timers.setLongTimeout(greet, 5, "Ann");
timers.setLongInterval(greet, 5, "Ann");
timers.timeout(greet, 5, { args: ["Ann"] as [string] });
timers.interval(greet, 5, { args: ["Ann"] as [string] });
timers.times(greet, 5, 3, { args: ["Ann"] as [string] });
new timers.Timeout(greet, 5, { args: ["Ann"] as [string] });
new timers.Interval(greet, 5, { args: ["Ann"] as [string] });
timers.pTimeout({ promise: Promise.resolve(job), milliseconds: 5 });
timers.pTimeout({ promise: Promise.resolve(job), milliseconds: 5, fallbackFn: () => "late" });

polling.pollUntil(wait);
polling.defaultPoller.watch(poll, listener);
polling.defaultPoller.iterate(poll);
polling.defaultPoller.getState("job");
polling.defaultPoller.setData("job", job);
polling.defaultPoller.mutate("job", async () => 1, { optimisticData: job });

hooks.usePolling(poll);
hooks.useNow(5);
hooks.useNow(5, { select: () => job });
hooks.useNow(5, { select: () => job, serverNow: null });
