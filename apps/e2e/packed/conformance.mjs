// Runs on every runtime, against the packed core. It leaves unref'd timers behind, so exiting is part of the check.
import { alignedInterval, IntervalPool } from "@tickpool/core";
import { Poller } from "@tickpool/core/polling";
import * as timers from "@tickpool/core/timers";

export async function conform() {
  const seen = { early: 0, ticks: [], errors: [], polled: [] };
  const early = () => seen.early++;
  const month = { days: 30 };
  const platform = { set: setInterval, clear: clearInterval };

  new IntervalPool({ unref: true }).run(month, early);
  new IntervalPool({ unref: true, interval: platform }).run({ days: 1 }, early);
  timers.setTimeout(early, month).unref();
  timers.delay(month, { persistent: false }).then(early);
  const longId = timers.setLongTimeout(early, month);

  for (const interval of [undefined, alignedInterval(), platform]) {
    const pool = new IntervalPool({ interval, onError: (error) => seen.errors.push(error) });
    pool.once(10, () => Promise.reject("reported"));
    let ticks = 0;
    for await (const _ of pool.iterate(10, { times: 3 })) ticks++;
    seen.ticks.push(ticks);
  }

  const start = performance.now();
  await timers.delay(30);
  seen.waitedInFull = performance.now() - start >= 29.99;
  seen.timeout = await timers
    .pTimeout({ promise: new Promise(() => {}), milliseconds: 5 })
    .catch(({ name }) => name);

  const fetcher = () => seen.polled.length;
  for await (const { data } of new Poller().iterate({ key: "k", interval: 10, fetcher })) {
    if (seen.polled.push(data) === 3) break;
  }

  clearTimeout(longId);
  return JSON.stringify(seen);
}
